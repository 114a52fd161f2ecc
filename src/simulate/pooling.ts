import { SudoqError } from '../base/errors.js';
import { groupBy } from '../base/lists.js';
import { codeIdentity } from '../code/graph-code.js';
import { type Part, type Point, type Result, summarise } from './result.js';
import { OUTCOME_COUNTS, type Tally } from './tally.js';

/** What makes two rows points of one curve. Trials that were drawn in another way belong to another. */
export const curveOf = ({ code, channel, decoder, method, generator, sampling = 'uniform' }: Point): string =>
  JSON.stringify([codeIdentity(code), channel, decoder, method, generator, sampling]);

/** What makes two rows results of the same thing. */
export const keyOf = (point: Point): string => `${curveOf(point)} ${point.erasureRate}`;

/** A part, and the row that it came from. */
interface Contribution {
  readonly part: Part;
  readonly row: Result;
}

/** Runs with one seed are the same trials from the start, so the longest contains the others. */
function longest(contributions: readonly Contribution[], where: string): Contribution {
  // Among equals, one with paired counts is kept.
  const merit = ({ part, row }: Contribution): number => part.tally.trials + (row.reference ? 0.5 : 0);
  const best = contributions.reduce((a, b) => (merit(b) > merit(a) ? b : a));
  const { tally, seed } = best.part;
  const isContained = (other: Tally): boolean =>
    OUTCOME_COUNTS.every((name) =>
      other.trials === tally.trials ? other[name] === tally[name] : other[name] <= tally[name],
    );
  if (contributions.every(({ part }) => isContained(part.tally))) return best;
  throw new SudoqError(
    `two results for ${where} have seed ${seed} but counts that disagree; one was edited or is from another program`,
  );
}

function mergeRows(rows: readonly Result[]): Result {
  const [first] = rows;
  if (rows.length === 1) return first;
  const { code, channel, erasureRate, decoder, method, generator, modules } = first;
  const where = `${decoder} on ${code} at erasure rate ${erasureRate}`;
  if (rows.some((row) => row.modules !== modules)) {
    throw new SudoqError(
      `the results for ${where} come from different versions of a module; merge only runs of one version`,
    );
  }
  const all = rows.flatMap((row) => row.parts.map((part) => ({ part, row })));
  const kept = groupBy(all, ({ part }) => `${part.seed} ${part.erased} ${part.isPilot}`).map((same) =>
    longest(same, where),
  );
  const parts = kept.map(({ part }) => part).sort((a, b) => a.seed - b.seed || (a.erased ?? 0) - (b.erased ?? 0));
  const shared = <K extends keyof Point>(key: K): Point[K] | undefined =>
    kept.every(({ row }) => row[key] === kept[0].row[key]) ? kept[0].row[key] : undefined;
  const { cells, sampling } = rows.find((row) => row.cells) ?? first;
  const point = { code, channel, erasureRate, decoder, method, cells, sampling, generator, modules };
  const rules = { maxTrials: shared('maxTrials'), maxErrors: shared('maxErrors'), precision: shared('precision') };
  return summarise({ ...point, ...rules, reference: shared('reference'), version: shared('version') }, parts);
}

/** Pools the rows that are about the same thing, and never counts a trial twice. */
export const mergeResults = (results: readonly Result[]): Result[] => groupBy(results, keyOf).map(mergeRows);
