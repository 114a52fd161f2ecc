// Each command loads the library only when it runs, so that `--help` and usage errors are instant.

import { Command, CommanderError } from 'commander';
import { messageOf, SudoqError } from '../base/errors.js';
import { VERSION } from '../base/package.js';
import { addCompare } from './compare.js';
import { addDecode } from './decode.js';
import { addEncode } from './encode.js';
import { addHunt } from './hunt.js';
import { addInfo } from './info.js';
import { addInspect } from './inspect.js';
import { addMerge } from './merge.js';
import { withExamples } from './options.js';
import { addPlot } from './plot.js';
import { addReplay } from './replay.js';
import { addSimulate } from './simulate.js';
import { addSolve } from './solve.js';
import { addTanner } from './tanner.js';
import { EXIT, notify, watchInterrupts } from './terminal.js';
import { addTransmit } from './transmit.js';
import { addWorker } from './worker.js';

const COMMANDS = [
  addSimulate,
  addCompare,
  addPlot,
  addMerge,
  addReplay,
  addWorker,
  addEncode,
  addTransmit,
  addDecode,
  addSolve,
  addInspect,
  addHunt,
  addTanner,
  addInfo,
];

/** Commander quotes the arguments that it does not know, and one may be a URL with a password. */
const withoutPasswords = (text: string): string => text.replace(/(\w+:\/\/)\S*@/g, '$1***@');

export async function main(argv: readonly string[]): Promise<void> {
  const program = new Command('sudoq')
    .description('Sudoku erasure codes over the quantum erasure channel, with classical and SudoQ decoders.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({
      outputError: (text) =>
        notify(
          withoutPasswords(text)
            .replace(/^error: /, '')
            .trim()
            .replace('\n', ' '),
        ),
    });
  withExamples(
    program,
    'simulate --erasure 0.1:0.5:0.1 --decoder bp ml sudoq --trials 1000 --plot curve.svg',
    'simulate --help',
  );
  for (const add of COMMANDS) add(program);
  // A reader such as `head` has seen enough. That is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') notify(`cannot write to standard output: ${messageOf(error)}`);
    process.exit(error.code === 'EPIPE' ? EXIT.done : EXIT.badInput);
  });
  process.stderr.on('error', () => {});
  watchInterrupts();
  try {
    await program.parseAsync(argv);
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
      return;
    }
    notify(
      error instanceof SudoqError
        ? withoutPasswords(error.message)
        : `unexpected fault: ${messageOf(error)}; SUDOQ_DEBUG=1 shows where`,
    );
    if (process.env.SUDOQ_DEBUG) console.error(error);
    // Input that is still open, or a lost connection, must not keep a failed command alive.
    process.stdout.write('', () => process.exit(EXIT.badInput));
  }
}
