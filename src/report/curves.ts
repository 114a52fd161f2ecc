import { SudoqError } from '../base/errors.js';
import { distinct, groupBy, range } from '../base/lists.js';
import { codeIdentity } from '../code/graph-code.js';
import { styleOf } from '../decoders/decoder-registry.js';
import { curveOf } from '../simulate/pooling.js';
import { isCutOff, isUnfinished, type Point, perWord, type Result } from '../simulate/result.js';
import { type Chart, layer, linearAxis, logAxis, markers, type Series, seriesAt, styled, TOOLTIP } from './chart.js';
import { count, probability } from './numbers.js';

/** A value, its interval if it has one, and a bound to draw when the value is zero. */
interface Plotted {
  readonly value: number;
  readonly low?: number;
  readonly high?: number;
  readonly bound?: number;
}

function symbolError(result: Result): Plotted {
  if (!result.cells)
    throw new SudoqError(`the results of ${result.decoder} have no cells column, which the symbol error needs`);
  // A word with a symbol error is a block error, so the bound on one holds for the other.
  return { value: perWord(result, 'symbolErrors') / result.cells, bound: result.ciHigh };
}

export const METRICS = {
  'block-error': {
    title: 'Block error',
    read: (r: Result): Plotted => ({ value: r.blockError, low: r.ciLow, high: r.ciHigh, bound: r.ciHigh }),
  },
  'success-rate': {
    title: 'Success rate',
    read: (r: Result): Plotted => ({
      value: 1 - r.blockError,
      low: 1 - r.ciHigh,
      high: 1 - r.ciLow,
      bound: 1 - r.ciLow,
    }),
  },
  'symbol-error': { title: 'Symbol error', read: symbolError },
  cost: { title: 'Time for one word (µs)', read: (r: Result): Plotted => ({ value: 1e6 * perWord(r, 'seconds') }) },
  iterations: {
    title: 'Sweeps, passes or nodes for one word',
    read: (r: Result): Plotted => ({ value: perWord(r, 'iterations') }),
  },
};

export type Metric = keyof typeof METRICS;

export interface CurveOptions {
  readonly metric: Metric;
  readonly scale?: 'log' | 'linear';
  readonly xScale?: 'log' | 'linear';
  readonly title?: string;
}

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
export function linesOf(results: readonly Result[]): { lines: Result[][]; legend: Series[]; shared: string } {
  const lines = groupBy(results, curveOf);
  const varying = varyingIn(results);
  const styles = stylesOf(lines.map(([{ decoder }]) => decoder));
  const legend = lines.map((line, index) => {
    const label = [line[0].decoder, ...varying.map((key) => DISTINCTIONS[key](line[0]))].join(', ');
    const caution = line.some(isCutOff)
      ? ' (cut off: not the optimum)'
      : line.some(isUnfinished)
        ? ' (unfinished)'
        : '';
    return seriesAt(styles[index], label + caution);
  });
  const shared = [
    varying.includes('code') ? '' : results[0].code,
    varying.includes('channel') ? '' : `${results[0].channel} channel`,
  ];
  return { lines, legend, shared: shared.filter(Boolean).join(', ') };
}

/** An arrow that points down from a bar, the usual sign of an upper limit. */
const UPPER_LIMIT = 'M-0.8,0H0.8M0,0V2.2M-0.6,1.4L0,2.2L0.6,1.4';

export function curveChart(results: readonly Result[], options: CurveOptions): Chart {
  const { title, read } = METRICS[options.metric];
  const { lines, legend, shared } = linesOf(results);
  const rates = distinct(results.map(({ erasureRate }) => erasureRate));
  const [lowest, highest] = [Math.min(...rates), Math.max(...rates)];
  const log = (options.scale ?? (options.metric === 'success-rate' ? 'linear' : 'log')) === 'log';
  const xLog = (options.xScale ?? (lowest > 0 && highest >= 50 * lowest ? 'log' : 'linear')) === 'log';

  const rows = lines.flatMap((line, series) =>
    line
      .filter(({ erasureRate }) => erasureRate > 0 || !xLog)
      .map((result) => {
        const { value, low, high, bound = 0 } = read(result);
        const interval =
          low === undefined || high === undefined ? '' : ` (${probability(low)} to ${probability(high)})`;
        const shown =
          value === 0 && bound > 0
            ? `none seen; below ${probability(bound)}`
            : `${value > 1 ? count(Number(value.toPrecision(3))) : probability(value)}${interval}`;
        const tip = `${legend[series].label}\nε = ${result.erasureRate}\n${title}: ${shown}\n${count(result.trials)} trials`;
        return { series, rate: result.erasureRate, value, low, high, bound, tip };
      }),
  );
  const measured = rows.filter(({ value }) => value > 0 || !log);
  const banded = measured.filter(({ low }) => low !== undefined);
  const limits = rows
    .filter(({ value, bound }) => log && value === 0 && bound > 0)
    .map((row) => ({ ...row, value: row.bound }));

  const xTitle = 'Erasure rate ε';
  const x = xLog
    ? logAxis('rate', xTitle, rates)
    : linearAxis('rate', xTitle, {
        domain: lowest < highest ? [lowest, highest] : [Math.max(0, lowest - 0.1), Math.min(1, lowest + 0.1)],
        padding: 14,
        nice: false,
        zero: false,
      });
  // The lower end of a band on one or two errors reaches far down, and must not stretch the axis.
  const extent = [
    ...measured.flatMap(({ value, low = value, high = value }) => [Math.max(low, value / 2), high]),
    ...limits.flatMap(({ value }) => [value / 2, value]),
  ];
  const y = log
    ? logAxis('value', title, extent)
    : linearAxis('value', title, { domain: [0, extent.reduce((a, b) => Math.max(a, b), 0) || 1], nice: true });
  const color = styled(legend, 'color');
  const span = { x, y: { ...y, field: 'low' }, y2: { field: 'high' } };
  const isAlone = ({ series }: { series: number }): boolean =>
    banded.filter((row) => row.series === series).length === 1;
  const notes = [
    banded.some(({ low, high }) => low !== high) ? 'Bands are 95% intervals.' : '',
    limits.length > 0 ? 'Arrows are upper bounds where nothing was seen.' : '',
    results.some(({ sampling }) => sampling && sampling !== 'uniform')
      ? 'Codewords are not drawn exactly uniformly.'
      : '',
  ];
  return {
    title: options.title ?? shared,
    note: notes.filter(Boolean).join(' '),
    width: 480,
    height: Math.max(340, 20 * legend.length),
    legend,
    layers: [
      layer(banded, { type: 'area', opacity: Math.min(0.2, 0.7 / legend.length) }, { ...span, fill: color }),
      layer(banded.filter(isAlone), { type: 'rule', strokeWidth: 6, opacity: 0.25 }, { ...span, stroke: color }),
      layer(measured, { type: 'line', strokeWidth: 1.5 }, { x, y, stroke: color, strokeDash: styled(legend, 'dash') }),
      markers(measured, legend, { x, y }),
      layer(
        limits,
        { type: 'point', shape: UPPER_LIMIT, fill: 'transparent', strokeWidth: 1.4, opacity: 1 },
        { x, y, stroke: color, size: styled(legend, 'size'), ...TOOLTIP },
      ),
    ],
  };
}
