import type { Spec as VegaSpec } from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { distinct } from '../base/lists.js';
import { printable } from '../base/text.js';
import type { Chart, VegaLite } from './chart.js';

const FONT = 'Helvetica, Arial, DejaVu Sans, Liberation Sans, sans-serif';

const CONFIG = {
  font: FONT,
  view: { stroke: '#444' },
  axis: {
    labelFontSize: 12,
    titleFontSize: 13,
    titleFontWeight: 'normal',
    titlePadding: 8,
    gridColor: '#e4e4e4',
    domainColor: '#444',
    tickColor: '#444',
    labelOverlap: true,
  },
  title: { fontSize: 14, anchor: 'start', frame: 'group', subtitleFontSize: 11, subtitleColor: '#555', offset: 10 },
};

/** Vega's own legend cannot show a dashed line through a marker, so we draw ours with marks, right of the plot. */
function legendLayers({ legend, width }: Chart): VegaLite[] {
  return legend.flatMap(({ label, color, dash, shape, size }, index) => {
    const y = 10 + 20 * index;
    const one = (mark: VegaLite, encoding: VegaLite = {}): VegaLite => ({
      data: { values: [{ label }] },
      mark: { ...mark, y, aria: false },
      encoding,
    });
    return [
      one(
        { type: 'rule', stroke: color, strokeWidth: 1.5, strokeDash: dash },
        { x: { value: width + 16 }, x2: { value: width + 56 }, y: { value: y } },
      ),
      one({ type: 'point', x: width + 36, stroke: color, strokeWidth: 1.4, opacity: 1, shape, size }),
      one({ type: 'text', x: width + 63, align: 'left', fontSize: 12 }, { text: { field: 'label' } }),
    ];
  });
}

function toVega(spec: VegaLite, params: readonly VegaLite[] = []): VegaSpec {
  const shared = {
    padding: 8,
    background: 'white',
    config: CONFIG,
    params: [{ name: 'hidden', value: [] }, ...params],
  };
  return compile({ ...shared, ...spec } as unknown as TopLevelSpec).spec;
}

/** A page sets a chart's title and legend in HTML, and fits its width. */
export const pageSpec = ({ width, height, layers }: Chart): VegaSpec =>
  toVega({ width, height, autosize: { type: 'fit-x', contains: 'padding' }, layer: layers });

const sentencesOf = (note = ''): string[] => note.split(/(?<=\.) /).filter(Boolean);

/** Vega widens a figure to fit its note, so a long one gets a line for each sentence. */
const noteLines = (note: string): string[] => (note.length > 100 ? sentencesOf(note) : [note]);

/** Charts for a file, side by side, each with its title and legend. */
export function fileSpec(charts: readonly Chart[]): VegaSpec {
  // Texts go in as parameters. Vega would paste them into an expression, where it takes "if" or "constructor" for names.
  const params: VegaLite[] = [];
  const textOf = (lines: readonly string[]): VegaLite => ({
    expr: `text${params.push({ name: `text${params.length + 1}`, value: lines.map(printable) })}`,
  });
  // Vega drops a subtitle that has no title.
  const heading = (title?: string, note?: string): VegaLite | undefined => {
    if (title) return { text: textOf([title]), subtitle: note ? textOf(noteLines(note)) : undefined };
    return note ? { text: textOf(noteLines(note)), fontSize: 11, fontWeight: 'normal', color: '#555' } : undefined;
  };
  const panel = (chart: Chart, note?: string): VegaLite => ({
    width: chart.width,
    height: chart.height,
    title: heading(chart.title, note),
    layer: [...chart.layers, ...legendLayers(chart)],
  });
  if (charts.length === 1) return toVega(panel(charts[0], charts[0].note), params);
  const notes = distinct(charts.flatMap(({ note }) => sentencesOf(note))).join(' ');
  const scale = Object.fromEntries(
    ['stroke', 'fill', 'strokeDash', 'shape', 'size'].map((key) => [key, 'independent']),
  );
  const hconcat = charts.map((chart) => panel(chart));
  return toVega({ hconcat, spacing: 0, title: heading('', notes), resolve: { scale } }, params);
}
