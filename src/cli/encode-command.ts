import type { Command } from 'commander';
import { SudoqError } from '../base/errors.js';
import { addOptions, option, withExamples } from './flags.js';
import { emit, inputsOf } from './terminal.js';

/** What is no number stays text, for the library to refuse by name. */
const parseSymbols = (text: string): number[] =>
  (text.match(/[^\s,]+/g) ?? []).map((word) => (/^\d+$/.test(word) ? Number(word) : word) as number);

export function define(command: Command): void {
  withExamples(command, 'encode photo.png --out photo.words', 'encode --code sudoku4 --symbols "3 1 4 1"')
    .argument('[file]', 'the message')
    .option('--symbols <symbols>', "a message over the code's own alphabet, 1 to N, instead of a file");
  addOptions(command, option.code(), option.out()).action(async (file: string | undefined, { symbols, code, out }) => {
    const [{ encode }, { readBytes }] = await Promise.all([import('../jobs/encode.js'), import('../node/files.js')]);
    if (symbols !== undefined && file !== undefined) throw new SudoqError('give a file or --symbols, not both');
    const inputs = symbols === undefined ? inputsOf([file]) : [];
    await emit(
      encode(symbols === undefined ? readBytes(inputs[0]) : { symbols: parseSymbols(symbols) }, { code }),
      out,
      [...inputs, code],
    );
  });
}
