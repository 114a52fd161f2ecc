// The options that several commands share, so that one idea has one name and one description.

import { type Command, Option } from 'commander';
import { numberOrText } from '../base/arguments.js';
import { SudoqError } from '../base/errors.js';

export const numeric = (flags: string, description: string): Option =>
  new Option(flags, description).argParser(numberOrText);

/** For what a user may expect to add up, as rates and decoders do. */
const once = (option: Option): Option =>
  option.argParser((value: string, previous: string | undefined) => {
    if (previous === undefined) return value;
    throw new SudoqError(
      `${option.long} is given twice; make one run for each, and draw them together with sudoq plot`,
    );
  });

const DECODERS =
  'peeling, bp, unique, ml, bp-guess, sinkhorn, sudoq, sudoq-collapse, mixed; as name:key=value,…; or the path of a module';

export const option = {
  code: (fallback = 'sudoku9') =>
    once(
      new Option(
        '--code <code>',
        `such as sudoku4, sudoku3x2, latin5, diagonal9, semipandiagonal7 or my.alist (default: ${fallback})`,
      ),
    ),
  channel: () =>
    once(
      new Option(
        '--channel <channel>',
        'erasure, fixed, burst:length=4, packet:unit=row, or the path of a module (default: erasure)',
      ),
    ),
  rate: () => new Option('--erasure <rate>', 'the erasure rate ε, from 0 to 1').makeOptionMandatory(),
  decoder: (fallback: string) => new Option('--decoder <decoder>', `${DECODERS} (default: ${fallback})`),
  decoders: (fallback: string) => new Option('--decoder <decoders...>', `${DECODERS} (default: ${fallback})`),
  seed: () => numeric('--seed <number>', 'one seed gives one result (default: 1)'),
  workers: () => numeric('--workers <count>', 'worker threads (default: one for each core)'),
  out: () => new Option('--out <file>', 'write to this file, whole or not at all, instead of standard output'),
  title: () => new Option('--title <text>', 'the title of the picture'),
  json: () => new Option('--json', 'print JSON, one object a line'),
  format: (fallback: string) =>
    new Option('--format <format>', `what to print (default: ${fallback})`).choices(['table', 'csv', 'json']),
  asJson: () => new Option('--json', 'the same as --format json').implies({ format: 'json' }),
  residual: () => new Option('--residual', 'keep only the stopping set: the part of the graph that bp cannot recover'),
};

export const addOptions = (command: Command, ...options: Option[]): Command =>
  options.reduce((result, next) => result.addOption(next), command);

/** For the commands that read grids. */
export const gridOptions = (): Option[] => [
  option.code('Sudoku of the size of the grid'),
  numeric('--size <side>', 'the side of a grid, where a file can be read in two ways'),
  new Option('--alphabet <symbols>', 'the symbols in order, such as 0123456789ABCDEF'),
  new Option('--field <name>', 'the JSON key or CSV column that holds the grid'),
];

export const withExamples = (command: Command, ...examples: string[]): Command =>
  command.addHelpText(
    'after',
    `\nExample${examples.length > 1 ? 's' : ''}:\n${examples.map((example) => `  sudoq ${example}`).join('\n')}`,
  );
