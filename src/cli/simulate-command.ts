import type { Command } from 'commander';
import { SIMULATE_OPTIONS, simulate } from '../jobs/simulate.js';
import { declare, RESULT_FLAGS } from './flags.js';
import { runAndPrint } from './run-and-print.js';

export function define(command: Command): void {
  declare(
    command,
    { ...SIMULATE_OPTIONS, ...RESULT_FLAGS },
    'simulate --erasure 0.1:0.5:0.1 --decoder bp ml sudoq --trials 1000 --out results.csv --plot curve.svg',
    'simulate --erasure 0.002 0.01 0.1 --decoder unique --method stratified --precision 0.25',
  ).action((options) => runAndPrint(simulate, options));
}
