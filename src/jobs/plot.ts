import { checkOptions, oneOf } from '../base/arguments.js';
import { SudoqError } from '../base/errors.js';
import { distinct } from '../base/lists.js';
import { decoderList } from '../decoders/decoder-registry.js';
import { checkOutputs, writeWhole } from '../node/files.js';
import { pictureFormatOf } from '../node/picture-format.js';
import { curveChart, METRICS, type Metric } from '../report/curves.js';
import { merge, type ResultSources } from './merge.js';

export interface PlotOptions {
  /** The file to write: `.svg`, `.png` or `.html`. */
  readonly out?: string;
  /** Draw only these decoders, spelt as in the results. */
  readonly decoder?: string | readonly string[];
  /** Default `block-error`. `cost` is the time for one word. */
  readonly metric?: Metric;
  /** The vertical axis. Default `log`, but `linear` for the success rate. */
  readonly scale?: 'log' | 'linear';
  /** The axis of ε. Default `linear`, but `log` if the rates span a factor of 50. */
  readonly xScale?: 'log' | 'linear';
  readonly title?: string;
}

/** Draws results against ε, one line for each code, channel and decoder. Returns the SVG or HTML text, or the PNG bytes. */
export async function plot(sources: ResultSources, options: PlotOptions = {}): Promise<string | Uint8Array> {
  checkOptions(options, ['out', 'decoder', 'metric', 'scale', 'xScale', 'title']);
  const { out, title } = options;
  const metric = oneOf('metric', options.metric ?? 'block-error', Object.keys(METRICS) as Metric[]);
  const [scale, xScale] = [options.scale, options.xScale].map((name) =>
    name === undefined ? name : oneOf('scale', name, ['log', 'linear'] as const),
  );
  checkOutputs(
    [out],
    [sources].flat().filter((source) => typeof source === 'string'),
  );
  const format = out === undefined ? 'svg' : pictureFormatOf(out);
  const all = await merge(sources);
  const present = distinct(all.map(({ decoder }) => decoder));
  const chosen =
    options.decoder === undefined
      ? present
      : decoderList(options.decoder).map((name) => oneOf('decoder', name, present));
  const results = all.filter(({ decoder }) => chosen.includes(decoder));
  if (results.length === 0) throw new SudoqError('there are no results to plot');
  const { render } = await import('../node/pictures.js');
  const picture = await render(curveChart(results, { metric, scale, xScale, title }), format);
  if (out !== undefined) await writeWhole(out, picture);
  return picture;
}
