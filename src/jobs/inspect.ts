import { type Given, SEED, whole } from '../base/options.js';
import { toRows } from '../code/grid.js';
import type { Analysis } from '../puzzles/analysis.js';
import type { InspectOrder } from './inspect-thread.js';
import { checkJob, WORKERS } from './job-options.js';
import { onThreads } from './puzzle-threads.js';
import { GRID_OPTIONS, type GridSource, pathsOf, readGrids } from './read-grids.js';

export const INSPECT_OPTIONS = {
  maxCompletions: { ...whole(2, 1_000_000), default: 100_000, help: 'stop counting completions here' },
  runs: { ...whole(0, 10_000), default: 20, help: 'runs of Algorithm 1 on a grid that no proof settles' },
  seed: SEED,
  workers: WORKERS,
  ...GRID_OPTIONS,
};

export type InspectOptions = Given<typeof INSPECT_OPTIONS>;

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
  given: InspectOptions = {},
): AsyncGenerator<Inspection> {
  const options = checkJob(INSPECT_OPTIONS, given, pathsOf(grids));
  const order: InspectOrder = { kind: 'inspect', seed: options.seed, cap: options.maxCompletions, runs: options.runs };
  for await (const batch of onThreads<InspectOrder, Analysis>(readGrids(grids, options), order, 1, options.workers)) {
    for (const { puzzle, output } of batch)
      yield { place: puzzle.place, code: puzzle.code.name, puzzle: toRows(puzzle.code, puzzle.word), ...output };
  }
}
