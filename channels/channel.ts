import type { Random } from '../src/base/random.js';
import type { Definition, Settings } from '../src/base/settings.js';
import type { Code } from '../src/code/code.js';

/** Erases cells of one word. Prepared once for a code and a rate, then reused for every trial. */
export interface Channel {
  /** Sets each erased cell of `word` to 0, which stands for the flag |x⟩. */
  erase(word: Uint8Array, random: Random): void;
}

export interface ChannelDefinition extends Definition {
  /** Throws a RangeError when the code, the rate and the settings do not fit together. */
  prepare(code: Code, erasureRate: number, settings: Settings): Channel;
  /** P(w cells are erased) for w = 0 to `cells`. Present only if all patterns of one weight are equally likely. */
  weights?(cells: number, erasureRate: number, settings: Settings): number[];
}

/** Sends a word through a channel, which expects a full one. Cells that were already erased stay so. */
export function eraseFurther(channel: Channel, word: Uint8Array, random: Random): void {
  const full = word.includes(0) ? word.map((symbol) => symbol || 1) : word;
  channel.erase(full, random);
  if (full !== word) for (let cell = 0; cell < word.length; cell++) if (full[cell] === 0) word[cell] = 0;
}
