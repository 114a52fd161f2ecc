import { loadCode } from '../jobs/load-code.js';
import { REPLAY_OPTIONS, replay } from '../jobs/replay.js';
import { type CommandDefinition, JSON_LINES } from './flags.js';
import { showReplay } from './print/show-replay.js';

export default {
  flags: { ...REPLAY_OPTIONS, json: JSON_LINES },
  examples: ['replay --erasure 0.4 --decoder bp sudoq --trial 6 --tanner stuck.svg --residual'],
  // A simulate command can be pasted as it is: these do not change a trial.
  ignored: ['trials', 'max-errors', 'precision', 'workers'],
  async run({ json, trials, maxErrors, precision, workers, erasure, trial, ...options }, _, write) {
    const result = await replay({ ...options, erasure, trial });
    await write(`${json ? JSON.stringify(result) : showReplay(result, await loadCode(options.code))}\n`);
  },
} satisfies CommandDefinition;
