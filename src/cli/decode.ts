import type { Command } from 'commander';
import { addCommand, addOptions, option } from './options.js';
import { inputsOf } from './terminal.js';

export function addDecode(program: Command): void {
  const command = addCommand(
    program,
    'decode',
    'restore the message of a word stream, or name the lost blocks',
    'decode received.words --decoder sudoq --out copy.png',
  )
    .argument('[file]', 'a word stream from encode or transmit')
    .option('--partial', 'write what was recovered even if blocks are lost, with zeros in the gaps, and list the gaps');
  addOptions(command, option.decoder('unique'), option.seed(), option.out()).action(
    async (file: string | undefined, { out, ...options }) => {
      const { printMessage } = await import('./print/message.js');
      await printMessage(inputsOf([file])[0], options, out);
    },
  );
}
