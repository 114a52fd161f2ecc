import type { Random } from '../base/random.js';
import type { Definition, Parameter, Settings } from '../base/settings.js';
import type { Code, Grid } from '../code/code.js';

/** How a decoder ended. The simulator does not take its word for it: it checks the square itself. */
export interface Verdict {
  /**
   * `solved`: the word is complete. `superposed`: SudoQ converged to a square that is not classical. `ambiguous`,
   * `unsolvable`: there are provably several completions, or none. `gave-up`: its rule goes no further.
   * `out-of-budget`: it ran out of sweeps or nodes.
   */
  readonly status: 'solved' | 'superposed' | 'ambiguous' | 'unsolvable' | 'gave-up' | 'out-of-budget';
  /** The work done, in the decoder's own unit: sweeps, passes or nodes. */
  readonly iterations: number;
  /** For mixed states, the least tr ρ² over the cells. */
  readonly purity?: number;
}

/** Restores the erased cells of one received word. Prepared once for a code, then reused for every trial. */
export interface Decoder {
  /** Whether it picks among several completions. Such a decoder is judged against `ml`, any other against `unique`. */
  readonly guesses: boolean;
  /**
   * Writes its answer into `word`, where 0 is an erased cell, and never reads the square that was sent.
   * The word repeats no symbol within a constraint.
   */
  decode(word: Grid, random: Random): Verdict;
}

export interface DecoderDefinition extends Definition {
  /** What `iterations` counts. */
  readonly unit: 'passes' | 'nodes' | 'sweeps';
  /** Whether it draws no random numbers and always finishes what peeling finishes. */
  readonly deterministic: boolean;
  prepare(code: Code, settings: Settings): Decoder | Promise<Decoder>;
}

/** A setting that counts something, from 1 up. */
export const countParameter = (about: string, value: number): Parameter => ({
  about,
  default: value,
  range: 'a whole number from 1 to 1e9',
  accepts: (count) => Number.isInteger(count) && count >= 1 && count <= 1e9,
});
