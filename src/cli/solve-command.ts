import { SOLVE_OPTIONS } from '../jobs/solve.js';
import { type CommandDefinition, GRID_FILES, JSON_LINES, OUT } from './flags.js';
import { showSolutions } from './print/show-solutions.js';
import { inputsOf, notify } from './terminal.js';

export default {
  flags: { ...SOLVE_OPTIONS, json: JSON_LINES, out: OUT },
  argument: GRID_FILES,
  examples: [
    'solve puzzle.txt --decoder sudoq-collapse',
    'solve puzzle.txt --runs 100 --plot errors.svg --amplitudes square.svg',
  ],
  run: ({ json, out, ...options }, files, write) =>
    write(showSolutions(inputsOf(files), { ...options, onNotice: notify }, json), out),
} satisfies CommandDefinition;
