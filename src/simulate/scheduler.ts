import { sum } from '../base/lists.js';
import type { Batch, BatchResult } from './batch.js';
import type { Executor } from './executor.js';
import type { Lane, Plan, Track } from './plan.js';
import { addTally, type Tally } from './tally.js';

/** Batches that may finish ahead of a late one before we wait for it. It bounds memory, and the work lost in a crash. */
const MAX_AHEAD = 1000;

/** Hands out a plan's trials in batches, and adds their tallies in the order of the trials, whatever order they come in. */
export class Scheduler {
  /** For each track, finished batches by their first trial, which wait for earlier ones. */
  private readonly waiting = new Map<Track, Map<number, Tally>>();
  private underWay = 0;
  private turn = 0;

  constructor(
    private readonly plan: Plan,
    private readonly job: Pick<Batch, 'code' | 'paired'>,
  ) {}

  isFinished(): boolean {
    return this.plan.lanes.every(({ tracks }) =>
      tracks.every((track) => track.part.tally.trials >= this.plan.goal(track)),
    );
  }

  /** Resolves when the plan is carried out or `signal` aborts. The tallies do not change after that. */
  run(executor: Executor, onProgress: () => void, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      let over = false;
      const end = (error?: unknown): void => {
        over = true;
        signal.removeEventListener('abort', onAbort);
        if (error) reject(error);
        else resolve();
      };
      const onAbort = (): void => end();
      const fill = (): void => {
        if (signal.aborted || this.isFinished()) end();
        while (!over && this.underWay < executor.slots) {
          const next = this.next(executor.slots);
          if (!next) return;
          this.underWay++;
          executor
            .run(next.batch)
            .then((result) => {
              if (over) return;
              this.underWay--;
              this.record(next.tracks, next.batch, result);
              onProgress();
              fill();
            })
            .catch(end);
        }
      };
      signal.addEventListener('abort', onAbort);
      fill();
    });
  }

  /** The lanes take turns, so that a run cut short has something at every rate. */
  private next(slots: number): { tracks: Track[]; batch: Batch } | undefined {
    const { lanes } = this.plan;
    for (let tried = 0; tried < lanes.length; tried++) {
      const next = this.nextIn(lanes[this.turn++ % lanes.length], slots);
      if (next) return next;
    }
    return undefined;
  }

  /** The tracks that are furthest behind share a batch, so that its words are drawn once. */
  private nextIn({ origin, tracks: all }: Lane, slots: number): { tracks: Track[]; batch: Batch } | undefined {
    const { plan } = this;
    const open = all.filter(
      (track) => track.issued < plan.goal(track) && (this.waiting.get(track)?.size ?? 0) < MAX_AHEAD,
    );
    if (open.length === 0) return undefined;
    const from = Math.min(...open.map(({ issued }) => issued));
    const tracks = open.filter(({ issued }) => issued === from);
    const to = Math.min(
      plan.boundary(from),
      from + Math.ceil(1 / sum(tracks, ({ pace }) => 1 / pace.size)),
      ...open.map((track) => (track.issued > from ? track.issued : plan.goal(track))),
      // What remains is spread over the workers.
      ...tracks.map((track) => from + Math.ceil((plan.goal(track) - track.part.tally.trials) / slots)),
    );
    for (const track of tracks) track.issued = to;
    return { tracks, batch: { ...this.job, origin, from, to, decoders: tracks.map(({ decoder }) => decoder) } };
  }

  private record(tracks: readonly Track[], { from, to }: Batch, { tallies, overhead }: BatchResult): void {
    tracks.forEach((track, index) => {
      const { tally } = track.part;
      const waiting = this.waiting.get(track) ?? new Map<number, Tally>();
      this.waiting.set(track, waiting.set(from, tallies[index]));
      // A track that shares a batch gets only its share of a task's length, so its pace may grow that much faster.
      track.pace.record((to - from) * tracks.length, tallies[index].seconds * tracks.length + overhead);
      for (
        let next = waiting.get(tally.trials);
        next && tally.trials < this.plan.goal(track);
        next = waiting.get(tally.trials)
      ) {
        waiting.delete(tally.trials);
        addTally(tally, next);
      }
    });
  }
}
