import { listOf, textValue } from '../base/arguments.js';
import { quoted, SudoqError } from '../base/errors.js';
import { memoize } from '../base/lists.js';
import type { Source } from '../base/text.js';
import { toCodeData } from '../code/graph-code.js';
import { readPuzzles } from '../formats/grids/read.js';
import { readBytes, sourceName } from '../node/files.js';
import { Pace, startThreads } from '../node/threads.js';
import type { Puzzle } from '../puzzles/puzzle.js';
import { loadCode } from './load-code.js';
import { MAX_RUNS, type Order, type Outputs, type Task } from './puzzle-thread.js';

/** Where grids come from: a file's path (`-` is standard input), text in any form that a file may have, or rows with 0 for empty. */
export type GridSource = string | { readonly text: Source } | { readonly grid: readonly (readonly number[])[] };

/** How to read grids, where the file alone does not decide. */
export interface GridOptions {
  /** The code. Default: Sudoku of each grid's size. */
  readonly code?: string;
  /** The side of a grid. */
  readonly size?: number;
  /** The symbols in order, such as `0123456789ABCDEF`. */
  readonly alphabet?: string;
  /** The JSON key or CSV column that holds the grid. */
  readonly field?: string;
  /** Called with things worth knowing, such as a box shape that was assumed. */
  readonly onNotice?: (message: string) => void;
}

export const GRID_OPTIONS = ['code', 'size', 'alphabet', 'field', 'onNotice'];

export const pathsOf = (sources: GridSource | readonly GridSource[]): string[] =>
  [sources].flat().filter((source) => typeof source === 'string');

function open(source: GridSource): [Source, string] {
  if (typeof source === 'string') return [readBytes(textValue('a path', source)), sourceName(source)];
  if (source && 'text' in Object(source)) return [(source as { text: Source }).text, 'text'];
  if (source && 'grid' in Object(source)) return [JSON.stringify(source), 'grid'];
  throw new SudoqError(`a grid is given as a path, { text } or { grid }, not ${quoted(source)}`);
}

export async function* readGrids(
  sources: GridSource | readonly GridSource[],
  options: GridOptions,
): AsyncGenerator<Puzzle[]> {
  const { size, alphabet, field, onNotice } = options;
  const code = options.code === undefined ? undefined : await loadCode(options.code);
  for (const source of listOf('grid', sources))
    yield* readPuzzles(...open(source), { code, size, alphabet, field, onNotice });
}

export interface Done<Output> {
  readonly puzzle: Puzzle;
  /** Both count from 0. */
  readonly index: number;
  readonly run: number;
  readonly output: Output;
}

const MAX_TASK = 2000;

/**
 * Carries out an order on worker threads, `runs` times for each puzzle, and yields in the order of the input.
 * It reads only as far ahead as keeps the threads busy. If reading fails, the puzzles before the fault are finished first.
 */
export async function* onThreads<Kind extends Order['kind']>(
  puzzles: AsyncIterable<Puzzle[]> | Iterable<Puzzle[]>,
  order: Order & { readonly kind: Kind },
  runs: number,
  workers: number,
): AsyncGenerator<Done<Outputs[Kind]>[]> {
  const threads = startThreads<Task, { outputs: Outputs[Kind][]; seconds: number }>(
    'src/jobs/puzzle-thread.js',
    workers,
  );
  const dataOf = memoize(toCodeData);
  const pace = new Pace();
  const underWay: Promise<Done<Outputs[Kind]>[]>[] = [];
  let waiting: Omit<Done<never>, 'output'>[] = [];
  let fault: { error: unknown } | undefined;

  const send = (): void => {
    const jobs = waiting;
    waiting = [];
    const items = jobs.map(({ puzzle, index, run }) => ({
      ...puzzle,
      code: dataOf(puzzle.code),
      number: index * MAX_RUNS + run,
    }));
    const done = threads.run({ order, items }).then(({ outputs, seconds }) => {
      pace.record(jobs.length, seconds);
      return jobs.map((job, i) => ({ ...job, output: outputs[i] }));
    });
    // Its failure is thrown when its turn comes.
    done.catch(() => {});
    underWay.push(done);
  };
  async function* untilFault(): AsyncGenerator<Puzzle[]> {
    try {
      yield* puzzles;
    } catch (error) {
      fault = { error };
    }
  }

  try {
    let index = 0;
    for await (const batch of untilFault()) {
      for (const puzzle of batch) {
        for (let run = 0; run < runs; run++) {
          if (waiting.push({ puzzle, index, run }) < Math.min(pace.size, MAX_TASK)) continue;
          send();
          if (underWay.length >= 4 * workers) yield await (underWay.shift() ?? []);
        }
        index++;
      }
    }
    if (waiting.length > 0) send();
    for (const done of underWay) yield await done;
    if (fault) throw fault.error;
  } finally {
    await threads.close();
  }
}
