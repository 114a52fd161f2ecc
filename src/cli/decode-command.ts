import type { Command } from 'commander';
import { addOptions, option, withExamples } from './flags.js';
import { inputsOf } from './terminal.js';

export function define(command: Command): void {
  withExamples(command, 'decode received.words --decoder sudoq --out copy.png')
    .argument('[file]', 'a word stream from encode or transmit')
    .option('--partial', 'write what was recovered even if blocks are lost, with zeros in the gaps, and list the gaps');
  addOptions(command, option.decoder('unique'), option.seed(), option.out()).action(
    async (file: string | undefined, { out, ...options }) => {
      const { printMessage } = await import('./write-message.js');
      await printMessage(inputsOf([file])[0], options, out);
    },
  );
}
