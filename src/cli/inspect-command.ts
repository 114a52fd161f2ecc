import type { Command } from 'commander';
import { addOptions, gridOptions, numeric, option, withExamples } from './flags.js';
import { emit, inputsOf, notify } from './terminal.js';

export function define(command: Command): void {
  withExamples(command, 'inspect puzzle.txt').argument('[files...]', 'grids in almost any text, CSV or JSON form');
  addOptions(
    command,
    numeric('--max-completions <count>', 'stop counting completions here (default: 100000)'),
    numeric('--runs <count>', 'runs of Algorithm 1 on a grid that no proof settles (default: 20)'),
    option.seed(),
    option.workers(),
    ...gridOptions(),
    option.json(),
    option.out(),
  ).action(async (files: string[], { json, out, ...options }) => {
    const [{ inspect }, { showInspections }] = await Promise.all([
      import('../jobs/inspect.js'),
      import('./print/show-inspections.js'),
    ]);
    const inputs = inputsOf(files);
    await emit(showInspections(inspect(inputs, { ...options, onNotice: notify }), json), out, [
      ...inputs,
      options.code,
    ]);
  });
}
