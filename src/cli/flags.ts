import { type Command, Option as Flag } from 'commander';
import { numberOrText } from '../base/arguments.js';
import { SudoqError } from '../base/errors.js';
import { choice, flagOf, type Option, type Options, toggle } from '../base/options.js';
import { OUTPUT_FILE } from '../jobs/job-options.js';

// These flags say how to print, so the library has no such options.
export const OUT = { ...OUTPUT_FILE, help: 'write to this file, whole or not at all, instead of standard output' };
export const JSON_LINES = { ...toggle, help: 'print JSON, one object a line' };
export const RESULT_FLAGS = {
  format: { ...choice('<format>', ['table', 'csv', 'json']), help: 'what to print: table, csv or json' },
  json: { ...toggle, help: 'the same as --format json' },
};

/** The job checks the value and fills in the default, as it does for a caller of the library. */
function flagFor(name: string, { takes, help, default: fallback, numeric, once, required }: Option): Flag {
  const flag = new Flag(
    `--${flagOf(name)} ${takes}`.trim(),
    fallback === undefined ? help : `${help} (default: ${fallback})`,
  );
  if (numeric) flag.argParser(numberOrText);
  if (once)
    flag.argParser((value: string, previous: string | undefined) => {
      if (previous === undefined) return value;
      throw new SudoqError(
        `${flag.long} is given twice; make one run for each, and draw them together with sudoq plot`,
      );
    });
  return flag.makeOptionMandatory(required === true);
}

/** Gives a command the flags of some options, and examples in its help. */
export function declare(command: Command, options: Options, ...examples: string[]): Command {
  for (const [name, option] of Object.entries(options))
    if (option.takes !== undefined) command.addOption(flagFor(name, option));
  const lines = examples.map((example) => `  sudoq ${example}`);
  return command.addHelpText('after', `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.join('\n')}`);
}

export type ResultFormat = Parameters<typeof RESULT_FLAGS.format.check>[1];

export const resultFormat = (
  format: ResultFormat | undefined,
  json: boolean | undefined,
  fallback: ResultFormat,
): ResultFormat => RESULT_FLAGS.format.check('format', format ?? (json ? 'json' : fallback));
