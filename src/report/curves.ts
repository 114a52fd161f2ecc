import { SudoqError } from '../base/errors.js';
import { distinct } from '../base/lists.js';
import { isUpperBound, perWord, type Result } from '../simulate/result.js';
import {
  type Chart,
  layer,
  linearAxis,
  logAxis,
  markers,
  type Series,
  seriesAt,
  styled,
  TOOLTIP,
  type VegaLite,
} from './chart.js';
import { boundLines, linesOf } from './curve-lines.js';
import { count, probability } from './numbers.js';

/** A value, its interval if it has one, and an upper limit to draw when the value is zero. */
interface Plotted {
  readonly value: number;
  readonly low?: number;
  readonly high?: number;
  readonly limit?: number;
}

function symbolError(result: Result): Plotted {
  if (!result.cells)
    throw new SudoqError(`the results of ${result.decoder} have no cells column, which the symbol error needs`);
  // A word with a symbol error is a block error, so the bound on one holds for the other.
  return { value: perWord(result, 'symbolErrors') / result.cells, limit: result.ciHigh };
}

export const METRICS = {
  'block-error': {
    title: 'Block error',
    read: (r: Result): Plotted => ({
      value: isUpperBound(r) ? 0 : r.blockError,
      low: r.ciLow,
      high: r.ciHigh,
      limit: r.ciHigh,
    }),
  },
  'success-rate': {
    title: 'Success rate',
    read: (r: Result): Plotted => ({
      value: 1 - r.blockError,
      low: 1 - r.ciHigh,
      high: 1 - r.ciLow,
      limit: 1 - r.ciLow,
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

/** An arrow that points down from a bar, the usual sign of an upper limit. */
const UPPER_LIMIT = 'M-0.8,0H0.8M0,0V2.2M-0.6,1.4L0,2.2L0.6,1.4';

/** The bound for any code falls so steeply that it would squeeze the curves, so it is followed only down to this. */
const LEAST_BOUND = 1e-6;

/** A point of a line, with its tooltip. */
interface Row extends Plotted {
  readonly series: number;
  readonly rate: number;
  readonly tip: string;
}

function rowOf(result: Result, series: number, label: string, metric: Metric): Row {
  const { title, read } = METRICS[metric];
  const { value, low, high, limit = 0 } = read(result);
  const interval = low === undefined || high === undefined ? '' : ` (${probability(low)} to ${probability(high)})`;
  const shown =
    value === 0 && limit > 0
      ? `below ${probability(limit)}`
      : `${value > 1 ? count(Number(value.toPrecision(3))) : probability(value)}${interval}`;
  const tip = `${label}\nε = ${result.erasureRate}\n${title}: ${shown}\n${count(result.trials)} trials`;
  return { series, rate: result.erasureRate, value, low, high, limit, tip };
}

/** The axes that hold some results, and whether a point lies within them. */
function axesOf(results: readonly Result[], options: CurveOptions) {
  const { title, read } = METRICS[options.metric];
  const rates = distinct(results.map(({ erasureRate }) => erasureRate));
  const [lowest, highest] = [Math.min(...rates), Math.max(...rates)];
  const log = (options.scale ?? (options.metric === 'success-rate' ? 'linear' : 'log')) === 'log';
  const xLog = (options.xScale ?? (lowest > 0 && highest >= 50 * lowest ? 'log' : 'linear')) === 'log';
  const hasPlace = ({ erasureRate }: Result): boolean => erasureRate > 0 || !xLog;

  const xTitle = 'Erasure rate ε';
  const domain = lowest < highest ? [lowest, highest] : [Math.max(0, lowest - 0.1), Math.min(1, lowest + 0.1)];
  const x: VegaLite = xLog
    ? logAxis('rate', xTitle, rates)
    : linearAxis('rate', xTitle, { domain, padding: 14, nice: false, zero: false });
  // The lower end of a band on one or two errors reaches far down, and must not stretch the axis.
  const extent = results
    .filter(hasPlace)
    .map(read)
    .flatMap(({ value, low = value, high = value, limit = 0 }) =>
      log && value === 0 ? [limit / 2, limit] : [Math.max(low, value / 2), high],
    );
  const floor = log ? extent.reduce((least, value) => (value > 0 ? Math.min(least, value) : least), LEAST_BOUND) : 0;
  extent.push(...distinct(results.map(({ bound = 0 }) => bound)).filter((bound) => bound >= floor));
  const y: VegaLite = log
    ? logAxis('value', title, extent)
    : linearAxis('value', title, { domain: [0, extent.reduce((a, b) => Math.max(a, b), 0) || 1], nice: true });
  return { x, y, log, floor, hasPlace };
}

/** `all` holds the results of every panel in the figure, which share their axes. */
export function curveChart(results: readonly Result[], options: CurveOptions, all = results): Chart {
  const { lines, legend: decoders, shared } = linesOf(results);
  const { x, y, log, floor, hasPlace } = axesOf(all, options);
  const rows = lines.flatMap((line, series) =>
    line.filter(hasPlace).map((result) => rowOf(result, series, decoders[series].label, options.metric)),
  );
  const measured = rows.filter(({ value }) => value > 0 || !log);
  const banded = measured.filter(({ low }) => low !== undefined);
  const limits = rows
    .filter(({ value, limit }) => log && value === 0 && limit)
    .map((row) => ({ ...row, value: row.limit }));

  const bounds = boundLines(results);
  const boundRows = bounds.flatMap(({ label, line }, index) =>
    line.filter(hasPlace).flatMap(({ erasureRate: rate, bound: value = 0 }) => {
      const tip = `${label}\nε = ${rate}\nBlock error: ${probability(value)}`;
      return value >= floor ? [{ series: decoders.length + index, rate, value, tip }] : [];
    }),
  );
  const legend = [
    ...decoders,
    ...bounds.map(({ label }, index): Series => ({ ...seriesAt(index + 1, label), color: '#777777', size: 16 })),
  ];

  const color = styled(legend, 'color');
  const span = { x, y: { ...y, field: 'low' }, y2: { field: 'high' } };
  const isAlone = ({ series }: Row): boolean => banded.filter((row) => row.series === series).length === 1;
  const notes = [
    banded.some(({ low, high }) => low !== high) && 'Bands are 95% intervals.',
    limits.length > 0 && 'Arrows are upper bounds where errors were too rare to measure.',
    bounds.length > 0 && boundRows.length === 0 && 'The limit for any code lies below the axis.',
    results.some(({ sampling }) => sampling && sampling !== 'uniform') && 'Codewords are not drawn exactly uniformly.',
  ];
  const isPanel = results.length < all.length;
  const drawn = [...measured, ...boundRows];
  return {
    title: isPanel && options.title ? `${options.title}: ${shared}` : (options.title ?? shared),
    note: notes.filter(Boolean).join(' '),
    width: isPanel ? 320 : 480,
    height: Math.max(340, 20 * legend.length),
    legend,
    layers: [
      layer(banded, { type: 'area', opacity: Math.min(0.2, 0.7 / legend.length) }, { ...span, fill: color }),
      layer(banded.filter(isAlone), { type: 'rule', strokeWidth: 6, opacity: 0.25 }, { ...span, stroke: color }),
      layer(drawn, { type: 'line', strokeWidth: 1.5 }, { x, y, stroke: color, strokeDash: styled(legend, 'dash') }),
      markers(drawn, legend, { x, y }),
      layer(
        limits,
        { type: 'point', shape: UPPER_LIMIT, fill: 'transparent', strokeWidth: 1.4, opacity: 1 },
        { x, y, stroke: color, size: styled(legend, 'size'), ...TOOLTIP },
      ),
    ],
  };
}
