import type { Command } from 'commander';
import { INSPECT_OPTIONS, inspect } from '../jobs/inspect.js';
import { pathsIn } from '../jobs/job-options.js';
import { declare, JSON_LINES, OUT } from './flags.js';
import { showInspections } from './print/show-inspections.js';
import { emit, inputsOf, notify } from './terminal.js';

export function define(command: Command): void {
  declare(command, { ...INSPECT_OPTIONS, json: JSON_LINES, out: OUT }, 'inspect puzzle.txt')
    .argument('[files...]', 'grids in almost any text, CSV or JSON form')
    .action(async (files: string[], { json, out, ...options }) => {
      const inputs = inputsOf(files);
      const inspections = inspect(inputs, { ...options, onNotice: notify });
      await emit(showInspections(inspections, json), out, [...inputs, ...pathsIn(INSPECT_OPTIONS, options)]);
    });
}
