import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { parse, View } from 'vega';
import { SudoqError } from '../base/errors.js';
import type { Chart } from '../report/chart.js';
import { figure, page } from '../report/page.js';
import { toVega } from '../report/vega-spec.js';
import type { PictureFormat } from './picture-format.js';

const PNG_ZOOM = 3;

export const vegaSource = (): string =>
  readFileSync(join(dirname(createRequire(import.meta.url).resolve('vega')), 'vega.min.js'), 'utf8');

async function toPng(svg: string): Promise<Uint8Array> {
  const { Resvg } = await import('@resvg/resvg-js');
  // Without any font, resvg leaves all text out and says nothing.
  if (
    !new Resvg('<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><text y="15">x</text></svg>')
      .toString()
      .includes('<path')
  ) {
    throw new SudoqError(
      'a PNG needs a font, and this machine has none; install one, such as DejaVu Sans, or write .svg',
    );
  }
  return new Resvg(svg, { fitTo: { mode: 'zoom', value: PNG_ZOOM } }).render().asPng();
}

export async function render(chart: Chart, format: PictureFormat): Promise<string | Uint8Array> {
  if (format === 'html') return page(chart.title || 'sudoq', figure(chart), vegaSource());
  const view = new View(parse(toVega(chart, 'file')), { renderer: 'none' });
  const svg = await view.toSVG();
  view.finalize();
  return format === 'svg' ? `${svg}\n` : toPng(svg);
}
