import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Piscina } from 'piscina';
import { wholeNumber } from '../base/arguments.js';
import { messageOf, revived, SudoqError } from '../base/errors.js';

export const checkWorkers = (workers: unknown = Math.min(availableParallelism(), 256)): number =>
  wholeNumber('workers', workers, 1, 256);

export interface Threads<Task, Result> {
  run(task: Task): Promise<Result>;
  close(): Promise<void>;
}

/** Worker threads that run the default export of a built module. */
export function startThreads<Task, Result>(module: string, workers: number): Threads<Task, Result> {
  const url = new URL(`../../${module}`, import.meta.url).href;
  const pool = new Piscina<{ url: string; task: Task }, Result>({
    filename: fileURLToPath(new URL('./thread-entry.cjs', import.meta.url)),
    minThreads: 0,
    maxThreads: workers,
    idleTimeout: 600_000,
    // One task waits in each thread's inbox, so that a busy main thread leaves no core idle.
    concurrentTasksPerWorker: 2,
    // A thread that inherited --input-type from `node -e` would refuse to load a file.
    execArgv: process.execArgv.some((argument) => argument.startsWith('--input-type')) ? [] : undefined,
    // Trials make only short-lived garbage. A small nursery keeps memory flat however long a run lasts.
    resourceLimits: { maxYoungGenerationSizeMb: 4 },
  });
  // A thread that dies also rejects its tasks, which is where the cause is reported.
  pool.on('error', () => {});
  return {
    run: (task) =>
      pool.run({ url, task }).catch((thrown) => {
        const error = revived(thrown);
        throw error instanceof SudoqError
          ? error
          : new SudoqError(`a worker thread stopped: ${messageOf(error)}`, { cause: error });
      }),
    close: () => pool.destroy(),
  };
}

const SECONDS_PER_TASK = 0.1;

/** Sizes tasks to last about a tenth of a second, whether an item takes a microsecond or a minute. */
export class Pace {
  size = 1;

  record(items: number, seconds: number): void {
    const fitting = Math.floor((items * SECONDS_PER_TASK) / Math.max(seconds, 1e-6));
    this.size = Math.max(1, Math.min(fitting, Math.max(this.size, 4 * items)));
  }
}
