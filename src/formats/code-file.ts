import { SudoqError } from '../base/errors.js';
import { MAX_ALPHABET } from '../code/code.js';
import type { Graph, Incidence } from '../code/graph.js';
import { importGraph } from '../code/graph-code.js';
import { regionCode } from '../code/region-code.js';
import { parseAlist } from './alist.js';
import { parseMatrixMarket } from './matrix-market-reader.js';
import { parseNodeLink } from './node-link-reader.js';
import { regionLabels, regionMapFault } from './region-map.js';

export interface CodeFile {
  readonly graph: Graph;
  /** A map can only mean all-different constraints. The other forms are also used for parity checks. */
  readonly isRegionMap: boolean;
}

/** Reads an alist, a Matrix Market file, node-link JSON or a region map. The content tells which it is. */
export function parseCodeFile(lines: readonly string[], path: string): CodeFile {
  const label = path.replace(/^.*[\\/]/s, '');
  const imported = (incidence: Incidence): CodeFile => ({ graph: importGraph(label, incidence), isRegionMap: false });
  const content = lines.map((line) => line.trim()).filter((line) => line !== '' && !line.startsWith('#'));
  const [first = ''] = content;
  if (/^%%MatrixMarket/i.test(first)) return imported(parseMatrixMarket(lines, path));
  if (/^\{\s*("|$)/.test(first)) return imported(parseNodeLink(lines.join('\n'), path));
  // An alist opens with two counts, and so does the one map that has two lines: that of order 2.
  if (/^\d+\s+\d+$/.test(first) && content.length !== 2) return imported(parseAlist(lines, path));

  const couldBeMap = content.length <= 4 * MAX_ALPHABET;
  const labels = couldBeMap && regionLabels(lines);
  if (labels) return { graph: regionCode(label, labels), isRegionMap: true };
  // Nothing fits, so the name only chooses the most helpful error.
  if (/\.alist$/i.test(path)) return imported(parseAlist(lines, path));
  const fault = couldBeMap && regionMapFault(lines);
  throw new SudoqError(
    fault
      ? `${path}:${fault.line}: ${fault.cause}`
      : `${path} holds no code: expected a region map of N×N labels, or a graph as alist, mtx or json`,
  );
}
