import type { Command } from 'commander';
import { PLOT_OPTIONS, plot } from '../jobs/plot.js';
import { declare } from './flags.js';
import { emit, inputsOf, outputFile } from './terminal.js';

export function define(command: Command): void {
  declare(command, PLOT_OPTIONS, 'plot sudoku.csv latin.csv --metric success-rate --out curve.png')
    .argument('[files...]', 'results of simulate, compare or merge')
    .action(async (files: string[], options) => {
      const out = outputFile(options.out);
      const picture = await plot(inputsOf(files), { ...options, out });
      if (out === undefined) await emit(String(picture));
    });
}
