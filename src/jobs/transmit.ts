import { eraseFurther } from '../../channels/channel.js';
import { type Given, readOptions, SEED } from '../base/options.js';
import { RandomStream } from '../base/random.js';
import type { Grid } from '../code/code.js';
import { formatPiece } from '../formats/word-stream.js';
import type { Source } from '../node/lines.js';
import { loadChannel } from '../node/user-module.js';
import { CHANNEL, RATE, STREAM_NAME } from './job-options.js';
import { readWordStream } from './read-stream.js';

export const TRANSMIT_OPTIONS = { erasure: RATE, channel: CHANNEL, seed: SEED, name: STREAM_NAME };

export type TransmitOptions = Given<typeof TRANSMIT_OPTIONS>;

/** Sends a word stream through a channel, piece by piece. Cells that were already erased stay erased. */
export async function* transmit(stream: Source, given: TransmitOptions): AsyncGenerator<string> {
  const options = readOptions(TRANSMIT_OPTIONS, given);
  const { erasure: rate, seed } = options;
  let erase: ((word: Grid, block: number) => void) | undefined;
  for await (const piece of readWordStream(stream, options.name)) {
    if (piece.kind !== 'header') {
      if (piece.kind === 'group') for (const [i, word] of piece.words.entries()) erase?.(word, piece.first + i);
      yield formatPiece(piece);
      continue;
    }
    const { name, channel } = await loadChannel(options.channel, piece.code, rate);
    // A second hop must erase other cells than the first, also with the same seed.
    const random = new RandomStream('transmit', seed, piece.notes.filter((note) => note.startsWith('channel ')).length);
    erase = (word, block) => eraseFurther(channel, word, random.at(block));
    yield formatPiece({ ...piece, notes: [...piece.notes, `channel ${name} at rate ${rate}, seed ${seed}`] });
  }
}
