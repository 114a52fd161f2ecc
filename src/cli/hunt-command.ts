import type { Command } from 'commander';
import { SudoqError } from '../base/errors.js';
import { GENERATE, HUNT_OPTIONS, hunt } from '../jobs/hunt.js';
import { pathsIn } from '../jobs/job-options.js';
import { declare, JSON_LINES, OUT } from './flags.js';
import { showFindings } from './print/show-findings.js';
import { emit, inputsOf, interruptSignal, notify } from './terminal.js';

export function define(command: Command): void {
  const flags = { generate: GENERATE, ...HUNT_OPTIONS, json: JSON_LINES, out: OUT };
  declare(command, flags, 'hunt puzzle.txt', 'hunt --generate 100 --code sudoku6')
    .argument('[files...]', 'grids in almost any text, CSV or JSON form')
    .action(async (files: string[], { json, out, generate, ...options }) => {
      if (generate !== undefined && files.length > 0) throw new SudoqError('give files or --generate, not both');
      const inputs = generate === undefined ? inputsOf(files) : [];
      const findings = hunt(generate === undefined ? inputs : { generate }, { ...options, onNotice: notify });
      await emit(showFindings(findings, json, interruptSignal()), out, [...inputs, ...pathsIn(HUNT_OPTIONS, options)]);
    });
}
