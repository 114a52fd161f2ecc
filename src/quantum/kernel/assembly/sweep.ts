// Algorithm 1 without eigenvalues. For a constraint with r empty cells, let X (N × r) hold their vectors, U an
// orthonormal basis of the range of T, and Y = U*X. One step is X ← (1 − σ) X + σ U polar(Y (X*X)⁻¹).

import {
  at,
  divideByGram,
  ENTRY,
  flushed,
  hermitianProduct,
  im,
  MATRIX,
  put,
  re,
  squared,
  squaredNorm,
} from './matrix';
import { HOMES, polar } from './polar';
import { allowed, alphabet, BASIS, CELLS, rankOf, SYMBOLS, stepCount, steps, vectors, zeroVector } from './sweep-plan';

/** The rows of Y, and below them the rows Z of X along the clues. */
const X = memory.data(MATRIX, 64);
const GRAM = memory.data(MATRIX, 64);
const ROTATED = memory.data(25 * 16, 16);

/** Takes a constraint's vectors into the basis of its quantum clues, where they look classical, or back again. */
function rotate(record: usize, back: bool): void {
  const basis: usize = load<usize>(record + BASIS);
  if (basis === 0) return;
  for (let j: usize = 0; j < rankOf(record); j++) {
    const vector: usize = load<usize>(record + CELLS + j * 4);
    for (let i: usize = 0; i < alphabet; i++) {
      let real = 0.0;
      let imaginary = 0.0;
      for (let k: usize = 0; k < alphabet; k++) {
        const entry = basis + (back ? k * alphabet + i : i * alphabet + k) * 16;
        const a = load<f64>(entry);
        const b = back ? load<f64>(entry, 8) : -load<f64>(entry, 8);
        real += a * load<f64>(vector + k * 16) - b * load<f64>(vector + k * 16, 8);
        imaginary += a * load<f64>(vector + k * 16, 8) + b * load<f64>(vector + k * 16);
      }
      v128.store(ROTATED + i * 16, f64x2(real, imaginary));
    }
    memory.copy(vector, ROTATED, alphabet * 16);
  }
}

/** Fills one row of X from one symbol of each constraint. A lane whose symbol does not exist gets zeros. */
function gatherRow(row: usize, rank: usize, first: usize, second: usize, hasFirst: bool, hasSecond: bool): void {
  const mask = i64x2(-(<i64>hasFirst), -(<i64>hasSecond));
  const firstOffset: usize = hasFirst ? load<usize>(first) : 0;
  const secondOffset: usize = hasSecond ? load<usize>(second) : 0;
  for (let j: usize = 0; j < rank; j++) {
    const a = v128.load(load<usize>(HOMES + j * 8) + firstOffset);
    const b = v128.load(load<usize>(HOMES + j * 8, 4) + secondOffset);
    put(at(X, row, j), v128.and(f64x2.shuffle(a, b, 0, 2), mask), v128.and(f64x2.shuffle(a, b, 1, 3), mask));
  }
}

/** Loads two constraints, the second padded with an identity block to the first's rank. Returns the number of rows. */
function gather(first: usize, second: usize, withClueRows: bool): usize {
  const rank = rankOf(first);
  const smaller = rankOf(second);
  for (let j: usize = 0; j < rank; j++) {
    store<usize>(HOMES + j * 8, load<usize>(first + CELLS + j * 4));
    store<usize>(HOMES + j * 8, j < smaller ? load<usize>(second + CELLS + j * 4) : zeroVector, 4);
  }
  for (let i: usize = 0; i < rank; i++) {
    inline.always(gatherRow(i, rank, first + SYMBOLS + i * 4, second + SYMBOLS + i * 4, true, i < smaller));
  }
  for (let j = smaller; j < rank; j++) store<f64>(at(X, j, j), 1, 8);
  const extra = withClueRows ? alphabet - (smaller > 0 ? smaller : rank) : 0;
  for (let i: usize = 0; i < extra; i++) {
    const a = first + SYMBOLS + (rank + i) * 4;
    inline.always(gatherRow(rank + i, rank, a, second + SYMBOLS + (smaller + i) * 4, rank + i < alphabet, smaller > 0));
  }
  return rank + extra;
}

/** The complex number in one lane of an entry, as (re, im). */
function inLane(entry: usize, lane: usize): v128 {
  return v128.load64_lane(entry + lane * 8 + 16, v128.load64_zero(entry + lane * 8), 1);
}

