import type { Command } from 'commander';
import { addCommand, option } from './options.js';
import { interruptSignal, notify } from './terminal.js';

export function addWorker(program: Command): void {
  addCommand(
    program,
    'worker',
    "lend this machine's cores to runs that use --redis",
    'worker --redis redis://localhost:6379',
  )
    .requiredOption('--redis <url>', 'the server that simulate or compare is given too')
    .addOption(option.workers())
    .action(async (options) => {
      const { worker } = await import('../jobs/worker.js');
      await worker({ ...options, signal: interruptSignal(), onNotice: notify });
      process.exit();
    });
}
