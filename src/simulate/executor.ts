import { startThreads } from '../node/threads.js';
import type { Batch, BatchResult } from './batch.js';

/** Runs batches somewhere: on worker threads, or on other machines. */
export interface Executor {
  /** How many batches should be under way to keep it busy. */
  readonly slots: number;
  run(batch: Batch): Promise<BatchResult>;
  /** Abandons what is still under way. */
  close(): Promise<void>;
}

export function localExecutor(workers: number): Executor {
  return { slots: 2 * workers, ...startThreads<Batch, BatchResult>('src/simulate/batch.js', workers) };
}
