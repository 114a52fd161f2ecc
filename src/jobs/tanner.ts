import { SudoqError } from '../base/errors.js';
import { choice, type Given } from '../base/options.js';
import { isDevice, writeWhole } from '../node/files.js';
import { describeClashes } from '../puzzles/clues.js';
import type { Puzzle } from '../puzzles/puzzle.js';
import { exportGraph, GRAPH_FORMATS, type GraphFormat, graphFormatOf } from '../tanner/graph-export.js';
import { checkJob, OUTPUT_FILE, RESIDUAL, TITLE } from './job-options.js';
import { loadGraph } from './load-code.js';
import { GRID_OPTIONS, type GridOptions, type GridSource, pathsOf, readGrids } from './read-grids.js';

export const TANNER_OPTIONS = {
  format: {
    ...choice('<format>', GRAPH_FORMATS),
    help: `${GRAPH_FORMATS.join(', ')} (default: by the extension of --out, else svg)`,
  },
  grid: {
    takes: '<file>',
    check: (_name: string, given: GridSource): GridSource => given,
    reads: pathsOf,
    help: 'overlay a received word: known cells, those that bp recovers, and the stopping set',
  },
  residual: RESIDUAL,
  title: TITLE,
  ...GRID_OPTIONS,
  out: { ...OUTPUT_FILE, help: 'write the graph to this file' },
};

export type TannerOptions = Given<typeof TANNER_OPTIONS>;

export function graphFormatFor(format: GraphFormat | undefined, out: string | undefined): GraphFormat {
  if (format !== undefined) return format;
  const implied = out === undefined ? 'svg' : (graphFormatOf(out) ?? (isDevice(out) ? 'svg' : undefined));
  if (!implied)
    throw new SudoqError(`cannot tell a format from the name ${out}; end it in one of .${GRAPH_FORMATS.join(', .')}`);
  return implied;
}

async function readWord(source: GridSource, options: GridOptions): Promise<Puzzle> {
  const puzzles: Puzzle[] = [];
  for await (const batch of readGrids(source, options)) if (puzzles.push(...batch.slice(0, 2)) > 1) break;
  const [puzzle, second] = puzzles;
  if (second) options.onNotice(`there are several grids; the graph shows the first, at ${puzzle.place}`);
  const fault = puzzle.clues
    ? 'a received word must be classical, but a clue is in superposition'
    : describeClashes(puzzle);
  if (fault) throw new SudoqError(`${puzzle.place}: ${fault}`);
  return puzzle;
}

/** A code's Tanner graph, as the text of a file for Graphviz, NetworkX, SciPy, LaTeX or a browser. */
export async function tanner(given: TannerOptions = {}): Promise<string> {
  const options = checkJob(TANNER_OPTIONS, given);
  const { out, grid, residual, title } = options;
  const format = graphFormatFor(options.format, out);
  const puzzle = grid === undefined ? undefined : await readWord(grid, options);
  const text = exportGraph(puzzle?.code ?? (await loadGraph(options.code)), {
    format,
    title,
    residual,
    received: puzzle?.word,
    symbols: puzzle?.symbols,
  });
  if (out !== undefined) await writeWhole(out, text);
  return text;
}
