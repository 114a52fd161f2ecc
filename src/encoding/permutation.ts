import { range } from '../base/lists.js';

export const factorial = (n: number): bigint => range(n).reduce((product, i) => product * BigInt(i + 1), 1n);

/** The permutation of 1 to n with this place in lexicographic order. */
export function unrankPermutation(n: number, index: bigint): number[] {
  const unused = range(n).map((i) => i + 1);
  let rest = index;
  let weight = factorial(n);
  return range(n).map((i) => {
    weight /= BigInt(n - i);
    const digit = Number(rest / weight);
    rest %= weight;
    return unused.splice(digit, 1)[0];
  });
}

export function rankPermutation(symbols: readonly number[]): bigint {
  return symbols.reduce((index, symbol, i) => {
    const smallerLater = symbols.filter((other, j) => j > i && other < symbol).length;
    return index * BigInt(symbols.length - i) + BigInt(smallerLater);
  }, 0n);
}
