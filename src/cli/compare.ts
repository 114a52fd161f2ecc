import type { Command } from 'commander';
import { addCommand, addOptions } from './options.js';
import { runOptions } from './simulate.js';

export function addCompare(program: Command): void {
  const command = addCommand(
    program,
    'compare',
    'set classical against quantum decoders, word by word',
    'compare --erasure 0.2:0.5:0.1 --trials 500 --report report.html',
  );
  addOptions(command, ...runOptions('all', '1000'))
    .option('--report <file>', 'write the report: one HTML file that works offline')
    .action(async (options) => {
      const [{ compare }, { runAndPrint }] = await Promise.all([
        import('../jobs/simulate.js'),
        import('./print/run.js'),
      ]);
      await runAndPrint(compare, options);
    });
}
