import type { Command } from 'commander';
import { MERGE_OPTIONS, merge } from '../jobs/merge.js';
import { declare, RESULT_FLAGS, resultFormat } from './flags.js';
import { showResults } from './print/show-results.js';
import { emit, inputsOf, outputFile } from './terminal.js';

export function define(command: Command): void {
  declare(command, { ...MERGE_OPTIONS, ...RESULT_FLAGS }, 'merge part-*.csv --out all.csv')
    .argument('[files...]', 'results of simulate, compare or merge')
    .action(async (files: string[], options) => {
      const out = outputFile(options.out);
      const format = resultFormat(options.format, options.json, out === undefined ? 'csv' : 'table');
      await emit(showResults(await merge(inputsOf(files), { out }), format));
    });
}
