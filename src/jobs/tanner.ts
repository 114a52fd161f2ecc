import { checkOptions, oneOf } from '../base/arguments.js';
import { SudoqError } from '../base/errors.js';
import { checkOutputs, isDevice, writeWhole } from '../node/files.js';
import { describeClashes } from '../puzzles/clues.js';
import type { Puzzle } from '../puzzles/puzzle.js';
import { exportGraph, GRAPH_FORMATS, type GraphFormat, graphFormatOf } from '../tanner/graph-export.js';
import { filesOfCode, loadCode } from './load-code.js';
import { GRID_OPTIONS, type GridOptions, type GridSource, pathsOf, readGrids } from './read-grids.js';

export interface TannerOptions extends GridOptions {
  /** Default: by the extension of `out`, else `svg`. */
  readonly format?: GraphFormat;
  /** Also write the graph to this file. */
  readonly out?: string;
  /** A received word to overlay: its known cells, those that belief propagation recovers, and the stopping set. */
  readonly grid?: GridSource;
  /** Keep only the stopping set and its constraints. */
  readonly residual?: boolean;
  readonly title?: string;
}

export function graphFormatFor(format: GraphFormat | undefined, out: string | undefined): GraphFormat {
  if (format !== undefined) return oneOf('format', format, GRAPH_FORMATS);
  const implied = out === undefined || isDevice(out) ? 'svg' : graphFormatOf(out);
  if (!implied)
    throw new SudoqError(`cannot tell a format from the name ${out}; end it in one of .${GRAPH_FORMATS.join(', .')}`);
  return implied;
}

async function readWord(source: GridSource, options: GridOptions): Promise<Puzzle> {
  const puzzles: Puzzle[] = [];
  for await (const batch of readGrids(source, options)) if (puzzles.push(...batch.slice(0, 2)) > 1) break;
  const [puzzle, second] = puzzles;
  if (second) options.onNotice?.(`there are several grids; the graph shows the first, at ${puzzle.place}`);
  const fault = puzzle.clues
    ? 'a received word must be classical, but a clue is in superposition'
    : describeClashes(puzzle);
  if (fault) throw new SudoqError(`${puzzle.place}: ${fault}`);
  return puzzle;
}

/** A code's Tanner graph, as the text of a file for Graphviz, NetworkX, SciPy, LaTeX or a browser. */
export async function tanner(options: TannerOptions = {}): Promise<string> {
  checkOptions(options, [...GRID_OPTIONS, 'format', 'out', 'grid', 'residual', 'title']);
  const { out, grid, residual, title } = options;
  checkOutputs([out], [...filesOfCode(options.code), ...pathsOf(grid ?? [])]);
  const format = graphFormatFor(options.format, out);
  const puzzle = grid === undefined ? undefined : await readWord(grid, options);
  const text = exportGraph(puzzle?.code ?? (await loadCode(options.code)), {
    format,
    title,
    residual,
    received: puzzle?.word,
  });
  if (out !== undefined) await writeWhole(out, text);
  return text;
}
