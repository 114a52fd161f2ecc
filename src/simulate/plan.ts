import { Pace } from '../node/threads.js';
import type { Part } from './result.js';
import { emptyTally } from './tally.js';
import type { Origin } from './trial.js';

/** One decoder's progress through the trials of one origin. */
export interface Track {
  readonly decoder: string;
  /** Its tally grows, always by the next trials in order. */
  readonly part: Part;
  readonly pace: Pace;
  /** The trials handed out so far. */
  issued: number;
}

export interface Lane {
  readonly origin: Origin;
  readonly tracks: readonly Track[];
}

/**
 * A method's stopping rules. They read only counts, and only at fixed numbers of trials, so a run ends with the same
 * counts however it was divided among workers, interrupted or resumed.
 */
export interface Plan {
  readonly lanes: readonly Lane[];
  /** The number of trials that a track should reach, as far as its tally tells now. */
  goal(track: Track): number;
  /** The next number of trials after `from` at which a goal may change. */
  boundary(from: number): number;
  partsOf(decoder: string, erasureRate: number): Part[];
  /** A guess at the share of the work that is done. */
  progress(): number;
}

export interface Request {
  readonly channel: string;
  readonly rates: readonly number[];
  readonly decoders: readonly string[];
  readonly seed: number;
  readonly maxTrials: number;
  readonly maxErrors?: number;
  readonly precision?: number;
  /** What an earlier run has counted for a decoder: at one rate, or in one stratum. */
  saved(decoder: string, where: { erasureRate: number } | { erased: number }): Part | undefined;
}

export function startTrack(decoder: string, part: Omit<Part, 'tally'>, saved: Part | undefined): Track {
  const tally = structuredClone(saved?.tally) ?? emptyTally();
  return { decoder, part: { ...part, tally }, pace: new Pace(), issued: tally.trials };
}

/** The share of the time that is spent, if each track ends at `expected` trials and goes on at its present speed. */
export function progressByTime(tracks: readonly Track[], expected: (track: Track) => number): number {
  let spent = 0;
  let all = 0;
  for (const track of tracks) {
    const { trials, seconds } = track.part.tally;
    // Drawing and judging a word takes about a microsecond.
    const each = 1e-6 + seconds / (trials || 1);
    spent += each * trials;
    all += each * Math.max(trials, expected(track));
  }
  return spent / all;
}
