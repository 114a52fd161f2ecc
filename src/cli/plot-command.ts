import { PLOT_OPTIONS, plot } from '../jobs/plot.js';
import { type CommandDefinition, RESULT_FILES } from './flags.js';
import { inputsOf, outputFile } from './terminal.js';

export default {
  flags: PLOT_OPTIONS,
  argument: RESULT_FILES,
  examples: ['plot sudoku.csv latin.csv --metric success-rate --out curve.png'],
  async run({ out, ...options }, files, write) {
    const picture = await plot(inputsOf(files), { ...options, out: outputFile(out) });
    if (outputFile(out) === undefined) await write(String(picture));
  },
} satisfies CommandDefinition;
