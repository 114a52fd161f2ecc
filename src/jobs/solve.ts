import { checkOptions, checkSeed, textValue, wholeNumber } from '../base/arguments.js';
import { SudoqError } from '../base/errors.js';
import { readAllLines } from '../base/text.js';
import type { Code } from '../code/code.js';
import { boxShapeOf } from '../code/families.js';
import { toRows } from '../code/grid.js';
import { loadDecoder } from '../decoders/decoder-registry.js';
import { parseVectors } from '../formats/grids/vectors.js';
import { checkOutputs, readBytes, sourceName, writeWhole } from '../node/files.js';
import { pictureFormatOf } from '../node/picture-format.js';
import { checkWorkers } from '../node/threads.js';
import type { Attempt, Status } from '../puzzles/attempt.js';
import type { Puzzle } from '../puzzles/puzzle.js';
import { type QuantumGrid, toVectorRows, type VectorRows } from '../quantum/quantum-grid.js';
import type { Chart } from '../report/chart.js';
import { amplitudeChart, errorChart } from '../report/run-charts.js';
import { MAX_RUNS } from './puzzle-thread.js';
import {
  type Done,
  GRID_OPTIONS,
  type GridOptions,
  type GridSource,
  onThreads,
  pathsOf,
  readGrids,
} from './read-grids.js';

export interface SolveOptions extends GridOptions {
  /** Default `sudoq`, the only one that takes clues in superposition. */
  readonly decoder?: string;
  /** Runs for each puzzle, each from new random vectors. Default 1. */
  readonly runs?: number;
  /** Default 1. */
  readonly seed?: number;
  /** Worker threads. Default: one for each core. */
  readonly workers?: number;
  /** For `sudoq`: a JSON file whose `vectors` start the empty cells. */
  readonly start?: string;
  /** Return the last vectors of every run. */
  readonly vectors?: boolean;
  /** For `sudoq`: draw the first puzzle's error by sweep in this `.svg`, `.png` or `.html` file. */
  readonly plot?: string;
  /** For `sudoq`: draw the amplitudes of the first puzzle's solution, a superposed one if there is any. */
  readonly amplitudes?: string;
}

/** One run on one puzzle. A grid is an array of rows, with 0 for an empty cell. */
export interface Solution {
  readonly puzzle: number[][];
  /** All clues as vectors, if some are in superposition. */
  readonly clues?: VectorRows;
  /** `superposed` is a SudoQ square that is not classical. `ambiguous` and `unsolvable` are proved. */
  readonly status: Status;
  readonly solution: number[][] | null;
  readonly iterations: number;
  /** For `sudoq`, the last SudoQ error. */
  readonly error?: number;
  /** For `mixed`, the least purity at the end. */
  readonly purity?: number;
  /** Why nothing was tried, such as which clues clash. */
  readonly reason?: string;
  /** The file and line, the code, and the run's number from 1. */
  readonly place: string;
  readonly code: string;
  readonly run: number;
  readonly vectors?: VectorRows;
}

const DRAWN_RUNS = 100;

async function readStart(path: string, code: Code): Promise<QuantumGrid> {
  const name = sourceName(textValue('start', path));
  const text = (await readAllLines(readBytes(path), name)).join('\n');
  let value: { vectors?: unknown } | null;
  try {
    value = JSON.parse(text);
  } catch {
    throw new SudoqError(
      `${name} is not one JSON object; --start takes an object with "vectors", as solve --json --vectors writes`,
    );
  }
  const vectors = parseVectors(Array.isArray(value) ? value : value?.vectors, code, name);
  if (vectors.every((part) => Math.abs(part) <= 1e30)) return vectors;
  throw new SudoqError(`${name}: an amplitude is above the limit of 1e30`);
}

async function draw(first: readonly Done<Attempt>[], { plot, amplitudes }: SolveOptions): Promise<void> {
  const { render } = await import('../node/pictures.js');
  const write = async (path: string, chart: Chart): Promise<void> =>
    writeWhole(path, await render(chart, pictureFormatOf(path)));
  const [{ puzzle }] = first;
  const attempts = first.map(({ output }) => output);
  const shown =
    attempts.find(({ status }) => status === 'superposed') ??
    attempts.find(({ status }) => status === 'solved') ??
    attempts[0];
  if (plot)
    await write(
      plot,
      errorChart(
        attempts.map(({ errors = [], status }) => ({ errors, converged: status !== 'gave-up' })),
        puzzle.place,
      ),
    );
  if (amplitudes && shown.vectors) {
    await write(
      amplitudes,
      amplitudeChart(
        toVectorRows(puzzle.code, shown.vectors),
        boxShapeOf(puzzle.code),
        `${puzzle.place}: ${shown.status}`,
      ),
    );
  }
}

/** The runs in batches, with the grids still as typed arrays. */
export async function* solveInBatches(
  grids: GridSource | readonly GridSource[],
  options: SolveOptions,
): AsyncGenerator<Done<Attempt>[]> {
  checkOptions(options, [
    ...GRID_OPTIONS,
    'decoder',
    'runs',
    'seed',
    'workers',
    'start',
    'vectors',
    'plot',
    'amplitudes',
  ]);
  const { decoder = 'sudoq', plot, amplitudes } = options;
  const runs = wholeNumber('runs', options.runs ?? 1, 1, MAX_RUNS);
  const [seed, workers] = [checkSeed(options.seed), checkWorkers(options.workers)];
  checkOutputs([plot, amplitudes], pathsOf(grids));
  const drawing = [plot, amplitudes].filter((path) => path !== undefined).map(pictureFormatOf).length > 0;

  const reader = readGrids(grids, options);
  const head: Puzzle[] = (await reader.next()).value;
  const { definition } = await loadDecoder(decoder, head[0].code);
  if (definition?.name !== 'sudoq' && (drawing || options.start !== undefined)) {
    throw new SudoqError(`--start, --plot and --amplitudes need the decoder sudoq, not ${decoder}`);
  }
  const start = options.start === undefined ? undefined : await readStart(options.start, head[0].code);
  async function* all(): AsyncGenerator<Puzzle[]> {
    yield head;
    yield* reader;
  }
  const order = {
    kind: 'solve',
    seed,
    decoder,
    start,
    vectors: options.vectors || amplitudes !== undefined,
    errors: plot !== undefined,
  } as const;
  const first: Done<Attempt>[] = [];
  for await (const batch of onThreads(all(), order, runs, workers)) {
    if (drawing) first.push(...batch.filter(({ index, run }) => index === 0 && run < DRAWN_RUNS));
    yield batch;
  }
  if (drawing) await draw(first, options);
}

export function toSolution({ puzzle, run, output }: Done<Attempt>, withVectors: boolean | undefined): Solution {
  const { code, word, clues, place } = puzzle;
  const { status, solution, iterations, error, purity, reason, vectors } = output;
  return {
    puzzle: toRows(code, word),
    clues: clues && toVectorRows(code, clues),
    status,
    solution: solution && toRows(code, solution),
    ...{ iterations, error, purity, reason, place },
    code: code.name,
    run: run + 1,
    vectors: withVectors && vectors ? toVectorRows(code, vectors) : undefined,
  };
}

/** Solves puzzles on worker threads. It yields each puzzle's runs in the order of the input, and streams files of any length. */
export async function* solve(
  grids: GridSource | readonly GridSource[],
  options: SolveOptions = {},
): AsyncGenerator<Solution> {
  for await (const batch of solveInBatches(grids, options))
    for (const done of batch) yield toSolution(done, options.vectors);
}
