import type { Command } from 'commander';
import { SudoqError } from '../base/errors.js';
import { text } from '../base/options.js';
import { ENCODE_OPTIONS, encode } from '../jobs/encode.js';
import { pathsIn } from '../jobs/job-options.js';
import { readBytes } from '../node/files.js';
import { declare, OUT } from './flags.js';
import { emit, inputsOf } from './terminal.js';

const SYMBOLS = { ...text('<symbols>'), help: "a message over the code's own alphabet, 1 to N, instead of a file" };

/** What is no number stays text, for the library to refuse by name. */
const parseSymbols = (written: string): number[] =>
  (written.match(/[^\s,]+/g) ?? []).map((word) => (/^\d+$/.test(word) ? Number(word) : word) as number);

export function define(command: Command): void {
  declare(
    command,
    { symbols: SYMBOLS, ...ENCODE_OPTIONS, out: OUT },
    'encode photo.png --out photo.words',
    'encode --code sudoku4 --symbols "3 1 4 1"',
  )
    .argument('[file]', 'the message')
    .action(async (file: string | undefined, { symbols, out, ...options }) => {
      if (symbols !== undefined && file !== undefined) throw new SudoqError('give a file or --symbols, not both');
      const inputs = symbols === undefined ? inputsOf([file]) : [];
      const message = symbols === undefined ? readBytes(inputs[0]) : { symbols: parseSymbols(symbols) };
      await emit(encode(message, options), out, [...inputs, ...pathsIn(ENCODE_OPTIONS, options)]);
    });
}
