/** What became of the words. These are the same on any machine. */
export const OUTCOME_COUNTS = ['trials', 'correct', 'wrong', 'failed', 'outOfBudget', 'symbolErrors'] as const;

/** Purity is in millionths, so that the sum does not depend on the order in which batches are added. */
const WORK_COUNTS = ['iterations', 'seconds', 'purity'] as const;

/** Counted beside a reference decoder. */
export const PAIR_COUNTS = ['onlyDecoder', 'onlyReference', 'referenceCutOff'] as const;

/** How Algorithm 1 ended in a comparison, on words with one completion and with several. */
export const ENDING_COUNTS = [
  'oneClassical',
  'oneSuperposed',
  'oneUnconverged',
  'severalClassical',
  'severalSuperposed',
  'severalUnconverged',
] as const;

export const COUNTS = [...OUTCOME_COUNTS, ...WORK_COUNTS, ...PAIR_COUNTS, ...ENDING_COUNTS];

export type Count = (typeof COUNTS)[number];

/** Named counts. Those of separate trials add up. */
export type Tally = Record<Count, number> & {
  /** The first few trials that were not decoded correctly. */
  failing: number[];
};

export const FAILING_KEPT = 3;
export const PURITY_SCALE = 1e6;

const ZEROS = Object.fromEntries(COUNTS.map((name) => [name, 0])) as Record<Count, number>;

export const emptyTally = (): Tally => ({ failing: [], ...ZEROS });

/** Adds later trials to `total`. */
export function addTally(total: Tally, more: Tally): Tally {
  for (const name of COUNTS) total[name] += more[name];
  total.failing.push(...more.failing.slice(0, FAILING_KEPT - total.failing.length));
  return total;
}

export const copyOf = (tally: Tally): Tally => ({ ...tally, failing: [...tally.failing] });

export const errorsOf = ({ wrong, failed }: Pick<Tally, 'wrong' | 'failed'>): number => wrong + failed;
