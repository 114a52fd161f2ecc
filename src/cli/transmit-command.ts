import type { Command } from 'commander';
import { pathsIn } from '../jobs/job-options.js';
import { TRANSMIT_OPTIONS, transmit } from '../jobs/transmit.js';
import { readBytes, sourceName } from '../node/files.js';
import { declare, OUT } from './flags.js';
import { emit, inputsOf } from './terminal.js';

export function define(command: Command): void {
  declare(command, { ...TRANSMIT_OPTIONS, out: OUT }, 'transmit photo.words --erasure 0.02 --out received.words')
    .argument('[file]', 'a word stream from encode')
    .action(async (file: string | undefined, { out, ...options }) => {
      const [input] = inputsOf([file]);
      const stream = transmit(readBytes(input), { ...options, name: sourceName(input) });
      await emit(stream, out, [input, ...pathsIn(TRANSMIT_OPTIONS, options)]);
    });
}
