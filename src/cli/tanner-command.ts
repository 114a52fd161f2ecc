import type { Command } from 'commander';
import { TANNER_OPTIONS, tanner } from '../jobs/tanner.js';
import { declare } from './flags.js';
import { emit, notify, outputFile } from './terminal.js';

export function define(command: Command): void {
  declare(
    command,
    TANNER_OPTIONS,
    'tanner --code sudoku4 --out graph.svg',
    'tanner --grid puzzle.txt --residual --format tikz',
  ).action(async (options) => {
    const out = outputFile(options.out);
    const text = await tanner({ ...options, out, onNotice: notify });
    if (out === undefined) await emit(text);
  });
}
