import type { Checked, Given } from '../base/options.js';
import { commandLine } from '../base/text.js';
import { usualDecoders } from '../decoders/decoder-registry.js';
import { writeWhole } from '../node/files.js';
import { pictureFormatOf } from '../node/picture-format.js';
import { addModules } from '../node/user-module.js';
import { Components } from '../simulate/components.js';
import type { Experiment } from '../simulate/experiment.js';
import { COMPARE_TRIALS, designExperiment, EXPERIMENT_OPTIONS, trialsOption } from '../simulate/experiment.js';
import type { Result } from '../simulate/result.js';
import { CHANNEL, CODE, checkJob, decodersOption, OUTPUT_FILE, TITLE } from './job-options.js';
import { loadCode } from './load-code.js';
import { plot } from './plot.js';
import { RUN_OPTIONS, runExperiment } from './run-experiment.js';

export const SIMULATE_OPTIONS = {
  code: CODE,
  channel: CHANNEL,
  decoder: decodersOption(usualDecoders().join(' ')),
  ...EXPERIMENT_OPTIONS,
  plot: { ...OUTPUT_FILE, help: 'draw block error against ε: .svg, .png or .html' },
  title: TITLE,
  ...RUN_OPTIONS,
};

export const COMPARE_OPTIONS = {
  ...SIMULATE_OPTIONS,
  decoder: decodersOption('all'),
  trials: trialsOption(COMPARE_TRIALS),
  report: { ...OUTPUT_FILE, help: 'write the report: one HTML file that works offline' },
};

export type SimulateOptions = Given<typeof SIMULATE_OPTIONS>;
export type CompareOptions = Given<typeof COMPARE_OPTIONS>;

async function run(
  options: Checked<typeof SIMULATE_OPTIONS>,
  paired: boolean,
): Promise<{ experiment: Experiment; results: Result[] }> {
  if (options.plot !== undefined) pictureFormatOf(options.plot);
  const components = new Components(await loadCode(options.code));
  await addModules(components, options.decoder, options.channel, options.erasure);
  const experiment = designExperiment(components, options, paired);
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
  return (await run(checkJob(SIMULATE_OPTIONS, options), false)).results;
}

/** The command that gives the same counts. */
function commandOf({ request }: Experiment, code: string, results: readonly Result[]): string {
  const { channel, rates: erasure, decoders: decoder, maxErrors, precision, seed } = request;
  const trials = results.reduce((most, result) => Math.max(most, result.trials), request.maxTrials);
  const rules = { trials, 'max-errors': maxErrors, precision, seed };
  return commandLine('compare', { code, channel, erasure, decoder, ...rules, report: 'report.html' });
}

/**
 * Like `simulate`, and also sets each decoder against its fair reference, word by word: `unique` if it abstains, `ml` if
 * it guesses. The default is all decoders and 1,000 trials.
 */
export async function compare(given: CompareOptions = {}): Promise<Result[]> {
  const options = checkJob(COMPARE_OPTIONS, given);
  const { experiment, results } = await run(options, true);
  if (options.report !== undefined && results.length > 0) {
    const { comparisonReport } = await import('../report/comparison.js');
    const { vegaSource } = await import('../node/pictures.js');
    const command = commandOf(experiment, options.code, results);
    const about = { title: options.title, command, interrupted: options.signal?.aborted === true };
    await writeWhole(options.report, comparisonReport(results, about, vegaSource()));
  }
  return results;
}
