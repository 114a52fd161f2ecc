import { RandomStream } from '../base/random.js';
import type { Code, Grid } from '../code/code.js';
import { type CodeData, fromCodeData } from '../code/graph-code.js';
import type { Decoder } from '../decoders/decoder.js';
import { loadDecoder } from '../decoders/decoder-registry.js';
import type { Analysis } from '../puzzles/analysis.js';
import { type Attempt, type AttemptOptions, attempt } from '../puzzles/attempt.js';
import type { Evidence } from '../puzzles/conjectures.js';
import type { Puzzle } from '../puzzles/puzzle.js';

export const MAX_RUNS = 1_000_000;

/** A puzzle on its way to a thread, with the number of its random sequence. */
export type Item = Omit<Puzzle, 'code'> & { readonly code: CodeData; readonly number: number };

/** What to do with each puzzle. `generate` replaces it by a random one first. */
export type Order = { readonly seed: number } & (
  | ({ readonly kind: 'solve'; readonly decoder: string } & AttemptOptions)
  | { readonly kind: 'inspect'; readonly cap: number; readonly runs: number }
  | { readonly kind: 'hunt'; readonly runs: number; readonly generate: boolean }
);

export interface Outputs {
  readonly solve: Attempt;
  readonly inspect: Analysis;
  readonly hunt: Evidence & { readonly word: Grid };
}

export interface Task {
  readonly order: Order;
  readonly items: readonly Item[];
}

const decoders = new Map<string, Decoder>();

async function stepFor(
  order: Order,
  code: Code,
): Promise<(puzzle: Puzzle, random: RandomStream, number: number) => Outputs[Order['kind']]> {
  if (order.kind === 'solve') {
    const decoder = decoders.get(code.name) ?? (await loadDecoder(order.decoder, code)).decoder;
    decoders.set(code.name, decoder);
    return (puzzle, random) => attempt(puzzle, decoder, random, order);
  }
  // These two need ml-matrix, which solving does without.
  if (order.kind === 'inspect') {
    const { analyse } = await import('../puzzles/analysis.js');
    return (puzzle, random) => analyse(puzzle, order.cap, order.runs, random);
  }
  const [{ weigh }, { generateGrid }] = await Promise.all([
    import('../puzzles/conjectures.js'),
    import('../puzzles/generate.js'),
  ]);
  return (puzzle, random, number) => {
    const word = order.generate ? generateGrid(code, (number / MAX_RUNS) % 2 === 1, random) : puzzle.word;
    return { ...weigh({ ...puzzle, word }, order.runs, random), word };
  };
}

/** The entry point of worker threads. One thread serves one order. */
export default async function runTask({
  order,
  items,
}: Task): Promise<{ outputs: Outputs[Order['kind']][]; seconds: number }> {
  const random = new RandomStream(order.kind, order.seed);
  const outputs: Outputs[Order['kind']][] = [];
  let current: { code: Code; step: Awaited<ReturnType<typeof stepFor>> } | undefined;
  const start = performance.now();
  for (const item of items) {
    const code = fromCodeData(item.code);
    if (current?.code !== code) current = { code, step: await stepFor(order, code) };
    outputs.push(current.step({ ...item, code }, random.at(item.number), item.number));
  }
  return { outputs, seconds: (performance.now() - start) / 1000 };
}
