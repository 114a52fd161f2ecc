import { memoize, range } from '../base/lists.js';
import { type Random, RandomStream, shuffle } from '../base/random.js';
import { Search } from '../classical/search.js';
import type { Code, Grid } from '../code/code.js';
import { builtInTwin } from '../code/graph-code.js';
import { exactCodebook } from './exact-codebook.js';
import { reducedWord } from './listed.js';
import { Moves } from './moves.js';
import { someCodeword } from './some-codeword.js';

/**
 * `uniform` is exact. `approximate` is a random search followed by a Markov chain. `structured` starts that chain from
 * one fixed square, because search finds no codewords in reasonable time, and may be far from uniform.
 */
export type Sampling = 'uniform' | 'approximate' | 'structured';

export interface Sampler {
  readonly sampling: Sampling;
  sample(square: Grid, random: Random): void;
}

const SEARCH_NODES = 40_000;
const PILOTS = 3;

export function chainSampler(code: Code): Sampler {
  const fallback = someCodeword(code);
  const search = new Search(code);
  const moves = new Moves(code);
  const start = reducedWord(code);
  const found = (random: Random): boolean => search.count(start, 1, SEARCH_NODES, { random }) === 1;
  const searchable = range(PILOTS).every((pilot) => found(new RandomStream('pilot', pilot)));
  return {
    sampling: searchable ? 'approximate' : 'structured',
    sample(square, random): void {
      const reduced = searchable && found(random) ? search.first : fallback;
      const labels = shuffle(range(code.alphabet), random);
      for (let cell = 0; cell < square.length; cell++) square[cell] = labels[reduced[cell] - 1] + 1;
      moves.mix(square, random);
    },
  };
}

/** Draws the codewords that trials send. */
export const samplerOf: (code: Code) => Sampler = memoize((code) => {
  const codebook = exactCodebook(code);
  return codebook ? { sampling: 'uniform', sample: codebook.sample.bind(codebook) } : chainSampler(code);
});

/** How a code's words are drawn. It spares the caller the 9×9 tables, which only the threads that draw words need. */
export const samplingOf = (code: Code): Sampling =>
  builtInTwin(code).name === 'sudoku9' ? 'uniform' : samplerOf(code).sampling;
