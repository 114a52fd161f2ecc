import { guarded, SudoqError } from '../src/base/errors.js';
import type { Code } from '../src/code/code.js';
import { isFilling } from '../src/code/grid.js';
import type { Channel } from './channel.js';

/** Wraps a user's channel, so that a fault in it gives a clear error. */
export function userChannel(name: string, made: Channel, code: Code): Channel {
  if (typeof made?.erase !== 'function') throw new SudoqError(`channel ${name} must have erase(word, random)`);
  const before = new Uint8Array(code.cells);
  return {
    erase(word, random): void {
      before.set(word);
      const returned: unknown = guarded('channel', name, () => made.erase(word, random));
      if (isFilling(before, word) && (returned === word || !ArrayBuffer.isView(returned))) return;
      throw new SudoqError(`channel ${name} may only set cells to 0, in the word that it is given`);
    },
  };
}
