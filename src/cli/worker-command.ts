import type { Command } from 'commander';
import { option, withExamples } from './flags.js';
import { interruptSignal, notify } from './terminal.js';

export function define(command: Command): void {
  withExamples(command, 'worker --redis redis://localhost:6379')
    .requiredOption('--redis <url>', 'the server that simulate or compare is given too')
    .addOption(option.workers())
    .action(async (options) => {
      const { worker } = await import('../jobs/worker.js');
      await worker({ ...options, signal: interruptSignal(), onNotice: notify });
      process.exit();
    });
}
