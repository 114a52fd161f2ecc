import { type Command, Option } from 'commander';
import { addOptions, numeric, option, withExamples } from './flags.js';
import { emit } from './terminal.js';

export function define(command: Command): void {
  withExamples(command, 'replay --erasure 0.4 --decoder bp sudoq --trial 6 --tanner stuck.svg --residual');
  addOptions(
    command,
    numeric('--trial <number>', 'from the failing trials that simulate or compare listed').makeOptionMandatory(),
    option.rate(),
    option.code(),
    option.channel(),
    option.decoders('bp unique ml sudoq'),
    option.seed(),
    new Option('--tanner <file>', 'draw the Tanner graph with the received word, in the format of the extension'),
    option.residual(),
    option.json(),
    // A simulate command can be pasted as it is: these do not change a trial.
    ...['trials', 'max-errors', 'precision', 'workers'].map((name) => new Option(`--${name} <ignored>`).hideHelp()),
  ).action(async ({ json, code, channel, erasure, seed, trial, decoder, tanner, residual }) => {
    const [{ replay }, { showReplay }] = await Promise.all([
      import('../jobs/replay.js'),
      import('./print/show-replay.js'),
    ]);
    const result = await replay({ code, channel, erasure, seed, trial, decoder, tanner, residual });
    await emit(`${json ? JSON.stringify(result) : await showReplay(result, code)}\n`);
  });
}
