import type { Command } from 'commander';
import { SudoqError } from '../base/errors.js';
import { addOptions, gridOptions, numeric, option, withExamples } from './flags.js';
import { emit, inputsOf, notify } from './terminal.js';

export function define(command: Command): void {
  withExamples(command, 'hunt puzzle.txt', 'hunt --generate 100 --code sudoku6')
    .argument('[files...]', 'grids in almost any text, CSV or JSON form')
    .addOption(numeric('--generate <count>', 'test random minimal grids instead, every second one with a false clue'))
    .addOption(numeric('--runs <count>', 'runs of Algorithm 1 on a grid that no proof settles (default: 20)'))
    .option('--save <folder>', 'where to save candidate counterexamples (default: here)');
  addOptions(command, option.seed(), option.workers(), ...gridOptions(), option.json(), option.out()).action(
    async (files: string[], { json, out, generate, ...options }) => {
      const [{ hunt }, { showFindings }] = await Promise.all([
        import('../jobs/hunt.js'),
        import('./print/show-findings.js'),
      ]);
      if (generate !== undefined && files.length > 0) throw new SudoqError('give files or --generate, not both');
      const grids = generate === undefined ? inputsOf(files) : { generate };
      await emit(showFindings(hunt(grids, { ...options, onNotice: notify }), json), out, [...files, options.code]);
    },
  );
}
