// Reads amplitudes without rounding. A decimal is a fraction, so a vector of decimals is one of Gaussian integers up
// to its scale. So is one whose amplitudes all share a square root, such as (1/√2, −1/√2).

import { range } from '../base/lists.js';
import {
  conjugate,
  type ExactVector,
  type Gaussian,
  gcd,
  isZero,
  plus,
  reduced,
  times,
  ZERO,
} from './exact-vectors.js';
import type { Term } from './puzzle.js';

/** What a file says about one cell. */
export interface WrittenVector {
  /** Absent if the amplitudes mix square roots, as (1, √2) does. */
  readonly exact?: ExactVector;
  /** Whether it was written in whole numbers alone. Digits after a point may be what rounding left. */
  readonly whole: boolean;
}

/** The number (above / below) √root. */
interface Surd {
  readonly above: Gaussian;
  readonly below: bigint;
  readonly root: bigint;
}

const ONE: Surd = { above: [1n, 0n], below: 1n, root: 1n };

const product = (a: Surd, b: Surd): Surd => ({
  above: times(a.above, b.above),
  below: a.below * b.below,
  root: a.root * b.root,
});

const inverse = ({ above, below, root }: Surd): Surd => ({
  above: times(conjugate(above), [below, 0n]),
  below: times(conjugate(above), above)[0] * root,
  root,
});

/** A signed decimal, real or imaginary. The exponent is kept short, since its power of ten is computed in full. */
const DECIMAL = /([+-]?)(?=[\d.i])(\d*)\.?(\d*)(?:e([+-]?\d{1,3}))?(i?)(?=[+-]|$)/gy;

/** Reads `3`, `0.5-0.5i`, `(1+i)`, `1e-3` or `-i√2`. */
function parseFactor(text: string): Surd | undefined {
  const [, unit, root] = /^([+-]?i?)√(\d+)$/.exec(text) ?? [];
  const decimals = root ? unit.replace(/i?$/, '1$&') : text.replace(/^\((.*)\)$/, '$1');
  const parts = [...decimals.matchAll(DECIMAL)];
  if (parts.length === 0 || parts.map(([part]) => part).join('') !== decimals) return undefined;
  const powers = parts.map(([, , , fraction, exponent = 0]) => Number(exponent) - fraction.length);
  const least = Math.min(0, ...powers);
  const above = parts.reduce((total, [, sign, whole, fraction, , imaginary], i) => {
    const value = BigInt(sign + (whole + fraction || '1')) * 10n ** BigInt(powers[i] - least);
    return plus(total, imaginary ? [0n, value] : [value, 0n]);
  }, ZERO);
  return { above, below: 10n ** BigInt(-least), root: BigInt(root ?? 1) };
}

function parseTerm([symbol, ...factors]: Term): (Surd & { symbol: number; whole: boolean }) | undefined {
  let value = ONE;
  let whole = true;
  for (const factor of factors) {
    const text = factor.toLowerCase().replace(/sqrt\((\d+)\)/g, '√$1');
    const parts = text.replaceAll(' ', '').replaceAll('−', '-').replaceAll('j', 'i').split('/').map(parseFactor);
    for (const [i, part] of parts.entries()) {
      if (!part) return undefined;
      whole &&= part.above.every((integer) => integer % part.below === 0n);
      value = product(value, i === 0 ? part : inverse(part));
    }
  }
  return value.below === 0n ? undefined : { ...value, symbol, whole };
}

/** The whole square root of a number, if it has one that floating point finds. */
function wholeRoot(square: bigint): bigint | undefined {
  const root = square < 2n ** 100n ? BigInt(Math.round(Math.sqrt(Number(square)))) : 0n;
  return root * root === square ? root : undefined;
}

/** The vector that some terms sum to. */
export function parseExactly(alphabet: number, terms: readonly Term[]): WrittenVector {
  const parsed = terms.map(parseTerm);
  if (!parsed.every((term) => term !== undefined)) return { whole: false };
  const summands = parsed.filter(({ above, root }) => !isZero(above) && root !== 0n);
  const denominator = summands.reduce((multiple, { below }) => (multiple * below) / gcd(multiple, below), 1n);
  const amplitudes = range(alphabet).map(() => ZERO);
  for (const { symbol, above, below, root } of summands) {
    // The whole vector is scaled by the first root.
    const factor = wholeRoot(root * summands[0].root);
    if (factor === undefined) return { whole: false };
    amplitudes[symbol - 1] = plus(amplitudes[symbol - 1], times(above, [(factor * denominator) / below, 0n]));
  }
  return { exact: reduced(amplitudes), whole: parsed.every(({ whole }) => whole) };
}
