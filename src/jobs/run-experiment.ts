import { wholeNumber } from '../base/arguments.js';
import { sum } from '../base/lists.js';
import { plural } from '../base/text.js';
import { toCodeData } from '../code/graph-code.js';
import { ClusterExecutor } from '../node/cluster/cluster-executor.js';
import { builtInName } from '../node/cluster/cluster-worker.js';
import { connect } from '../node/cluster/redis.js';
import { checkWorkers } from '../node/threads.js';
import { type Executor, localExecutor } from '../simulate/executor.js';
import type { Plan } from '../simulate/plan.js';
import { keyOf } from '../simulate/pooling.js';
import type { Result } from '../simulate/result.js';
import { Scheduler } from '../simulate/scheduler.js';
import { type Checkpoint, openCheckpoint, refusal } from './checkpoint.js';
import { conflictWith, type Experiment, planOf, resultsOf } from './experiment.js';

export interface Progress {
  /** Words decoded so far, over all decoders and rates. */
  readonly trials: number;
  /** A guess at the share of the work that is done, from 0 to 1. */
  readonly share: number;
}

/** The options that decide where and how a run is carried out. None of them changes a count. */
export interface RunOptions {
  /** Worker threads. Default: one for each core. */
  readonly workers?: number;
  /** The results file, CSV or `.json`, which is also the checkpoint: the same call resumes it, and a larger one extends it. */
  readonly out?: string;
  /** Send the batches to the workers of this Redis server. */
  readonly redis?: string;
  /** Seconds to wait for a worker or for Redis to come back. Default 20. */
  readonly wait?: number;
  /** Aborting it saves, and the call then resolves with the results so far. */
  readonly signal?: AbortSignal;
  /** Called a few times a second. */
  readonly onProgress?: (progress: Progress) => void;
  /** Called with things worth knowing, such as that a run resumes or waits for a worker. */
  readonly onNotice?: (message: string) => void;
}

const CHECKPOINT_MS = 1000;
const PROGRESS_MS = 100;

const trialsIn = (plan: Plan): number => sum(plan.lanes, ({ tracks }) => sum(tracks, ({ part }) => part.tally.trials));

/** Checks the options now, and starts threads or connects later. */
function executorFor({ request }: Experiment, options: RunOptions): () => Promise<Executor> {
  const { redis, onNotice = () => {} } = options;
  const workers = checkWorkers(options.workers);
  const wait = wholeNumber('wait', options.wait ?? 20, 1, 1e9);
  if (redis === undefined) return async () => localExecutor(workers);
  builtInName('channel', request.channel);
  for (const decoder of request.decoders) builtInName('decoder', decoder);
  return async () => new ClusterExecutor(await connect(redis), wait, onNotice);
}

/** Saves at intervals while there is progress, one write at a time. A failed write stops the run. */
function keepSaving(
  checkpoint: Checkpoint | undefined,
  plan: Plan,
  everything: () => Result[],
  stop: () => void,
): () => Promise<void> {
  let written = trialsIn(plan);
  let writing: Promise<void> | undefined;
  const timer = setInterval(() => {
    if (!checkpoint?.replaceable || writing || trialsIn(plan) === written) return;
    written = trialsIn(plan);
    writing = checkpoint.save(everything());
    writing.then(() => (writing = undefined), stop);
  }, CHECKPOINT_MS);
  return async () => {
    clearInterval(timer);
    await writing;
    if (!checkpoint) return;
    const results = everything();
    if (results.length > 0) await checkpoint.save(results);
  };
}

/** Carries out an experiment, going on from its checkpoint if it has one. */
export async function runExperiment(experiment: Experiment, options: RunOptions): Promise<Result[]> {
  const { out, signal, onProgress, onNotice } = options;
  const startExecutor = executorFor(experiment, options);
  const checkpoint = out === undefined ? undefined : await openCheckpoint(out);
  try {
    const saved = checkpoint?.saved ?? [];
    const conflict = saved.map((result) => conflictWith(experiment, result)).find(Boolean);
    if (conflict) throw refusal(`${out} holds a run with ${conflict}`);
    const plan = planOf(experiment, saved);
    const scheduler = new Scheduler(plan, { code: toCodeData(experiment.code), paired: experiment.paired });
    if (trialsIn(plan) > 0) {
      onNotice?.(
        `${scheduler.isFinished() ? 'nothing left to run' : 'resuming'}: ${out} already holds ${plural(trialsIn(plan), 'trial')} of this run`,
      );
    }
    const executor = scheduler.isFinished() ? undefined : await startExecutor();
    const everything = (): Result[] => [
      ...new Map([...saved, ...resultsOf(experiment, plan)].map((result) => [keyOf(result), result])).values(),
    ];
    const stopper = new AbortController();
    const stop = (): void => stopper.abort();
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
    const finishSaving = keepSaving(checkpoint, plan, everything, stop);
    let reported = -Infinity;
    const report = (): void => {
      if (!onProgress || performance.now() - reported < PROGRESS_MS) return;
      reported = performance.now();
      onProgress({ trials: trialsIn(plan), share: plan.progress() });
    };
    try {
      if (executor) await scheduler.run(executor, report, stopper.signal);
    } finally {
      signal?.removeEventListener('abort', stop);
      await Promise.all([finishSaving(), executor?.close()]);
    }
    return resultsOf(experiment, plan);
  } finally {
    checkpoint?.close();
  }
}
