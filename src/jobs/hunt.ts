import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { checkOptions, checkSeed, textValue, wholeNumber } from '../base/arguments.js';
import type { Code } from '../code/code.js';
import { toRows } from '../code/grid.js';
import { checkOutputs, writeWhole } from '../node/files.js';
import { checkWorkers } from '../node/threads.js';
import type { Evidence } from '../puzzles/conjectures.js';
import type { Puzzle } from '../puzzles/puzzle.js';
import { toVectorRows } from '../quantum/quantum-grid.js';
import { loadCode } from './load-code.js';
import { MAX_RUNS } from './puzzle-thread.js';
import { GRID_OPTIONS, type GridOptions, type GridSource, onThreads, readGrids } from './read-grids.js';

export interface HuntOptions extends GridOptions {
  /** Runs of Algorithm 1 on each grid that belief propagation leaves open. Default 20. */
  readonly runs?: number;
  /** Default 1. */
  readonly seed?: number;
  /** Worker threads. Default: one for each core. */
  readonly workers?: number;
  /** The folder in which candidate counterexamples are saved. Default: the current one. */
  readonly save?: string;
}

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
  options: HuntOptions = {},
): AsyncGenerator<Finding> {
  checkOptions(options, [...GRID_OPTIONS, 'runs', 'seed', 'workers', 'save']);
  const generate = (grids as { generate?: number } | undefined)?.generate;
  const order = {
    kind: 'hunt',
    seed: checkSeed(options.seed),
    runs: wholeNumber('runs', options.runs ?? 20, 1, MAX_RUNS),
    generate: generate !== undefined,
  } as const;
  const folder = textValue('save', options.save ?? '.');
  if (options.save !== undefined) checkOutputs([join(folder, 'candidate.json')]);
  const puzzles =
    generate === undefined
      ? readGrids(grids as GridSource[], options)
      : blanks(await loadCode(options.code), wholeNumber('generate', generate, 1, 1e9));
  for await (const batch of onThreads(puzzles, order, 1, checkWorkers(options.workers))) {
    for (const {
      puzzle: { code, place },
      output: { word, square, ...evidence },
    } of batch) {
      const finding = { place, code: code.name, puzzle: toRows(code, word), ...evidence };
      if (!square) {
        yield finding;
        continue;
      }
      const text = `${JSON.stringify({ ...finding, vectors: toVectorRows(code, square) })}\n`;
      // Named by its content, so that no candidate replaces another.
      const saved = join(folder, `candidate-${createHash('sha256').update(text).digest('hex').slice(0, 12)}.json`);
      await writeWhole(saved, text);
      yield { ...finding, saved };
    }
  }
}
