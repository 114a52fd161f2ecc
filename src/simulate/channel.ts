import type { Channel } from '../../channels/channel.js';
import { CHANNELS } from '../../channels/channel-registry.js';
import { textValue } from '../base/arguments.js';
import { SudoqError } from '../base/errors.js';
import { parseSpec } from '../base/settings.js';
import type { Code } from '../code/code.js';
import { isFilling } from '../code/grid.js';
import { guarded, isUserModule, loadUserModule } from '../node/user-module.js';

export interface LoadedChannel {
  /** The one spelling used in results. */
  readonly name: string;
  readonly channel: Channel;
  /** The hash of a user's module. */
  readonly digest?: string;
}

async function loadUserChannel(name: string, code: Code, erasureRate: number): Promise<LoadedChannel> {
  const { made, digest } = await loadUserModule<Channel>('channel', name, 'erase', [code, erasureRate]);
  const before = new Uint8Array(code.cells);
  const channel: Channel = {
    erase(word, random): void {
      before.set(word);
      const returned: unknown = guarded('channel', name, () => made.erase(word, random));
      if (isFilling(before, word) && (returned === word || !ArrayBuffer.isView(returned))) return;
      throw new SudoqError(`channel ${name} may only set cells to 0, in the word that it is given`);
    },
  };
  return { name, channel, digest };
}

/** Prepares `name`, `name:key=value,…` or the path of a module for a code and a rate. */
export async function loadChannel(spec: string, code: Code, erasureRate: number): Promise<LoadedChannel> {
  if (isUserModule(textValue('channel', spec))) return loadUserChannel(spec, code, erasureRate);
  const { definition, settings, name } = parseSpec('channel', spec, CHANNELS);
  try {
    return { name, channel: definition.prepare(code, erasureRate, settings) };
  } catch (error) {
    throw error instanceof RangeError ? new SudoqError(`channel ${name}: ${error.message}`) : error;
  }
}
