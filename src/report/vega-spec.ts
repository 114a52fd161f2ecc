import type { Spec as VegaSpec } from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { printable } from '../base/text.js';
import type { Chart, Spec } from './chart.js';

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
function legendLayers({ legend, width }: Chart): Spec[] {
  return legend.flatMap(({ label, color, dash, shape, size }, index) => {
    const y = 10 + 20 * index;
    const one = (mark: Spec, encoding: Spec = {}): Spec => ({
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

/** A chart in Vega's terms. For a file it holds its title and legend; a page sets those in HTML and fits the width. */
export function toVega(chart: Chart, place: 'file' | 'page'): VegaSpec {
  const { title, note, width, height, layers } = chart;
  // Texts go in as parameters. Vega would paste them into an expression, where it takes "if" or "constructor" for names.
  const texts = Object.entries({ title, note }).map(([name, text = '']) => ({ name, value: printable(text) }));
  // Vega drops a subtitle that has no title.
  const heading = title
    ? { text: { expr: 'title' }, subtitle: note ? { expr: 'note' } : undefined }
    : { text: { expr: 'note' }, fontSize: 11, fontWeight: 'normal', color: '#555' };
  const spec = {
    width,
    height,
    padding: 8,
    background: 'white',
    config: CONFIG,
    params: [{ name: 'hidden', value: [] }, ...texts],
    ...(place === 'file'
      ? { title: title || note ? heading : undefined, layer: [...layers, ...legendLayers(chart)] }
      : { autosize: { type: 'fit-x', contains: 'padding' }, layer: layers }),
  };
  return compile(spec as unknown as TopLevelSpec).spec;
}
