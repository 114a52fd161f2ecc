import { checkOptions, checkSeed, wholeNumber } from '../base/arguments.js';
import { toRows } from '../code/grid.js';
import { checkWorkers } from '../node/threads.js';
import type { Analysis } from '../puzzles/analysis.js';
import { GRID_OPTIONS, type GridOptions, type GridSource, onThreads, readGrids } from './read-grids.js';

export interface InspectOptions extends GridOptions {
  /** Stop counting completions here. Default 100,000. */
  readonly maxCompletions?: number;
  /** Runs of Algorithm 1 on a grid that no proof settles. Default 20. */
  readonly runs?: number;
  /** Default 1. */
  readonly seed?: number;
  /** Worker threads. Default: one for each core. */
  readonly workers?: number;
}

export interface Inspection extends Analysis {
  /** The file and line. */
  readonly place: string;
  readonly code: string;
  /** The classical clues, as rows with 0 for any other cell. */
  readonly puzzle: number[][];
}

/** Gives each grid's completions, its classes in the paper's terms, its error and scores, and a square's cardinality. */
export async function* inspect(
  grids: GridSource | readonly GridSource[],
  options: InspectOptions = {},
): AsyncGenerator<Inspection> {
  checkOptions(options, [...GRID_OPTIONS, 'maxCompletions', 'runs', 'seed', 'workers']);
  const order = {
    kind: 'inspect',
    seed: checkSeed(options.seed),
    cap: wholeNumber('max-completions', options.maxCompletions ?? 100_000, 2, 1_000_000),
    runs: wholeNumber('runs', options.runs ?? 20, 0, 10_000),
  } as const;
  for await (const batch of onThreads(readGrids(grids, options), order, 1, checkWorkers(options.workers))) {
    for (const { puzzle, output } of batch)
      yield { place: puzzle.place, code: puzzle.code.name, puzzle: toRows(puzzle.code, puzzle.word), ...output };
  }
}
