import { type Checked, callback, text, whole } from '../base/options.js';
import { plural } from '../base/text.js';
import { ClusterExecutor } from '../node/cluster/cluster-executor.js';
import { builtInName } from '../node/cluster/cluster-worker.js';
import { connect } from '../node/cluster/redis.js';
import { localExecutor } from '../node/threads.js';
import { type Executor, execute } from '../simulate/executor.js';
import type { Experiment } from '../simulate/experiment.js';
import { keyOf } from '../simulate/pooling.js';
import type { Result } from '../simulate/result.js';
import { conflictWith, Simulation } from '../simulate/simulation.js';
import { type Checkpoint, openCheckpoint, refusal } from './checkpoint.js';
import { ON_NOTICE, OUTPUT_FILE, SIGNAL, WORKERS } from './job-options.js';

export interface Progress {
  /** Words decoded so far, over all decoders and rates. */
  readonly trials: number;
  /** A guess at the share of the work that is done, from 0 to 1. */
  readonly share: number;
}

/** The options that decide where and how a run is carried out. None of them changes a count. */
export const RUN_OPTIONS = {
  out: { ...OUTPUT_FILE, help: 'results as CSV or .json; also the checkpoint, from which the same command resumes' },
  workers: WORKERS,
  redis: { ...text('<url>'), help: 'run on the machines of `sudoq worker`' },
  wait: {
    ...whole(1, 1e9, '<seconds>'),
    default: 20,
    help: 'how long to wait for a worker, or for Redis to come back',
  },
  signal: SIGNAL,
  onProgress: { ...callback<Progress>(), help: 'called a few times a second' },
  onNotice: ON_NOTICE,
};

type RunOptions = Checked<typeof RUN_OPTIONS>;

const CHECKPOINT_MS = 1000;
const PROGRESS_MS = 100;

/** Checks the options now, and starts threads or connects later. */
function executorFor({ request }: Experiment, options: RunOptions): () => Promise<Executor> {
  const { redis, workers, wait, onNotice } = options;
  if (redis === undefined) return async () => localExecutor(workers);
  builtInName('channel', request.channel);
  for (const decoder of request.decoders) builtInName('decoder', decoder);
  return async () => new ClusterExecutor(await connect(redis), wait, onNotice);
}

/** Saves at intervals while there is progress, one write at a time. A failed write stops the run. */
function keepSaving(
  checkpoint: Checkpoint | undefined,
  simulation: Simulation,
  everything: () => Result[],
  stop: () => void,
): () => Promise<void> {
  let written = simulation.trials();
  let writing: Promise<void> | undefined;
  const timer = setInterval(() => {
    if (!checkpoint?.replaceable || writing || simulation.trials() === written) return;
    written = simulation.trials();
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
    const simulation = new Simulation(experiment, saved);
    const { scheduler, plan } = simulation;
    if (simulation.trials() > 0) {
      onNotice(
        `${scheduler.isFinished() ? 'nothing left to run' : 'resuming'}: ${out} already holds ${plural(simulation.trials(), 'trial')} of this run`,
      );
    }
    const executor = scheduler.isFinished() ? undefined : await startExecutor();
    const everything = (): Result[] => [
      ...new Map([...saved, ...simulation.results()].map((result) => [keyOf(result), result])).values(),
    ];
    const stopper = new AbortController();
    const stop = (): void => stopper.abort();
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
    const finishSaving = keepSaving(checkpoint, simulation, everything, stop);
    let reported = -Infinity;
    const report = (): void => {
      if (!onProgress || performance.now() - reported < PROGRESS_MS) return;
      reported = performance.now();
      onProgress({ trials: simulation.trials(), share: plan.progress() });
    };
    try {
      if (executor) await execute(scheduler, executor, report, stopper.signal);
    } finally {
      signal?.removeEventListener('abort', stop);
      await Promise.all([finishSaving(), executor?.close()]);
    }
    return simulation.results();
  } finally {
    checkpoint?.close();
  }
}
