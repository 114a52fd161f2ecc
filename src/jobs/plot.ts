import { oneOf } from '../base/arguments.js';
import { SudoqError } from '../base/errors.js';
import { distinct } from '../base/lists.js';
import { choice, type Given } from '../base/options.js';
import { writeWhole } from '../node/files.js';
import { pictureFormatOf } from '../node/picture-format.js';
import { curveChart, METRICS, type Metric } from '../report/curves.js';
import { checkJob, decodersOption, OUTPUT_FILE, TITLE } from './job-options.js';
import { merge, type ResultSources } from './merge.js';

const SCALE = choice('<scale>', ['log', 'linear']);
const METRIC_NAMES = Object.keys(METRICS) as Metric[];

export const PLOT_OPTIONS = {
  out: { ...OUTPUT_FILE, help: '.svg, .png or .html (default: SVG on standard output)' },
  decoder: { ...decodersOption(''), help: 'draw only these, spelt as in the results (default: all)' },
  metric: { ...choice('<metric>', METRIC_NAMES), default: 'block-error', help: METRIC_NAMES.join(', ') },
  scale: { ...SCALE, help: 'log or linear (default: log, but linear for success-rate)' },
  xScale: { ...SCALE, help: 'the same for ε (default: linear, but log if the rates span a factor of 50)' },
  title: TITLE,
};

export type PlotOptions = Given<typeof PLOT_OPTIONS>;

/** Draws results against ε, one line for each code, channel and decoder. Returns the SVG or HTML text, or the PNG bytes. */
export async function plot(sources: ResultSources, options: PlotOptions = {}): Promise<string | Uint8Array> {
  const paths = [sources].flat().filter((source) => typeof source === 'string');
  const { out, decoder, ...look } = checkJob(PLOT_OPTIONS, options, paths);
  const format = out === undefined ? 'svg' : pictureFormatOf(out);
  const all = await merge(sources);
  const present = distinct(all.map(({ decoder }) => decoder));
  const chosen = decoder?.map((name) => oneOf('decoder', name, present)) ?? present;
  const results = all.filter(({ decoder }) => chosen.includes(decoder));
  if (results.length === 0) throw new SudoqError('there are no results to plot');
  const { render } = await import('../node/pictures.js');
  const picture = await render(curveChart(results, look), format);
  if (out !== undefined) await writeWhole(out, picture);
  return picture;
}
