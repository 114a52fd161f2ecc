import type { Command } from 'commander';
import { DECODE_OPTIONS } from '../jobs/decode.js';
import { declare, OUT } from './flags.js';
import { inputsOf } from './terminal.js';
import { writeMessage } from './write-message.js';

export function define(command: Command): void {
  declare(command, { ...DECODE_OPTIONS, out: OUT }, 'decode received.words --decoder sudoq --out copy.png')
    .argument('[file]', 'a word stream from encode or transmit')
    .action((file: string | undefined, { out, ...options }) => writeMessage(inputsOf([file])[0], options, out));
}
