import type { Command } from 'commander';
import { WORKER_OPTIONS, worker } from '../jobs/worker.js';
import { declare } from './flags.js';
import { interruptSignal, notify } from './terminal.js';

export function define(command: Command): void {
  declare(command, WORKER_OPTIONS, 'worker --redis redis://localhost:6379').action(async (options) => {
    await worker({ ...options, signal: interruptSignal(), onNotice: notify });
    process.exit();
  });
}
