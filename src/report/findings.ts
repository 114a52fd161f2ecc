// A comparison's conclusions in plain sentences, computed from its counts.

import { distinct, groupBy, sum } from '../base/lists.js';
import { plural } from '../base/text.js';
import { definitionOf } from '../decoders/decoder-registry.js';
import { isCutOff, type Result } from '../simulate/result.js';
import { mayLead, type Standing, standingsOf } from '../simulate/standings.js';
import { count, duration, list, percent } from './numbers.js';
import { samplingNotes } from './result-tables.js';

const isQuantum = (decoder: string): boolean => definitionOf(decoder)?.quantum === true;
const byDecoder = <Row extends { decoder: string }>(rows: readonly Row[]): Row[][] =>
  groupBy(rows, ({ decoder }) => decoder);

/** One sentence for each finding that occurs, naming the standings that have it. */
function sentences(
  standings: readonly Standing[],
  nameOf: (standing: Standing) => string,
  say: Partial<Record<Standing['finding'], (names: string, isOne: boolean) => string>>,
): string[] {
  return Object.entries(say).flatMap(([finding, sentence]) => {
    const names = standings.filter((standing) => standing.finding === finding).map(nameOf);
    return names.length > 0 ? [sentence(list(names), names.length === 1)] : [];
  });
}

function tooFew(standings: readonly Standing[]): string {
  const enough = Math.max(...standings.map(({ trialsNeeded = 0 }) => trialsNeeded));
  return `there were too few trials to tell${enough > 0 ? `; about ${count(enough)} at each rate would` : ''}.`;
}

/** The answer for one decoder that measures the state, rate by rate. */
function answerByRate(standings: readonly Standing[]): string[] {
  const [{ decoder, reference }] = standings;
  const rival = `${reference}, the best decoder that measures each cell alone`;
  const leads = standings.some(({ finding }) => finding === 'better');
  return [
    ...(leads ? [] : [`In this run ${decoder} did not beat ${rival}.`]),
    ...sentences(standings, ({ erasureRate }) => `${erasureRate}`, {
      better: (rates) => `Quantum decoding helps here: at ε = ${rates}, ${decoder} beat ${rival}.`,
      level: (rates) => `They are level at ε = ${rates}.`,
      worse: (rates) => `It is worse at ε = ${rates}.`,
      unknown: (rates) => `At ε = ${rates} ${tooFew(standings)}`,
    }),
  ];
}

/** The answer for the quantum decoders that read what their one reference reads. */
function answerOverAllRates(standings: readonly Standing[]): string[] {
  const [{ reference }] = standings;
  const sort = definitionOf(reference)?.optimalAmong === 'guessing' ? '' : ' that is never wrong';
  const rival = `${reference}, the best classical decoder of erasures${sort}`;
  const leads = standings.some(({ finding }) => finding === 'better');
  return [
    ...(leads ? [] : [`No quantum decoder beat ${rival}.`]),
    ...sentences(standings, ({ decoder }) => decoder, {
      better: (names) => `${names} came out ahead of ${rival}, but see the caution below.`,
      level: (names, isOne) => `${names} ${isOne ? 'is' : 'are'} level with it.`,
      worse: (names, isOne) => `${names} ${isOne ? 'is' : 'are'} worse.`,
      unknown: (names) => `For ${names} ${tooFew(standings)}`,
    }),
  ];
}

function answerOf(standings: readonly Standing[]): string {
  const quantum = standings.filter(({ decoder }) => isQuantum(decoder));
  if (standings.length === 0) return 'Only references were run, so nothing was compared.';
  if (quantum.length === 0) return 'This comparison has no built-in quantum decoder.';
  const pooled = quantum.filter((standing) => !mayLead(standing));
  return [
    ...byDecoder(quantum.filter(mayLead)).flatMap(answerByRate),
    ...groupBy(pooled, ({ reference }) => reference).flatMap(answerOverAllRates),
  ].join(' ');
}

/** Why a decoder came out ahead of a reference that it cannot beat. */
function explainLead({ decoder, reference }: Standing): string {
  return definitionOf(reference)?.optimalAmong === 'guessing'
    ? `In theory ${decoder} cannot beat ${reference}, so its lead is chance or uneven sampling; repeat the run with another seed.`
    : `${decoder} gains on ${reference} only by guessing, so its fair reference is ml.`;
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

function cautionsOf(results: readonly Result[], standings: readonly Standing[]): string[] {
  const cutOff = results.some((row) => (row.decoder === row.reference && isCutOff(row)) || row.paired?.referenceCutOff);
  const caution =
    'A reference ran out of nodes on some words. There it is not the optimum, and the pairs leave those words out.';
  return [
    ...standings.filter((standing) => standing.finding === 'better' && !mayLead(standing)).map(explainLead),
    ...distinct(standings.flatMap(({ decoder }) => definitionOf(decoder)?.caveats ?? [])),
    ...(cutOff ? [caution] : []),
    ...samplingNotes(results),
  ];
}

export interface Findings {
  readonly answer: string;
  /** Those of the quantum decoders come first. */
  readonly standings: readonly Standing[];
  /** What a reader must know before quoting the answer. */
  readonly cautions: readonly string[];
  readonly remarks: readonly string[];
}

export function findingsOf(results: readonly Result[]): Findings {
  const standings = standingsOf(results).sort((a, b) => +isQuantum(b.decoder) - +isQuantum(a.decoder));
  return {
    answer: answerOf(standings),
    standings,
    cautions: cautionsOf(results, standings),
    remarks: [...endingsOf(results), ...costOf(results)],
  };
}
