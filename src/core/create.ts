import { type Channel, eraseFurther } from '../../channels/channel.js';
import { prepareChannel } from '../../channels/channel-registry.js';
import { checkRate, checkSeed, wholeNumber } from '../base/arguments.js';
import { quoted, SudoqError } from '../base/errors.js';
import { anyText, type Given, readOptions, toggle } from '../base/options.js';
import { type Random, RandomStream } from '../base/random.js';
import type { Code, Grid } from '../code/code.js';
import { isCodeword, repeatedClues } from '../code/grid.js';
import type { Decoder } from '../decoders/decoder.js';
import { prepareDecoder } from '../decoders/decoder-registry.js';
import { exactCodebook } from '../encoding/exact-codebook.js';
import { type Sampling, samplerOf } from '../encoding/sampler.js';
import { tannerGraph as graphOf, type TannerGraph } from '../tanner/tanner-graph.js';
import { checkRandom, checkWord, createCode } from './checks.js';

/** What the built-in channels and decoders that we handed out were made from, so that `runTrials` knows them again. */
export const builtIn = new WeakMap<object, { spec: string; erasureRate?: number }>();

/** Random numbers that depend on the seed alone, in Node and in a browser. */
export function createRandom(seed?: number): Random {
  const stream = new RandomStream('core', checkSeed(seed));
  return { float: () => stream.float(), below: (bound) => stream.below(wholeNumber('bound', bound, 1, 2 ** 53)) };
}

/** Draws codewords. `count`, `rank` and `unrank` are there if the code is ranked: if its codewords are numbered. */
export interface Encoder {
  readonly sampling: Sampling;
  sample(random: Random): Grid;
  readonly count?: bigint;
  rank?(codeword: Grid): bigint;
  unrank?(index: bigint): Grid;
}

export function createEncoder(given: Code): Encoder {
  const code = createCode(given);
  const sampler = samplerOf(code);
  const codebook = exactCodebook(code);
  const written = (write: (word: Grid) => void): Grid => {
    const word = new Uint8Array(code.cells);
    write(word);
    return word;
  };
  const sample = (random: Random): Grid => written((word) => sampler.sample(word, checkRandom(random)));
  if (!codebook) return { sampling: sampler.sampling, sample };
  const { count } = codebook;
  const rank = (codeword: Grid): bigint => {
    if (isCodeword(code, checkWord(code, codeword))) return codebook.rank(codeword);
    throw new SudoqError(`only a codeword has a rank, and this word is none of ${code.name}`);
  };
  const unrank = (index: bigint): Grid => {
    if (typeof index === 'bigint' && index >= 0n && index < count)
      return written((word) => codebook.unrank(index, word));
    throw new SudoqError(`index must be a bigint from 0 to ${count - 1n}, not ${quoted(index)}`);
  };
  return { sampling: sampler.sampling, sample, count, rank, unrank };
}

/** A channel such as `erasure` or `burst:length=3`, at one rate. Cells that are already erased stay so. */
export function createChannel(spec: string, given: Code, erasureRate: number): Channel {
  const code = createCode(given);
  const { channel } = prepareChannel(spec, code, checkRate(erasureRate));
  const made: Channel = { erase: (word, random) => eraseFurther(channel, checkWord(code, word), checkRandom(random)) };
  builtIn.set(made, { spec, erasureRate });
  return made;
}

/** A decoder such as `ml` or `sudoq:readout=argmax`. It writes its answer into the word. */
export function createDecoder(spec: string, given: Code): Decoder {
  const code = createCode(given);
  const { decoder } = prepareDecoder(spec, code);
  const made: Decoder = {
    guesses: decoder.guesses,
    decode: (word, random) =>
      repeatedClues(code, checkWord(code, word)).length > 0
        ? { status: 'unsolvable', iterations: 0 }
        : decoder.decode(word, checkRandom(random)),
  };
  builtIn.set(made, { spec });
  return made;
}

const GRAPH_OPTIONS = {
  received: { check: (_name: string, word: Grid): Grid => word, help: 'a word on which to run belief propagation' },
  residual: { ...toggle, help: 'keep only the stopping set of that word' },
  title: { ...anyText(), help: 'the title of the graph' },
};

/** A code's Tanner graph, as data. With a `received` word, each cell says what belief propagation makes of it. */
export function tannerGraph(given: Code, options: Given<typeof GRAPH_OPTIONS> = {}): TannerGraph {
  const code = createCode(given);
  const { received, ...rest } = readOptions(GRAPH_OPTIONS, options);
  return graphOf(code, { ...rest, received: received === undefined ? received : checkWord(code, received) });
}
