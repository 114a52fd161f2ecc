import { checkOptions } from '../base/arguments.js';
import { serve } from '../node/cluster/cluster-worker.js';
import { connect } from '../node/cluster/redis.js';
import { checkWorkers } from '../node/threads.js';

export interface WorkerOptions {
  /** The Redis server that `simulate` or `compare` is given too. */
  readonly redis: string;
  /** Threads on this machine. Default: one for each core. */
  readonly workers?: number;
  /** Aborting it ends the worker. Other workers take over its batches. */
  readonly signal?: AbortSignal;
  readonly onNotice?: (message: string) => void;
}

/** Runs batches from a Redis queue until `signal` aborts. Needs the optional packages bullmq and ioredis. */
export async function worker(options: WorkerOptions): Promise<void> {
  checkOptions(options, ['redis', 'workers', 'signal', 'onNotice']);
  const workers = checkWorkers(options.workers);
  await serve(await connect(options.redis), workers, options.onNotice ?? (() => {}), options.signal);
}
