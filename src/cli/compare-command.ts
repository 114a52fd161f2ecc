import type { Command } from 'commander';
import { addOptions, withExamples } from './flags.js';
import { runOptions } from './simulate-command.js';

export function define(command: Command): void {
  withExamples(command, 'compare --erasure 0.2:0.5:0.1 --trials 500 --report report.html');
  addOptions(command, ...runOptions('all', '1000'))
    .option('--report <file>', 'write the report: one HTML file that works offline')
    .action(async (options) => {
      const [{ compare }, { runAndPrint }] = await Promise.all([
        import('../jobs/simulate.js'),
        import('./run-and-print.js'),
      ]);
      await runAndPrint(compare, options);
    });
}
