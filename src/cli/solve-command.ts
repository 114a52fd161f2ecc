import type { Command } from 'commander';
import { pathsIn } from '../jobs/job-options.js';
import { SOLVE_OPTIONS } from '../jobs/solve.js';
import { declare, JSON_LINES, OUT } from './flags.js';
import { showSolutions } from './print/show-solutions.js';
import { emit, inputsOf, notify } from './terminal.js';

export function define(command: Command): void {
  declare(
    command,
    { ...SOLVE_OPTIONS, json: JSON_LINES, out: OUT },
    'solve puzzle.txt --decoder sudoq-collapse',
    'solve puzzle.txt --runs 100 --plot errors.svg --amplitudes square.svg',
  )
    .argument('[files...]', 'puzzles in almost any text, CSV or JSON form')
    .action(async (files: string[], { json, out, ...options }) => {
      const inputs = inputsOf(files);
      const text = showSolutions(inputs, { ...options, onNotice: notify }, json);
      await emit(text, out, [...inputs, ...pathsIn(SOLVE_OPTIONS, options)]);
    });
}
