import type { Command } from 'commander';
import { COMPARE_OPTIONS, compare } from '../jobs/simulate.js';
import { declare, RESULT_FLAGS } from './flags.js';
import { runAndPrint } from './run-and-print.js';

export function define(command: Command): void {
  const example = 'compare --erasure 0.2:0.5:0.1 --trials 500 --report report.html';
  declare(command, { ...COMPARE_OPTIONS, ...RESULT_FLAGS }, example).action((options) => runAndPrint(compare, options));
}
