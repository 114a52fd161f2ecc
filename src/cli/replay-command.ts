import { type Command, Option } from 'commander';
import { loadCode } from '../jobs/load-code.js';
import { REPLAY_OPTIONS, replay } from '../jobs/replay.js';
import { declare, JSON_LINES } from './flags.js';
import { showReplay } from './print/show-replay.js';
import { emit } from './terminal.js';

export function define(command: Command): void {
  const example = 'replay --erasure 0.4 --decoder bp sudoq --trial 6 --tanner stuck.svg --residual';
  declare(command, { ...REPLAY_OPTIONS, json: JSON_LINES }, example);
  // A simulate command can be pasted as it is: these do not change a trial.
  for (const name of ['trials', 'max-errors', 'precision', 'workers'])
    command.addOption(new Option(`--${name} <ignored>`).hideHelp());
  command.action(async ({ json, trials, maxErrors, precision, workers, ...options }) => {
    const result = await replay(options);
    await emit(`${json ? JSON.stringify(result) : showReplay(result, await loadCode(options.code))}\n`);
  });
}
