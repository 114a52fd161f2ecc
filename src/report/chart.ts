import { range } from '../base/lists.js';
import { printable } from '../base/text.js';

/** A piece of a Vega-Lite specification. */
export type VegaLite = Record<string, unknown>;

/** How one line looks. Colour, dashes and marker each tell it apart, so it survives grey print and colour blindness. */
export interface Series {
  readonly label: string;
  readonly color: string;
  readonly dash: readonly number[];
  readonly shape: string;
  readonly size: number;
}

/** A figure, ready for a file or a page. Rows carry `series`, an index into the legend, and `tip`, their tooltip. */
export interface Chart {
  readonly title?: string;
  readonly note?: string;
  readonly width: number;
  readonly height: number;
  readonly legend: readonly Series[];
  readonly layers: readonly VegaLite[];
}

// Okabe and Ito's colours, then three of Paul Tol's.
const COLORS = '#0072B2 #E69F00 #009E73 #000000 #D55E00 #CC79A7 #56B4E9 #882255 #999933 #332288'.split(' ');
const DASHES = ['8 4', '2 3', '9 3 2 3', '1 0', '5 2', '12 3', '3 5'].map((dash) => dash.split(' ').map(Number));
const SHAPES = 'square circle diamond cross triangle-up triangle-right circle square triangle-left'.split(' ');
// Markers are open and shrink in turn, so that where lines coincide they nest.
const SIZES = [130, 70, 30, 45, 70, 70, 130, 30, 70];

export const seriesAt = (index: number, label: string): Series => ({
  label: printable(label),
  color: COLORS[index % COLORS.length],
  dash: DASHES[index % DASHES.length],
  shape: SHAPES[index % SHAPES.length],
  size: SIZES[index % SIZES.length],
});

/** The encoding that gives each row its series' colour, dashes, shape or size. */
export function styled(legend: readonly Series[], property: Exclude<keyof Series, 'label'>): VegaLite {
  const scale = { type: 'ordinal', domain: range(legend.length), range: legend.map((series) => series[property]) };
  return { field: 'series', type: property === 'size' ? 'ordinal' : 'nominal', scale, legend: null };
}

/** A layer over some rows. It leaves out the series that a page's legend has switched off. */
export const layer = (rows: readonly object[], mark: VegaLite, encoding: VegaLite): VegaLite => ({
  data: { values: rows },
  transform: [{ filter: 'indexof(hidden, datum.series) < 0' }],
  mark,
  encoding,
});

export const TOOLTIP = { tooltip: { field: 'tip', type: 'nominal' } };

export function markers(rows: readonly object[], legend: readonly Series[], position: VegaLite): VegaLite {
  const look = { stroke: styled(legend, 'color'), shape: styled(legend, 'shape'), size: styled(legend, 'size') };
  const mark = { type: 'point', fill: 'transparent', strokeWidth: 1.4, opacity: 1 };
  return layer(rows, mark, { ...position, ...TOOLTIP, ...look });
}

const superscript = (exponent: number): string =>
  String(exponent).replace(/./g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹⁻'['0123456789-'.indexOf(digit)]);

/** A logarithmic axis that holds the values, with its ticks at powers of ten, and at 2 and 5 if there is room. */
export function logAxis(field: string, title: string, values: readonly number[]): VegaLite {
  const positive = values.filter((value) => value > 0);
  const [least, most] =
    positive.length > 0 ? [Math.min, Math.max].map((pick) => positive.reduce((a, b) => pick(a, b))) : [0.1, 1];
  // Any span of a factor 5 holds two of the ticks, so that a value can be read off.
  const margin = Math.max(1.1, (most / least) ** 0.03, Math.sqrt((5.1 * least) / most));
  const domain = [least / margin, most * margin];
  const [first, last] = domain.map((end) => Math.floor(Math.log10(end)));
  const mantissas = most / least < 500 ? [1, 2, 5] : [1];
  const ticks = range(last - first + 1)
    .map((i) => first + i)
    .filter((exponent) => exponent % Math.ceil((last - first + 1) / 14) === 0)
    .flatMap((exponent) =>
      mantissas.map((mantissa) => ({ mantissa, exponent, place: Number(`${mantissa}e${exponent}`) })),
    )
    .filter(({ place }) => place >= domain[0] && place <= domain[1]);
  const plain = ticks.every(({ exponent }) => exponent >= (mantissas.length > 1 ? -3 : 0) && exponent <= 4);
  const labels = ticks.map(({ mantissa, exponent, place }) =>
    plain || place === 1 ? String(place) : `${mantissa > 1 ? `${mantissa}×` : ''}10${superscript(exponent)}`,
  );
  const places = ticks.map(({ place }) => place);
  return {
    field,
    type: 'quantitative',
    scale: { type: 'log', domain, nice: false, clamp: true },
    axis: {
      title,
      values: places,
      labelExpr: `${JSON.stringify(labels)}[indexof(${JSON.stringify(places)}, datum.value)]`,
    },
  };
}

export const linearAxis = (field: string, title: string, scale: VegaLite = {}): VegaLite => ({
  field,
  type: 'quantitative',
  scale,
  axis: { title, tickCount: 7 },
});
