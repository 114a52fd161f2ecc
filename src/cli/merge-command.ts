import type { Command } from 'commander';
import { addOptions, option, withExamples } from './flags.js';
import { emit, inputsOf, outputFile } from './terminal.js';

export function define(command: Command): void {
  withExamples(command, 'merge part-*.csv --out all.csv')
    .argument('[files...]', 'results of simulate, compare or merge')
    .option('--out <file>', 'write the pooled results as CSV or .json');
  addOptions(command, option.format('csv, but table with --out'), option.asJson()).action(
    async (files: string[], options) => {
      const [{ merge }, { showResults }] = await Promise.all([
        import('../jobs/merge.js'),
        import('./print/show-results.js'),
      ]);
      const out = outputFile(options.out);
      await emit(
        showResults(await merge(inputsOf(files), { out }), options.format ?? (out === undefined ? 'csv' : 'table')),
      );
    },
  );
}
