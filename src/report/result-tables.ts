import { distinct, sum } from '../base/lists.js';
import { definitionOf } from '../decoders/decoder-registry.js';
import { type Endings, isCutOff, isUnfinished, perWord, type Result } from '../simulate/result.js';
import { DISTINCTIONS, varyingIn } from './curves.js';
import { count, duration, mean, percent, probability, pValue } from './numbers.js';
import { type Columns, type Table, tableOf } from './table.js';

const SAMPLING_NOTES: Readonly<Record<string, string>> = {
  approximate: 'Codewords are drawn only approximately uniformly, by random search and a Markov chain.',
  structured:
    'Codewords are not drawn uniformly: all derive from one structured square, since search finds no others in time.',
};

/** What a reader must know about codewords that were not drawn uniformly. */
export const samplingNotes = (results: readonly Result[]): string[] =>
  distinct(results.flatMap(({ sampling }) => SAMPLING_NOTES[sampling ?? ''] ?? []));

/** The columns that say which row is which. */
function pointColumns(results: readonly Result[]): Columns<Result> {
  const varying = Object.fromEntries(varyingIn(results).map((key) => [key, DISTINCTIONS[key]]));
  return { ...varying, ε: (r) => String(r.erasureRate), decoder: (r) => r.decoder };
}

const TEXT = [
  'code',
  'channel',
  'method',
  'generator',
  'decoder',
  'against',
  'completions',
  'work/word',
  'failing trials',
];

function blockErrorCell(result: Result): string {
  const { blockError, ciLow, ciHigh } = result;
  const estimate = blockError === 0 ? `< ${probability(ciHigh)}` : probability(blockError);
  const figure = ciLow === ciHigh ? String(Number(blockError.toPrecision(6))) : estimate;
  return `${figure}${isCutOff(result) ? '*' : ''}${isUnfinished(result) ? '?' : ''}`;
}

export function resultsTable(results: readonly Result[]): Table {
  const columns: Columns<Result> = {
    ...pointColumns(results),
    trials: (r) => count(r.trials),
    correct: (r) => count(r.correct),
    wrong: (r) => count(r.wrong),
    failed: (r) => count(r.failed),
    'out of budget': (r) => (r.outOfBudget > 0 ? count(r.outOfBudget) : undefined),
    'block error': blockErrorCell,
    '95% interval': (r) => (r.ciLow === r.ciHigh ? undefined : `${probability(r.ciLow)}–${probability(r.ciHigh)}`),
    'time/word': (r) => duration(perWord(r, 'seconds')),
    'work/word': (r) => `${mean(perWord(r, 'iterations')).padStart(5)} ${definitionOf(r.decoder)?.unit ?? ''}`,
    purity: (r) => r.purity?.toFixed(3),
    'failing trials': (r) => r.failingTrials.join(' ') || undefined,
  };
  return tableOf(results, columns, TEXT, [
    results.some(isCutOff) &&
      '* The node budget cut some searches off, so this is above the optimum and is no bound. Raise max-nodes.',
    results.some(isUnfinished) &&
      '? Some numbers of erasures have not been run, so trust only the interval. Resume the run.',
    results.some(({ method }) => method !== 'direct') &&
      'Counts are totals over all numbers of erasures; block error weighs them for each ε.',
    ...samplingNotes(results),
  ]);
}

export const contenders = (results: readonly Result[]): Result[] =>
  results.filter(({ decoder, reference }) => reference && decoder !== reference);

export function pairsTable(results: readonly Result[]): Table {
  const columns: Columns<Result> = {
    ...pointColumns(results),
    against: (r) => r.reference,
    words: (r) => count(r.trials - (r.paired?.referenceCutOff ?? 0)),
    'only decoder': (r) => count(r.paired?.onlyDecoder ?? 0),
    'only reference': (r) => count(r.paired?.onlyReference ?? 0),
    p: (r) => pValue(r.paired?.pValue ?? 1),
  };
  return tableOf(contenders(results), columns, TEXT, [
    "Words that only one of the pair recovered. p is McNemar's exact two-sided test, for that row alone.",
  ]);
}

export function endingsTable(results: readonly Result[]): Table {
  const rows = results.flatMap((result) =>
    (Object.entries(result.endings ?? {}) as [string, Endings][])
      .map(([completions, ended]) => ({ ...result, completions, ended, words: sum(Object.values(ended), Number) }))
      .filter(({ words }) => words > 0),
  );
  const columns: Columns<(typeof rows)[number]> = {
    ...pointColumns(results),
    completions: (row) => row.completions,
    words: (row) => count(row.words),
    classical: (row) => percent(row.ended.classical, row.words),
    superposed: (row) => percent(row.ended.superposed, row.words),
    unconverged: (row) => percent(row.ended.unconverged, row.words),
  };
  return tableOf(rows, columns, TEXT, [
    'How Algorithm 1 ended, by whether the received word has one classical completion or several.',
  ]);
}