/** Notes where column j went after pivoting, so that the next sweep starts in that order, and returns that address. */
function homeOf(record: usize, lane: usize, j: usize): usize {
  const vector = load<usize>(HOMES + j * 8 + lane * 4);
  store<usize>(record + CELLS + j * 4, vector);
  return vector;
}

function blend(record: usize, lane: usize, sigma: f64): void {
  const rank = rankOf(record);
  const keep = f64x2.splat(1 - sigma);
  const take = f64x2.splat(sigma);
  for (let j: usize = 0; j < rank; j++) {
    const vector = homeOf(record, lane, j);
    for (let i: usize = 0; i < rank; i++) {
      const to = vector + load<usize>(record + SYMBOLS + i * 4);
      v128.store(to, flushed(f64x2.add(f64x2.mul(keep, v128.load(to)), f64x2.mul(take, inLane(at(X, i, j), lane)))));
    }
    for (let i = rank; i < alphabet; i++) {
      const to = vector + load<usize>(record + SYMBOLS + i * 4);
      v128.store(to, flushed(f64x2.mul(keep, v128.load(to))));
    }
  }
}

/** One sweep of Algorithm 1. A singular constraint stays as it is. */
export function sweep(sigma: f64): void {
  for (let step: usize = 0; step < stepCount; step++) {
    const first: usize = load<usize>(steps + step * 8);
    const second: usize = load<usize>(steps + step * 8, 4);
    const rank = rankOf(first);
    rotate(first, false);
    rotate(second, false);
    hermitianProduct(GRAM, X, X, gather(first, second, true), rank);
    divideByGram(X, GRAM, rank);
    const regular = polar(X, rank, 1e-13);
    if (regular & 1) blend(first, 0, sigma);
    if (regular & 2) blend(second, 1, sigma);
    rotate(first, true);
    rotate(second, true);
  }
}

function project(record: usize, lane: usize): void {
  const rank = rankOf(record);
  for (let j: usize = 0; j < rank; j++) {
    const vector = homeOf(record, lane, j);
    const symbols = load<i32>(allowed + ((vector - vectors) / (alphabet * 16)) * 4);
    for (let i: usize = 0; i < rank; i++) {
      const offset = load<usize>(record + SYMBOLS + i * 4);
      const mask = i32x4.splat(-((symbols >> <i32>(offset >> 4)) & 1));
      v128.store(vector + offset, v128.and(flushed(inLane(at(X, i, j), lane)), mask));
    }
  }
}

/** One sweep of X ← U polar(Y), each vector being kept orthogonal to its known neighbours. For classical clues. */
export function projectedSweep(accuracy: f64): void {
  for (let step: usize = 0; step < stepCount; step++) {
    const first: usize = load<usize>(steps + step * 8);
    const second: usize = load<usize>(steps + step * 8, 4);
    const regular = polar(X, gather(first, second, false), accuracy);
    if (regular & 1) project(first, 0);
    if (regular & 2) project(second, 1);
  }
}

/** The larger ‖XX* − T‖² of a step's two constraints. It equals ‖X*X − 1‖² + 2‖Z‖², in which nothing cancels. */
function squaredError(step: usize): f64 {
  const first: usize = load<usize>(steps + step * 8);
  const second: usize = load<usize>(steps + step * 8, 4);
  const rank = rankOf(first);
  rotate(first, false);
  rotate(second, false);
  const rows = gather(first, second, true);
  rotate(first, true);
  rotate(second, true);
  hermitianProduct(GRAM, X, X, rows, rank);
  let twice = squaredNorm(X, rank, rows, rank);
  let once = f64x2.splat(0);
  for (let j: usize = 0; j < rank; j++) {
    const diagonal = at(GRAM, j, j);
    put(diagonal, f64x2.sub(re(diagonal), f64x2.splat(1)), im(diagonal));
    once = f64x2.add(once, squared(diagonal));
    for (let entry = diagonal + ENTRY; entry < at(GRAM, rank, j); entry += ENTRY)
      twice = f64x2.add(twice, squared(entry));
  }
  const both = f64x2.add(once, f64x2.add(twice, twice));
  return max(f64x2.extract_lane(both, 0), f64x2.extract_lane(both, 1));
}

let lastViolated: usize = 0;

/** The SudoQ error, or some value ≥ `enough` as soon as one is seen. It looks first where it last saw one. */
export function error(enough: f64): f64 {
  let largest = 0.0;
  for (let i: usize = 0; i < stepCount; i++) {
    const step = (lastViolated + i) % stepCount;
    largest = max(largest, sqrt(squaredError(step)));
    if (largest < enough) continue;
    lastViolated = step;
    break;
  }
  return largest;
}
