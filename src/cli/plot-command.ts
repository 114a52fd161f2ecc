import type { Command } from 'commander';
import { option, withExamples } from './flags.js';
import { emit, inputsOf, outputFile } from './terminal.js';

export function define(command: Command): void {
  withExamples(command, 'plot sudoku.csv latin.csv --metric success-rate --out curve.png')
    .argument('[files...]', 'results of simulate, compare or merge')
    .option('--out <file>', '.svg, .png or .html (default: SVG on standard output)')
    .option('--decoder <decoders...>', 'draw only these (default: all in the files)')
    .option('--metric <metric>', 'block-error, success-rate, symbol-error, cost or iterations (default: block-error)')
    .option('--scale <scale>', 'log or linear (default: log, but linear for success-rate)')
    .option('--x-scale <scale>', 'the same for ε (default: linear, but log if the rates span a factor of 50)')
    .addOption(option.title())
    .action(async (files: string[], options) => {
      const { plot } = await import('../jobs/plot.js');
      const out = outputFile(options.out);
      const picture = await plot(inputsOf(files), { ...options, out });
      if (out === undefined) await emit(String(picture));
    });
}
