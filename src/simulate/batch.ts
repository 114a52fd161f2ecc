import { distinct, range } from '../base/lists.js';
import type { Code, Grid } from '../code/code.js';
import { type CodeData, fromCodeData } from '../code/graph-code.js';
import { distance } from '../code/grid.js';
import type { Decoder, Verdict } from '../decoders/decoder.js';
import { loadDecoder } from '../decoders/decoder-registry.js';
import { ENDINGS, emptyTally, FAILING_KEPT, PURITY_SCALE, type Tally } from './tally.js';
import { judge, type Origin, type Trials, trialsOf } from './trial.js';

/** Trials `from` to `to` − 1 for some decoders. Plain data, whose counts are the same wherever it runs. */
export interface Batch {
  readonly code: CodeData;
  readonly origin: Origin;
  readonly from: number;
  readonly to: number;
  readonly decoders: readonly string[];
  /** Whether to count each decoder word by word against its reference. */
  readonly paired: boolean;
}

export interface BatchResult {
  /** One for each decoder of the batch. */
  readonly tallies: readonly Tally[];
  /** The time spent outside those decoders. */
  readonly overhead: number;
}

export const referenceOf = ({ guesses }: Decoder): string => (guesses ? 'ml' : 'unique');

/** Words are decoded in groups, so that reading the clock costs next to nothing and a decoder stays in the cache. */
const GROUP = 64;

const wordsFor = (code: Code): Grid[] => range(GROUP).map(() => new Uint8Array(code.cells));

/** One decoder, and what it made of the present group. */
class Contestant {
  tally = emptyTally();
  readonly correct = new Uint8Array(GROUP);
  readonly verdicts: Verdict[] = [];

  constructor(readonly decoder: Decoder) {}

  /** Counts the words that only one of two decoders recovered, and the endings by what `unique` found. */
  pair(size: number, reference: Contestant, unique: Contestant): void {
    const { tally, correct, verdicts } = this;
    for (let i = 0; i < size; i++) {
      if (reference.verdicts[i].status === 'out-of-budget') tally.referenceCutOff++;
      else if (correct[i] !== reference.correct[i]) tally[correct[i] ? 'onlyDecoder' : 'onlyReference']++;
      if (unique.verdicts[i].status === 'out-of-budget') continue;
      const ending = verdicts[i].status === 'solved' ? 0 : verdicts[i].status === 'superposed' ? 1 : 2;
      tally[ENDINGS[unique.correct[i] ? ending : 3 + ending]]++;
    }
  }
}

/** Everything that is prepared once for a code. */
class Bench {
  private readonly sent: Grid[];
  private readonly received: Grid[];
  private readonly answers: Grid[];
  private readonly contestants = new Map<string, Contestant>();
  private readonly origins = new Map<string, Trials>();

  constructor(readonly code: Code) {
    [this.sent, this.received, this.answers] = range(3).map(() => wordsFor(code));
  }

  async run({ origin, from, to, decoders, paired }: Batch): Promise<BatchResult> {
    const names = distinct([...decoders, ...(paired ? ['unique', 'ml'] : [])]);
    for (const name of names) {
      if (!this.contestants.has(name))
        this.contestants.set(name, new Contestant((await loadDecoder(name, this.code)).decoder));
    }
    const key = JSON.stringify(origin);
    const trials = this.origins.get(key) ?? (await trialsOf(this.code, origin));
    if (this.origins.size > 1000) this.origins.clear();
    this.origins.set(key, trials);

    const named = (name: string): Contestant => this.contestants.get(name) as Contestant;
    const field = names.map(named);
    for (const contestant of field) contestant.tally = emptyTally();
    const start = performance.now();
    for (let first = from; first < to; first += GROUP) {
      const size = Math.min(GROUP, to - first);
      for (let i = 0; i < size; i++) trials.draw(first + i, this.sent[i], this.received[i]);
      for (const contestant of field) this.decode(contestant, trials, first, size);
      if (paired) for (const one of field) one.pair(size, named(referenceOf(one.decoder)), named('unique'));
    }
    const tallies = decoders.map((name) => named(name).tally);
    return {
      tallies,
      overhead: tallies.reduce((rest, { seconds }) => rest - seconds, (performance.now() - start) / 1000),
    };
  }

  private decode({ decoder, tally, correct, verdicts }: Contestant, trials: Trials, first: number, size: number): void {
    const { sent, received, answers } = this;
    for (let i = 0; i < size; i++) answers[i].set(received[i]);
    const start = performance.now();
    for (let i = 0; i < size; i++) verdicts[i] = decoder.decode(answers[i], trials.decoderRandom.at(first + i));
    tally.seconds += (performance.now() - start) / 1000;
    tally.trials += size;
    for (let i = 0; i < size; i++) {
      const errors = distance(sent[i], answers[i]);
      const outcome = judge(this.code, sent[i], received[i], answers[i], errors);
      correct[i] = errors === 0 ? 1 : 0;
      if (outcome === 'correct') tally.correct++;
      else if (outcome === 'wrong') tally.wrong++;
      else tally.failed++;
      if (outcome === 'failed' && verdicts[i].status === 'out-of-budget') tally.outOfBudget++;
      if (errors > 0 && tally.failing.length < FAILING_KEPT) tally.failing.push(first + i);
      tally.symbolErrors += errors;
      tally.iterations += verdicts[i].iterations;
      tally.purity += Math.round((verdicts[i].purity ?? 0) * PURITY_SCALE);
    }
  }
}

let bench: Bench | undefined;

/** The entry point of worker threads. */
export default function runBatch(batch: Batch): Promise<BatchResult> {
  const code = fromCodeData(batch.code);
  if (bench?.code !== code) bench = new Bench(code);
  return bench.run(batch);
}
