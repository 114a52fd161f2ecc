import { SudoqError } from '../base/errors.js';
import { distinct, groupBy } from '../base/lists.js';
import { codeIdentity } from '../code/graph-code.js';
import { type Part, type Point, type Result, summarise } from './result.js';
import { OUTCOME_COUNTS, type Tally } from './tally.js';

/** What makes two rows results of the same thing. */
export const keyOf = ({ code, channel, erasureRate, decoder, method }: Point): string =>
  JSON.stringify([codeIdentity(code), channel, erasureRate, decoder, method]);

/** Runs with one seed are the same trials from the start, so the longest contains the others. */
function longest(parts: readonly Part[], where: string): Part {
  const sorted = [...parts].sort((a, b) => b.tally.trials - a.tally.trials);
  const [{ tally, seed }] = sorted;
  const isContained = (other: Tally): boolean =>
    OUTCOME_COUNTS.every((name) =>
      other.trials === tally.trials ? other[name] === tally[name] : other[name] <= tally[name],
    );
  if (sorted.every((part) => isContained(part.tally))) return sorted[0];
  throw new SudoqError(
    `two results for ${where} have seed ${seed} but counts that disagree; one was edited or is from another program`,
  );
}

function mergeRows(rows: readonly Result[]): Result {
  const [first] = rows;
  const where = `${first.decoder} on ${first.code} at erasure rate ${first.erasureRate}`;
  if (distinct(rows.map(({ modules }) => modules)).length > 1) {
    throw new SudoqError(
      `the results for ${where} come from different versions of a module; merge only runs of one version`,
    );
  }
  // Among equal parts the first is kept, so those with paired counts go first.
  const ordered = [...rows].sort((a, b) => +!a.reference - +!b.reference);
  const groups = groupBy(
    ordered.flatMap(({ parts }) => parts),
    ({ seed, erased }) => `${seed} ${erased}`,
  );
  const parts = groups
    .map((group) => longest(group, where))
    .sort((a, b) => a.seed - b.seed || (a.erased ?? 0) - (b.erased ?? 0));
  const sources = ordered.filter((row) => row.parts.some((part) => parts.includes(part)));
  const shared = <K extends keyof Point>(key: K): Point[K] | undefined =>
    sources.every((row) => row[key] === sources[0][key]) ? sources[0][key] : undefined;
  const { code, channel, erasureRate, decoder, method, modules } = first;
  const { cells, sampling } = rows.find((row) => row.cells) ?? first;
  const settings = {
    reference: shared('reference'),
    maxTrials: shared('maxTrials'),
    maxErrors: shared('maxErrors'),
    precision: shared('precision'),
    version: shared('version'),
  };
  return summarise({ code, channel, erasureRate, decoder, method, cells, sampling, modules, ...settings }, parts);
}

/** Pools the rows that are about the same thing, and never counts a trial twice. */
export const mergeResults = (results: readonly Result[]): Result[] => groupBy(results, keyOf).map(mergeRows);
