// Linear algebra without rounding, on the Gaussian integers a + bi.

import { range } from '../base/lists.js';

export type Gaussian = readonly [re: bigint, im: bigint];

/**
 * A vector up to scale and phase: N Gaussian integers without a common whole factor, of which the first that is not
 * zero is real and positive. Two vectors are one state exactly if these forms are equal.
 */
export type ExactVector = readonly Gaussian[];

export const ZERO: Gaussian = [0n, 0n];

export const plus = ([a, b]: Gaussian, [c, d]: Gaussian): Gaussian => [a + c, b + d];
export const times = ([a, b]: Gaussian, [c, d]: Gaussian): Gaussian => [a * c - b * d, a * d + b * c];
export const conjugate = ([a, b]: Gaussian): Gaussian => [a, -b];
export const isZero = ([a, b]: Gaussian): boolean => a === 0n && b === 0n;

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

export function reduced(amplitudes: readonly Gaussian[]): ExactVector {
  const phase = conjugate(amplitudes.find((amplitude) => !isZero(amplitude)) ?? ZERO);
  const turned = amplitudes.map((amplitude) => times(amplitude, phase));
  const common = turned.flat().reduce(gcd, 0n) || 1n;
  return turned.map(([re, im]) => [re / common, im / common]);
}

export const exactKet = (alphabet: number, symbol: number): ExactVector =>
  range(alphabet).map((k) => (k + 1 === symbol ? [1n, 0n] : ZERO));

/** The number of symbols whose amplitude is not zero. */
export const supportSize = (vector: ExactVector): number => vector.filter((amplitude) => !isZero(amplitude)).length;

const exactInner = (a: ExactVector, b: ExactVector): Gaussian =>
  a.reduce((total, x, k) => (isZero(x) || isZero(b[k]) ? total : plus(total, times(conjugate(x), b[k]))), ZERO);

export const areOrthogonal = (a: ExactVector, b: ExactVector): boolean => isZero(exactInner(a, b));

export const areParallel = (a: ExactVector, b: ExactVector): boolean =>
  a.every(([re, im], k) => re === b[k][0] && im === b[k][1]);

/** A basis of what is orthogonal to some vectors. For each x, one p with ⟨x|p⟩ ≠ 0 goes, and q ← ⟨x|p⟩ q − ⟨x|q⟩ p. */
export function exactComplement(alphabet: number, vectors: readonly ExactVector[]): ExactVector[] {
  let basis = range(alphabet).map((k) => exactKet(alphabet, k + 1));
  for (const x of vectors) {
    const p = basis.find((q) => !areOrthogonal(x, q));
    if (!p) continue;
    const eliminate = (q: ExactVector): ExactVector => {
      const [a, b] = [exactInner(x, p), times(exactInner(x, q), [-1n, 0n])];
      return isZero(b) ? q : reduced(q.map((amplitude, k) => plus(times(a, amplitude), times(b, p[k]))));
    };
    basis = basis.filter((q) => q !== p).map(eliminate);
  }
  return basis;
}
