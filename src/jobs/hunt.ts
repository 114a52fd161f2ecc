import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { type Given, SEED, text, whole } from '../base/options.js';
import type { Code } from '../code/code.js';
import { toRows } from '../code/grid.js';
import { checkOutputs, writeWhole } from '../node/files.js';
import type { Evidence } from '../puzzles/conjectures.js';
import type { Puzzle } from '../puzzles/puzzle.js';
import { toVectorRows } from '../quantum/quantum-grid.js';
import type { HuntOrder, HuntOutput } from './hunt-thread.js';
import { checkJob, WORKERS } from './job-options.js';
import { loadCode } from './load-code.js';
import { MAX_RUNS } from './puzzle-task.js';
import { onThreads } from './puzzle-threads.js';
import { GRID_OPTIONS, type GridSource, readGrids } from './read-grids.js';

export const GENERATE = {
  ...whole(1, 1e9),
  help: 'test random minimal grids instead, every second one with a false clue',
};

export const HUNT_OPTIONS = {
  runs: { ...whole(1, MAX_RUNS), default: 20, help: 'runs of Algorithm 1 on a grid that no proof settles' },
  save: { ...text('<folder>'), help: 'where to save candidate counterexamples (default: here)' },
  seed: SEED,
  workers: WORKERS,
  ...GRID_OPTIONS,
};

export type HuntOptions = Given<typeof HUNT_OPTIONS>;

export interface Finding extends Omit<Evidence, 'square'> {
  /** The file and line, or the number of a generated grid. */
  readonly place: string;
  readonly code: string;
  readonly puzzle: number[][];
  /** The file that holds a candidate's puzzle and vectors. */
  readonly saved?: string;
}

function* blanks(code: Code, count: number): Generator<Puzzle[]> {
  for (let number = 1; number <= count; number++)
    yield [{ code, word: new Uint8Array(code.cells), place: `generated ${number}` }];
}

/**
 * Tests the paper's two conjectures on given grids, or on `{ generate: count }` random ones: minimal grids, every
 * second one with a false clue added.
 */
export async function* hunt(
  grids: GridSource | readonly GridSource[] | { readonly generate: number },
  given: HuntOptions = {},
): AsyncGenerator<Finding> {
  const options = checkJob(HUNT_OPTIONS, given);
  const { seed, runs, workers, save: folder = '.' } = options;
  const generate = (grids as { generate?: number } | undefined)?.generate;
  const order: HuntOrder = { kind: 'hunt', seed, runs, generate: generate !== undefined };
  if (options.save !== undefined) checkOutputs([join(folder, 'candidate.json')]);
  const puzzles =
    generate === undefined
      ? readGrids(grids as GridSource[], options)
      : blanks(await loadCode(options.code), GENERATE.check('generate', generate));
  for await (const batch of onThreads<HuntOrder, HuntOutput>(puzzles, order, 1, workers)) {
    for (const { puzzle, output } of batch) {
      const [{ code, place }, { word, square, ...evidence }] = [puzzle, output];
      const finding = { place, code: code.name, puzzle: toRows(code, word), ...evidence };
      if (!square) {
        yield finding;
        continue;
      }
      const json = `${JSON.stringify({ ...finding, vectors: toVectorRows(code, square) })}\n`;
      // Named by its content, so that no candidate replaces another.
      const saved = join(folder, `candidate-${createHash('sha256').update(json).digest('hex').slice(0, 12)}.json`);
      await writeWhole(saved, json);
      yield { ...finding, saved };
    }
  }
}
