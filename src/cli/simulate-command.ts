import { type Command, Option } from 'commander';
import { addOptions, numeric, option, withExamples } from './flags.js';

/** The options of `simulate`, which `compare` has too. */
export const runOptions = (decoders: string, trials: string): Option[] => [
  option.code(),
  option.channel(),
  new Option('--erasure <rates...>', 'rates as 0.3, a list, or start:stop:step (default: 0.1:0.7:0.1)'),
  option.decoders(decoders),
  numeric('--trials <count>', `the most trials for each decoder and rate (default: ${trials}; 1e9 with --precision)`),
  numeric('--max-errors <count>', 'stop a decoder at a rate after this many errors'),
  numeric('--precision <share>', "stop when the interval's half-width is this share of the estimate, such as 0.1"),
  new Option('--method <method>', 'direct; stratified, for rare errors; or exact, for 4×4 (default: direct)'),
  option.seed(),
  option.workers(),
  option.format('table'),
  option.asJson(),
  new Option('--out <file>', 'results as CSV or .json; also the checkpoint, from which the same command resumes'),
  new Option('--plot <file>', 'draw block error against ε: .svg, .png or .html'),
  option.title(),
  new Option('--redis <url>', 'run on the machines of `sudoq worker`'),
  numeric('--wait <seconds>', 'how long to wait for a worker, or for Redis to come back (default: 20)'),
];

export function define(command: Command): void {
  withExamples(
    command,
    'simulate --erasure 0.1:0.5:0.1 --decoder bp ml sudoq --trials 1000 --out results.csv --plot curve.svg',
    'simulate --erasure 0.002 0.01 0.1 --decoder unique --method stratified --precision 0.25',
  );
  addOptions(command, ...runOptions('bp unique ml sudoq', '10000')).action(async (options) => {
    const [{ simulate }, { runAndPrint }] = await Promise.all([
      import('../jobs/simulate.js'),
      import('./run-and-print.js'),
    ]);
    await runAndPrint(simulate, options);
  });
}
