import { randomUUID } from 'node:crypto';
import type { Queue, QueueEvents } from 'bullmq';
import { VERSION } from '../../base/embedded.js';
import { SudoqError } from '../../base/errors.js';
import { sum } from '../../base/lists.js';
import type { Batch, BatchResult } from '../../simulate/batch.js';
import type { Executor } from '../../simulate/executor.js';
import { briefly, QUEUE, type Server, type Work } from './redis.js';

const KEEP = { age: 600, count: 2000 };

interface Pending {
  readonly batch: Batch;
  readonly since: number;
  resolve(result: BatchResult): void;
  reject(error: Error): void;
}

/**
 * Sends batches through a BullMQ queue. BullMQ hands the batch of a dead worker to another one. What it cannot mend is
 * a Redis that restarts empty, or a missed event, so once a second we look at the batches that are late.
 */
export class ClusterExecutor implements Executor {
  slots = 2;
  private readonly queue: Queue<Work, BatchResult>;
  private readonly events: QueueEvents;
  private readonly pending = new Map<string, Pending>();
  private readonly timer = setInterval(() => this.watch(), 1000);
  private checking = false;
  /** When a worker was last known to be there, and what has been said since. */
  private lastSeen = Date.now();
  private announced = '';

  constructor(
    private readonly server: Server,
    private readonly waitSeconds: number,
    private readonly onNotice: (message: string) => void,
  ) {
    const { bull, connection } = server;
    // Connection faults show in `watch`, which knows how long they have lasted.
    this.queue = new bull.Queue<Work, BatchResult>(QUEUE, { connection }).on('error', () => {});
    this.events = new bull.QueueEvents(QUEUE, { connection }).on('error', () => {});
    this.events.on('completed', ({ jobId, returnvalue }) => this.settle(jobId, returnvalue as unknown as BatchResult));
    this.events.on('failed', ({ jobId, failedReason }) => this.settle(jobId, failedReason));
    this.watch();
  }

  run(batch: Batch): Promise<BatchResult> {
    return new Promise((resolve, reject) => {
      const id = randomUUID();
      this.pending.set(id, { batch, since: Date.now(), resolve, reject });
      this.send(id, batch).catch(() => {});
    });
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    const ids = [...this.pending.keys()];
    this.pending.clear();
    await briefly(Promise.allSettled([...ids.map((id) => this.queue.remove(id)), this.events.close()]));
    await briefly(this.queue.close());
    this.server.connection.disconnect();
  }

  private send(jobId: string, batch: Batch): Promise<unknown> {
    return this.queue.add('batch', { version: VERSION, batch }, { jobId, removeOnComplete: KEEP, removeOnFail: KEEP });
  }

  private settle(id: string, outcome: BatchResult | string): void {
    const pending = this.pending.get(id);
    if (!pending) return;
    this.pending.delete(id);
    this.lastSeen = Date.now();
    if (typeof outcome === 'string') pending.reject(new SudoqError(`a worker could not run a batch: ${outcome}`));
    else pending.resolve(outcome);
  }

  private watch(): void {
    const { connection, address } = this.server;
    const seconds = (Date.now() - this.lastSeen) / 1000;
    const trouble =
      connection.status === 'ready'
        ? `no worker is connected to Redis at ${address}`
        : `lost the connection to Redis at ${address}`;
    const remedy = connection.status === 'ready' ? 'start one with: sudoq worker --redis URL' : 'restart it';
    if (seconds >= Math.max(this.waitSeconds, 1.5)) {
      for (const { reject } of this.pending.values())
        reject(new SudoqError(`gave up after ${this.waitSeconds} s: ${trouble}; ${remedy}`));
    } else if (seconds > 1.5 && this.announced !== trouble) {
      this.announced = trouble;
      this.onNotice(`${trouble}; waiting up to ${this.waitSeconds} s (--wait); ${remedy}`);
    }
    if (this.checking) return;
    this.checking = true;
    this.check()
      .catch(() => {})
      .finally(() => (this.checking = false));
  }

  private async check(): Promise<void> {
    // The list holds the clients of every database on the server.
    const database = String(this.server.connection.options.db ?? 0);
    const workers = (await this.queue.getWorkers()).filter(({ db }) => db === database);
    if (workers.length > 0) {
      this.lastSeen = Date.now();
      this.announced = '';
      this.slots = 2 * sum(workers, ({ rawname }) => Number(/threads-(\d+)$/.exec(rawname)?.[1] ?? 1));
    }
    const late = [...this.pending].filter(([, { since }]) => Date.now() - since > 500);
    await Promise.all(
      late.map(async ([id, { batch }]) => {
        const job = await this.queue.getJob(id);
        if (job?.finishedOn) this.settle(id, job.returnvalue ?? job.failedReason);
        else if (!job && this.pending.has(id)) await this.send(id, batch);
      }),
    );
  }
}
