/** How a run ended, on words with one completion and with several. */
export const ENDINGS = [
  'oneClassical',
  'oneSuperposed',
  'oneUnconverged',
  'severalClassical',
  'severalSuperposed',
  'severalUnconverged',
] as const;

/** What is counted. Counts of separate trials add up. Results files store them in this order, so new ones go last. */
export const COUNTS = [
  'trials',
  'correct',
  'wrong',
  'failed',
  'outOfBudget',
  'symbolErrors',
  'iterations',
  'seconds',
  // In millionths, so that the sum does not depend on the order in which batches are added.
  'purity',
  // The rest is counted only beside a reference decoder.
  'onlyDecoder',
  'onlyReference',
  'referenceCutOff',
  ...ENDINGS,
] as const;

export type Count = (typeof COUNTS)[number];

export type Tally = Record<Count, number> & {
  /** The first few trials that were not decoded correctly. */
  failing: number[];
};

export const FAILING_KEPT = 3;
export const PURITY_SCALE = 1e6;

export const emptyTally = (): Tally => ({
  ...(Object.fromEntries(COUNTS.map((name) => [name, 0])) as Record<Count, number>),
  failing: [],
});

/** Adds later trials to `total`. */
export function addTally(total: Tally, more: Tally): Tally {
  for (const name of COUNTS) total[name] += more[name];
  total.failing = [...total.failing, ...more.failing].slice(0, FAILING_KEPT);
  return total;
}

export const errorsOf = ({ wrong, failed }: Pick<Tally, 'wrong' | 'failed'>): number => wrong + failed;
