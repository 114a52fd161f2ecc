import { checkOptions, checkSeed } from '../base/arguments.js';
import { RandomStream } from '../base/random.js';
import type { Source } from '../base/text.js';
import type { Grid } from '../code/code.js';
import { formatPiece, readWordStream } from '../formats/word-stream.js';
import { loadChannel } from '../simulate/channel.js';
import { parseRate } from '../simulate/rates.js';

export interface TransmitOptions {
  /** The erasure rate ε, from 0 to 1. */
  readonly erasure: number | string;
  /** Default `erasure`. */
  readonly channel?: string;
  /** Default 1. */
  readonly seed?: number;
  /** What error messages call the stream. */
  readonly name?: string;
}

/** Sends a word stream through a channel, piece by piece. Cells that were already erased stay erased. */
export async function* transmit(stream: Source, options: TransmitOptions): AsyncGenerator<string> {
  checkOptions(options, ['erasure', 'channel', 'seed', 'name']);
  const rate = parseRate(options.erasure);
  const seed = checkSeed(options.seed);
  let erase: ((word: Grid, block: number) => void) | undefined;
  for await (const piece of readWordStream(stream, options.name ?? 'the stream')) {
    if (piece.kind !== 'header') {
      if (piece.kind === 'group') for (const [i, word] of piece.words.entries()) erase?.(word, piece.first + i);
      yield formatPiece(piece);
      continue;
    }
    const { name, channel } = await loadChannel(options.channel ?? 'erasure', piece.code, rate);
    // A second hop must erase other cells than the first, also with the same seed.
    const random = new RandomStream('transmit', seed, piece.notes.filter((note) => note.startsWith('channel ')).length);
    const full = new Uint8Array(piece.code.cells);
    erase = (word, block) => {
      for (let cell = 0; cell < word.length; cell++) full[cell] = word[cell] || 1;
      channel.erase(full, random.at(block));
      for (let cell = 0; cell < word.length; cell++) if (full[cell] === 0) word[cell] = 0;
    };
    yield formatPiece({ ...piece, notes: [...piece.notes, `channel ${name} at rate ${rate}, seed ${seed}`] });
  }
}
