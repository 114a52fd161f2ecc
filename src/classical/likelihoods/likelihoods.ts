import type { Code, Grid } from '../../code/code.js';

/**
 * N numbers for each cell. Entry `cell * N + k − 1` is the probability of what was received in that cell, had symbol k
 * been sent. Only the ratios within a cell matter.
 */
export type Likelihoods = Float64Array;

/** The likelihoods of a word in which 0 is an erasure, and any other cell is wrong with probability `error`. */
export function fillLikelihoods({ alphabet }: Code, word: Grid, error: number, likelihoods: Likelihoods): void {
  likelihoods.fill(error / (alphabet - 1));
  for (let cell = 0; cell < word.length; cell++) {
    if (word[cell] === 0) likelihoods.fill(1, cell * alphabet, (cell + 1) * alphabet);
    else likelihoods[cell * alphabet + word[cell] - 1] = 1 - error;
  }
}

/** Writes each cell's likeliest symbol into `word`, or 0 where several share the lead. */
export function hardDecision({ alphabet }: Code, likelihoods: Likelihoods, word: Grid): void {
  for (let cell = 0; cell < word.length; cell++) {
    let best = -1;
    for (let symbol = 1; symbol <= alphabet; symbol++) {
      const value = likelihoods[cell * alphabet + symbol - 1];
      if (value >= best) word[cell] = value > best ? symbol : 0;
      if (value > best) best = value;
    }
  }
}
