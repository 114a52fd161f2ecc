import { groupBy, sum } from '../base/lists.js';
import { plural } from '../base/text.js';
import { definitionOf } from '../decoders/decoder-registry.js';
import { isCutOff, type Result } from '../simulate/result.js';
import { holm, signTest } from '../simulate/statistics.js';
import { count, duration, percent, pValue } from './numbers.js';
import { contenders, samplingNotes } from './result-tables.js';

const LEVEL = 0.05;

/** One decoder against its reference, over all rates. Each rate has its own words, so the counts add. */
interface Match {
  readonly decoder: string;
  readonly reference: string;
  readonly won: number;
  readonly lost: number;
  readonly wrong: number;
  readonly words: number;
  readonly p: number;
}

const isQuantum = (decoder: string): boolean => definitionOf(decoder)?.quantum === true;
const list = (names: readonly string[]): string => new Intl.ListFormat('en-GB').format(names);
const byDecoder = (results: readonly Result[]): Result[][] => groupBy(results, ({ decoder }) => decoder);

function matchesOf(results: readonly Result[]): Match[] {
  const matches = byDecoder(contenders(results)).map((rows) => ({
    decoder: rows[0].decoder,
    reference: rows[0].reference ?? '',
    won: sum(rows, ({ paired }) => paired?.onlyDecoder ?? 0),
    lost: sum(rows, ({ paired }) => paired?.onlyReference ?? 0),
    wrong: sum(rows, ({ wrong }) => wrong),
    words: sum(rows, ({ trials, paired }) => trials - (paired?.referenceCutOff ?? 0)),
  }));
  const adjusted = holm(matches.map(({ won, lost }) => signTest(won, lost)));
  return matches.map((match, index) => ({ ...match, p: adjusted[index] }));
}

const isAhead = ({ p, won, lost }: Match): boolean => p < LEVEL && won > lost;

function describe(match: Match): string {
  const { decoder, reference, won, lost, wrong, words, p } = match;
  if (won + lost === 0)
    return `${decoder} shows no significant difference from ${reference}: of ${plural(words, 'word')}, none was recovered by only one of them.`;
  const evidence = `of ${plural(words, 'word')} it alone recovered ${count(won)}, and ${reference} alone ${count(lost)} (Holm's p ${p < 1e-10 ? '' : '= '}${pValue(p)})`;
  if (p >= LEVEL) return `${decoder} shows no significant difference from ${reference}: ${evidence}.`;
  if (!isAhead(match)) return `${decoder} is significantly worse than ${reference}: ${evidence}.`;
  const why =
    reference === 'ml'
      ? 'No decoder beats ml on uniform codewords, so this is chance or uneven sampling; repeat it with another seed.'
      : `It gains them by guessing, which also gave ${plural(wrong, 'wrong square')}, so its fair reference is ml.`;
  return `${decoder} recovered significantly more than ${reference}: ${evidence}. ${why}`;
}

function answerOf(matches: readonly Match[]): string {
  const quantum = matches.filter(({ decoder }) => isQuantum(decoder));
  if (quantum.length === 0) return 'This comparison has no built-in quantum decoder.';
  if (quantum.some((match) => isAhead(match) && match.reference === 'ml'))
    return 'A quantum decoder came out ahead of ml, which in theory none can: see below.';
  const level = quantum.filter(({ p, reference }) => p >= LEVEL && reference === 'ml').map(({ decoder }) => decoder);
  const best =
    level.length > 0
      ? ` At best it draws level: there is no significant difference between ml and ${list(level)}.`
      : '';
  return `Quantum decoding does not help here: no quantum decoder beat the best classical one.${best}`;
}

function costOf(results: readonly Result[]): string[] {
  const shown = byDecoder(results).filter(
    ([{ decoder, reference }]) => isQuantum(decoder) || decoder === reference || !definitionOf(decoder),
  );
  const costs = shown.map(
    (rows) => `${duration(sum(rows, ({ seconds, trials }) => seconds / trials) / rows.length)} for ${rows[0].decoder}`,
  );
  return [`Averaged over the rates, one word took ${list(costs)}.`];
}

function endingsOf(results: readonly Result[]): string[] {
  const [rows] = byDecoder(results.filter(({ endings }) => endings));
  const total = (ending: 'classical' | 'superposed' | 'unconverged'): number =>
    sum(rows ?? [], ({ endings }) => endings?.several[ending] ?? 0);
  const words = total('classical') + total('superposed') + total('unconverged');
  if (words === 0) return [];
  return [
    `On the ${plural(words, 'word')} with several completions, ${rows[0].decoder} ended in a superposition ${percent(total('superposed'), words)} of the time, and did not converge on ${percent(total('unconverged'), words)}.`,
  ];
}

function cautionsOf(results: readonly Result[]): string[] {
  const cutOff = results.some((result) => isCutOff(result) || result.paired?.referenceCutOff);
  const caution =
    'Exact search ran out of nodes on some words. There it is not the optimum, and the pairs leave those words out.';
  return [...(cutOff ? [caution] : []), ...samplingNotes(results)];
}

/** Plain sentences computed from a comparison's counts: the answer, each decoder's standing, and what else to know. */
export function findingsOf(results: readonly Result[]): { answer: string; standings: string[]; remarks: string[] } {
  const matches = matchesOf(results).sort((a, b) => +isQuantum(b.decoder) - +isQuantum(a.decoder));
  return {
    answer: answerOf(matches),
    standings: matches.map(describe),
    remarks: [...endingsOf(results), ...costOf(results), ...cautionsOf(results)],
  };
}
