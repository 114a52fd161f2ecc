import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { messageOf, SudoqError } from '../base/errors.js';
import type { Chart } from '../report/chart.js';
import { type PictureFormat, pictureFormatOf } from './picture-format.js';

const PNG_ZOOM = 3;

export const vegaSource = (): string =>
  readFileSync(join(dirname(createRequire(import.meta.url).resolve('vega')), 'vega.min.js'), 'utf8');

const ONE_LETTER = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><text y="15">x</text></svg>';

/** Without any font, resvg leaves all text out and says nothing. */
async function checkFont(): Promise<void> {
  const { Resvg } = await import('@resvg/resvg-js');
  if (new Resvg(ONE_LETTER).toString().includes('<path')) return;
  throw new SudoqError(
    'a PNG needs a font, and this machine has none; install one, such as DejaVu Sans, or write .svg',
  );
}

/** Refuses, before any work, pictures that could not be drawn. */
export async function checkPictures(...paths: readonly (string | undefined)[]): Promise<void> {
  const formats = paths.filter((path) => path !== undefined).map(pictureFormatOf);
  if (formats.includes('png')) await checkFont();
}

export async function toPng(svg: string): Promise<Uint8Array> {
  await checkFont();
  const { Resvg } = await import('@resvg/resvg-js');
  return new Resvg(svg, { fitTo: { mode: 'zoom', value: PNG_ZOOM } }).render().asPng();
}

/** Vega is slow to load, so only a command that draws loads it. Several charts stand side by side. */
export async function render(given: Chart | readonly Chart[], format: PictureFormat): Promise<string | Uint8Array> {
  const charts = [given].flat();
  if (format === 'html') {
    const { chartsPage } = await import('../report/page.js');
    return chartsPage(charts, vegaSource());
  }
  const [{ parse, View }, { fileSpec }] = await Promise.all([import('vega'), import('../report/vega-spec.js')]);
  const view = new View(parse(fileSpec(charts)), { renderer: 'none' });
  const svg = await view.toSVG();
  view.finalize();
  return format === 'svg' ? `${svg}\n` : toPng(svg);
}

/** The work is done, but a picture of it failed. */
export class PictureError extends SudoqError {
  constructor(
    message: string,
    readonly results: unknown,
  ) {
    super(message);
  }
}

type Picture = readonly [path: string | undefined, draw: (path: string) => Promise<unknown>];

/** Draws each picture that has a path. One that fails costs neither the others nor `results`, which the error carries. */
export async function drawPictures(results: unknown, ...pictures: readonly Picture[]): Promise<void> {
  const faults: string[] = [];
  for (const [path, draw] of pictures) {
    try {
      if (path !== undefined) await draw(path);
    } catch (error) {
      faults.push(error instanceof SudoqError ? error.message : `cannot draw ${path}: ${messageOf(error)}`);
    }
  }
  if (faults.length > 0) throw new PictureError(faults.join('; '), results);
}
