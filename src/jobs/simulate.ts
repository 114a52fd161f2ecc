import { checkOptions } from '../base/arguments.js';
import { commandLine } from '../base/text.js';
import { DECODERS, definitionOf, USUAL_DECODERS } from '../decoders/decoder-registry.js';
import { checkOutputs, writeWhole } from '../node/files.js';
import { pictureFormatOf } from '../node/picture-format.js';
import type { Result } from '../simulate/result.js';
import { designExperiment, type Experiment, type ExperimentOptions } from './experiment.js';
import { filesOfCode } from './load-code.js';
import { plot } from './plot.js';
import { type RunOptions, runExperiment } from './run-experiment.js';

export interface SimulateOptions extends ExperimentOptions, RunOptions {
  /** Draw block error against ε in this file: `.svg`, `.png` or `.html`. */
  readonly plot?: string;
  /** The title of the plot and the report. */
  readonly title?: string;
}

export interface CompareOptions extends SimulateOptions {
  /** Write the report, one HTML file that works offline. */
  readonly report?: string;
}

const OPTIONS =
  'code channel erasure decoder trials maxErrors precision method seed workers out plot title redis wait signal onProgress onNotice'.split(
    ' ',
  );

async function run(
  options: CompareOptions,
  decoders: readonly string[],
  paired: boolean,
): Promise<{ experiment: Experiment; results: Result[] }> {
  checkOutputs([options.out, options.plot, options.report], filesOfCode(options.code));
  if (options.plot !== undefined) pictureFormatOf(options.plot);
  const experiment = await designExperiment({ ...options, decoder: options.decoder ?? decoders }, paired);
  const results = await runExperiment(experiment, options);
  if (options.plot !== undefined && results.length > 0)
    await plot(results, { out: options.plot, title: options.title });
  return { experiment, results };
}

/**
 * Measures block error against the erasure rate, with 95% intervals. Every decoder sees the same words.
 * The default decoders are `bp`, `unique`, `ml` and `sudoq`, and the default is 10,000 trials.
 */
export async function simulate(options: SimulateOptions = {}): Promise<Result[]> {
  checkOptions(options, OPTIONS);
  const fits = (name: string): boolean => options.method !== 'exact' || definitionOf(name)?.deterministic === true;
  return (await run(options, USUAL_DECODERS.filter(fits), false)).results;
}

/** The command that gives the same counts. */
function commandOf({ request }: Experiment, { code = 'sudoku9' }: CompareOptions, results: readonly Result[]): string {
  const { channel, rates, decoders, maxErrors, precision, seed } = request;
  const maxTrials = results.reduce((most, { trials }) => Math.max(most, trials), request.maxTrials);
  return commandLine('compare', {
    code,
    channel,
    erasure: rates,
    decoder: decoders,
    trials: maxTrials,
    'max-errors': maxErrors,
    precision,
    seed,
    report: 'report.html',
  });
}

/**
 * Like `simulate`, and also sets each decoder against its fair reference, word by word: `unique` if it abstains, `ml` if
 * it guesses. The default is all decoders and 1,000 trials.
 */
export async function compare(options: CompareOptions = {}): Promise<Result[]> {
  checkOptions(options, [...OPTIONS, 'report']);
  const all = DECODERS.flatMap(({ name }) => (name === 'sudoq' ? [name, 'sudoq:readout=argmax'] : [name]));
  const { experiment, results } = await run(options, all, true);
  if (options.report !== undefined && results.length > 0) {
    const { comparisonReport } = await import('../report/comparison.js');
    const about = {
      title: options.title,
      command: commandOf(experiment, options, results),
      interrupted: options.signal?.aborted === true,
    };
    await writeWhole(options.report, comparisonReport(results, about));
  }
  return results;
}
