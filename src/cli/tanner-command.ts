import type { Command } from 'commander';
import { addOptions, gridOptions, option, withExamples } from './flags.js';
import { emit, notify, outputFile } from './terminal.js';

export function define(command: Command): void {
  withExamples(command, 'tanner --code sudoku4 --out graph.svg', 'tanner --grid puzzle.txt --residual --format tikz')
    .option(
      '--format <format>',
      'svg, dot, graphml, json, alist, mtx or tikz (default: by the extension of --out, else svg)',
    )
    .option('--grid <file>', 'overlay a received word: known cells, those that bp recovers, and the stopping set');
  addOptions(command, option.residual(), option.title(), ...gridOptions(), option.out()).action(async (options) => {
    const { tanner } = await import('../jobs/tanner.js');
    const out = outputFile(options.out);
    const text = await tanner({ ...options, out, onNotice: notify });
    if (out === undefined) await emit(text);
  });
}
