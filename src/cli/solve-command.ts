import type { Command } from 'commander';
import { addOptions, gridOptions, numeric, option, withExamples } from './flags.js';
import { emit, inputsOf, notify } from './terminal.js';

export function define(command: Command): void {
  withExamples(
    command,
    'solve puzzle.txt --decoder sudoq-collapse',
    'solve puzzle.txt --runs 100 --plot errors.svg --amplitudes square.svg',
  )
    .argument('[files...]', 'puzzles in almost any text, CSV or JSON form')
    .addOption(option.decoder('sudoq'))
    .addOption(numeric('--runs <count>', 'runs for each puzzle; above 1, it prints a summary (default: 1)'))
    .option('--start <file>', 'for sudoq: a JSON object whose "vectors" start the empty cells')
    .option('--vectors', 'print the last vectors, whatever the status')
    .option('--plot <file>', "for sudoq: draw the first puzzle's error by sweep: .svg, .png or .html")
    .option('--amplitudes <file>', "for sudoq: draw the amplitudes of the first puzzle's solution");
  addOptions(command, option.seed(), option.workers(), ...gridOptions(), option.json(), option.out()).action(
    async (files: string[], { json, out, ...options }) => {
      const { showSolutions } = await import('./print/show-solutions.js');
      const inputs = inputsOf(files);
      await emit(showSolutions(inputs, { ...options, onNotice: notify }, json), out, [
        ...inputs,
        options.code,
        options.start,
        options.plot,
        options.amplitudes,
      ]);
    },
  );
}
