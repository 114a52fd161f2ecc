// Which results make one line, what it is called, and how it looks.

import { groupBy, range } from '../base/lists.js';
import { codeIdentity } from '../code/graph-code.js';
import { styleOf } from '../decoders/decoder-registry.js';
import { curveOf } from '../simulate/pooling.js';
import { isCutOff, isUnfinished, type Point, type Result } from '../simulate/result.js';
import { type Series, seriesAt } from './chart.js';

/** A decoder looks the same in every figure, as long as it has only one line there. */
function stylesOf(decoders: readonly string[]): number[] {
  const usual = decoders.map((decoder, line) => (decoders.indexOf(decoder) === line ? styleOf(decoder) : undefined));
  const free = range(decoders.length).filter((style) => !usual.includes(style));
  return usual.map((style) => style ?? free.shift() ?? 0);
}

/** What tells curves apart, beside their decoders. */
export const DISTINCTIONS = {
  code: (point: Point): string => point.code,
  channel: (point: Point): string => point.channel,
  method: (point: Point): string => point.method,
  generator: (point: Point): string => `${point.sampling ?? 'drawn'} as in ${point.generator}`,
};

/** Those that differ among some results. How trials were drawn counts only where nothing else tells two curves apart. */
export function varyingIn(results: readonly Result[]): (keyof typeof DISTINCTIONS)[] {
  const kinds = (key: (result: Result) => string): number => new Set(results.map(key)).size;
  const varies = {
    code: kinds(({ code }) => codeIdentity(code)) > 1,
    channel: kinds(({ channel }) => channel) > 1,
    method: kinds(({ method }) => method) > 1,
    generator: kinds(curveOf) > kinds((result) => curveOf({ ...result, generator: '', sampling: '' })),
  };
  return (Object.keys(varies) as (keyof typeof varies)[]).filter((key) => varies[key]);
}

/** Results by line, and the legend. A label names only what differs between the lines. */
export function linesOf(results: readonly Result[]): {
  lines: Result[][];
  labels: string[];
  legend: Series[];
  shared: string;
} {
  const lines = groupBy(results, curveOf);
  const varying = varyingIn(results);
  const styles = stylesOf(lines.map(([{ decoder }]) => decoder));
  const labels = lines.map(([first]) => [first.decoder, ...varying.map((key) => DISTINCTIONS[key](first))].join(', '));
  const legend = lines.map((line, index) => {
    const caution = line.some(isCutOff)
      ? ' (cut off: not the optimum)'
      : line.some(isUnfinished)
        ? ' (unfinished)'
        : '';
    return seriesAt(styles[index], labels[index] + caution);
  });
  const shared = [
    varying.includes('code') ? '' : results[0].code,
    varying.includes('channel') ? '' : `${results[0].channel} channel`,
  ];
  return { lines, labels, legend, shared: shared.filter(Boolean).join(', ') };
}

/** The bound for any code, as one line for each code and channel whose results have one. */
export function boundLines(results: readonly Result[]): { label: string; line: Result[] }[] {
  const varying = varyingIn(results).filter((key) => key === 'code' || key === 'channel');
  const bounded = results.filter(({ bound }) => bound !== undefined);
  return groupBy(bounded, ({ code, channel }) => `${codeIdentity(code)} ${channel}`).map((rows) => ({
    label: ['limit for any code', ...varying.map((key) => DISTINCTIONS[key](rows[0]))].join(', '),
    line: groupBy(rows, ({ erasureRate }) => erasureRate).map(([first]) => first),
  }));
}
