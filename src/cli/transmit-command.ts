import type { Command } from 'commander';
import { addOptions, option, withExamples } from './flags.js';
import { emit, inputsOf } from './terminal.js';

export function define(command: Command): void {
  withExamples(command, 'transmit photo.words --erasure 0.02 --out received.words').argument(
    '[file]',
    'a word stream from encode',
  );
  addOptions(command, option.rate(), option.channel(), option.seed(), option.out()).action(
    async (file: string | undefined, { out, ...options }) => {
      const [{ transmit }, { readBytes, sourceName }] = await Promise.all([
        import('../jobs/transmit.js'),
        import('../node/files.js'),
      ]);
      const [input] = inputsOf([file]);
      await emit(transmit(readBytes(input), { ...options, name: sourceName(input) }), out, [input]);
    },
  );
}
