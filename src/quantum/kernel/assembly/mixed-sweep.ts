// Mixed SudoQ. Each empty cell keeps a factor V of its density matrix ρ = VV*, so that ρ ← R̃ρR̃* is the one product
// V ← R̃V and ρ stays positive. V has a row for each symbol, and here the two lanes are two of its columns.

import {
  addIdentity,
  at,
  combine,
  ENTRY,
  flushed,
  hermitianProduct,
  im,
  MATRIX,
  minus,
  plus,
  put,
  re,
  squared,
  squaredNorm,
} from './matrix';
import { alphabet, CELLS, cellCount, clues, factors, rankOf, SYMBOLS, stepCount, steps, vectors } from './sweep-plan';

const MAX_STEPS = 45;

const S = memory.data(MATRIX, 64);
const ROOT = memory.data(MATRIX, 64);
const STEP = memory.data(MATRIX, 64);
const SPARE = memory.data(MATRIX, 64);
const COPY = memory.data(25 * 32, 64);

function rowBytes(): usize {
  return ((alphabet + 1) >> 1) * ENTRY;
}

function factorOf(record: usize, j: usize): usize {
  return factors + ((load<usize>(record + CELLS + j * 4) - vectors) >> 4) * rowBytes();
}

/** Where the row of a constraint's i-th symbol starts within a factor. */
function rowOf(record: usize, i: usize): usize {
  return (load<usize>(record + SYMBOLS + i * 4) >> 4) * rowBytes();
}

function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

function weight(from: usize, bytes: usize): f64 {
  let sum = f64x2.splat(0);
  for (let entry = from; entry < from + bytes; entry += ENTRY) sum = f64x2.add(sum, squared(entry));
  return total(sum);
}

function scale(from: usize, bytes: usize, factor: f64): void {
  for (let half = from; half < from + bytes; half += 16)
    v128.store(half, flushed(f64x2.mul(v128.load(half), f64x2.splat(factor))));
}

/** ⟨b|a⟩ of two rows, which is an entry of ρ, as (re, im). */
function density(a: usize, b: usize, bytes: usize): v128 {
  let real = f64x2.splat(0);
  let imaginary = real;
  for (let k: usize = 0; k < bytes; k += ENTRY) {
    real = f64x2.add(real, plus(re(a + k), re(b + k), im(a + k), im(b + k)));
    imaginary = f64x2.add(imaginary, minus(im(a + k), re(b + k), re(a + k), im(b + k)));
  }
  return f64x2.add(f64x2.shuffle(real, imaginary, 0, 2), f64x2.shuffle(real, imaginary, 1, 3));
}

/** Writes TST = Σρ, on the missing symbols, into one lane of S, padded with an identity block to `size`. */
function sumDensities(record: usize, lane: usize, size: usize): void {
  const rank = rankOf(record);
  const bytes = rowBytes();
  for (let j: usize = 0; j < rank; j++) store<usize>(COPY + j * 4, factorOf(record, j));
  for (let i: usize = 0; i < size; i++) {
    for (let j: usize = 0; j <= i; j++) {
      let sum = f64x2(i === j && i >= rank ? 1 : 0, 0);
      const a = rowOf(record, i);
      const b = rowOf(record, j);
      for (let cell: usize = 0; i < rank && cell < rank; cell++) {
        const factor = load<usize>(COPY + cell * 4);
        sum = f64x2.add(sum, inline.always(density(factor + a, factor + b, bytes)));
      }
      store<f64>(at(S, j, i) + lane * 8, f64x2.extract_lane(sum, 0));
      store<f64>(at(S, j, i) + lane * 8, -f64x2.extract_lane(sum, 1), 16);
      store<f64>(at(S, i, j) + lane * 8, f64x2.extract_lane(sum, 0));
      store<f64>(at(S, i, j) + lane * 8, f64x2.extract_lane(sum, 1), 16);
    }
  }
}

/** ‖A − 1‖² in each lane. It leaves A − 1 in STEP. */
function offIdentity(matrix: usize, rank: usize): v128 {
  combine(STEP, 1, matrix, 0, matrix, -1, rank);
  return squaredNorm(STEP, 0, rank, rank);
}

/**
 * ROOT ← S^(−1/2) by the coupled Newton–Schulz iteration (Higham 1997), which overwrites S. `distance` bounds the
 * eigenvalues' distance from 1. Returns a bit for each lane that was not singular.
 */
function inverseRoot(rank: usize, distance: f64): i32 {
  // The iteration needs eigenvalues below 3, and is quickest near 1.
  const shrink = min(1, 2 / (1 + distance));
  combine(S, shrink, S, 0, S, 0, rank);
  let done = i64x2.bitmask(f64x2.lt(offIdentity(S, rank), f64x2.splat(1e-10)));
  combine(STEP, -0.5, STEP, 0, STEP, 1, rank);
  combine(ROOT, 1, STEP, 0, STEP, 0, rank);
  for (let count = 0; done !== 3 && count < MAX_STEPS; count++) {
    hermitianProduct(SPARE, S, STEP, rank, rank);
    combine(S, 1, SPARE, 0, SPARE, 0, rank);
    hermitianProduct(STEP, ROOT, S, rank, rank);
    addIdentity(STEP, -1, rank);
    done = i64x2.bitmask(f64x2.lt(squaredNorm(STEP, 0, rank, rank), f64x2.splat(1e-10)));
    combine(STEP, -0.5, STEP, 0, STEP, 1, rank);
    hermitianProduct(SPARE, STEP, ROOT, rank, rank);
    combine(ROOT, 1, SPARE, 0, SPARE, 0, rank);
  }
  combine(ROOT, sqrt(shrink), ROOT, 0, ROOT, 0, rank);
  return done;
}

/** V ← R̃V for each empty cell, scaled to trace 1. R̃ is one lane of ROOT on the missing symbols, and `keep` on the others. */
function transform(record: usize, lane: usize, keep: f64): void {
  const rank = rankOf(record);
  const bytes = rowBytes();
  for (let cell: usize = 0; cell < rank; cell++) {
    const factor = factorOf(record, cell);
    for (let column = factor; column < factor + bytes; column += ENTRY) {
      for (let j: usize = 0; j < rank; j++)
        put(COPY + j * ENTRY, re(column + rowOf(record, j)), im(column + rowOf(record, j)));
      for (let i: usize = 0; i < rank; i++) {
        let real = f64x2.splat(0);
        let imaginary = real;
        // R̃ is Hermitian, so its column i is the conjugate of its row i.
        for (let p = at(ROOT, 0, i) + lane * 8, q = COPY; q < COPY + rank * ENTRY; p += ENTRY, q += ENTRY) {
          const a = v128.load64_splat(p);
          const b = v128.load64_splat(p, 16);
          real = f64x2.add(real, plus(a, re(q), b, im(q)));
          imaginary = f64x2.add(imaginary, minus(a, im(q), b, re(q)));
        }
        put(column + rowOf(record, i), real, imaginary);
      }
    }
    for (let i = rank; i < alphabet; i++) inline.always(scale(factor + rowOf(record, i), bytes, keep));
    const trace = weight(factor, alphabet * bytes);
    if (trace > 0) scale(factor, alphabet * bytes, 1 / sqrt(trace));
  }
}

/** One visit to each constraint, with S = Σρ and R = (TST)^(−1/2). Returns the largest ‖TST − T‖ that it met. */
export function mixedSweep(sigma: f64): f64 {
  let largest = 0.0;
  for (let step: usize = 0; step < stepCount; step++) {
    const first = load<usize>(steps + step * 8);
    const second = load<usize>(steps + step * 8, 4);
    const rank = rankOf(first);
    sumDensities(first, 0, rank);
    sumDensities(second, 1, rank);
    const off = offIdentity(S, rank);
    const distance = sqrt(max(f64x2.extract_lane(off, 0), f64x2.extract_lane(off, 1)));
    largest = max(largest, distance);
    const regular = inverseRoot(rank, distance);
    combine(ROOT, sigma, ROOT, 0, ROOT, 1 - sigma, rank);
    if (regular & 1) transform(first, 0, 1 - sigma);
    if (regular & 2) transform(second, 1, 1 - sigma);
  }
  return largest;
}

/** Writes √ρₖₖ as each empty cell's amplitudes, so that the readout of vectors serves density matrices too. */
export function readDiagonals(): void {
  for (let cell: usize = 0; cell < cellCount; cell++) {
    if (load<u8>(clues + cell)) continue;
    for (let row = cell * alphabet; row < (cell + 1) * alphabet; row++) {
      store<f64>(vectors + row * 16, sqrt(weight(factors + row * rowBytes(), rowBytes())));
    }
  }
}

/** The least tr ρ² over the cells. */
export function leastPurity(): f64 {
  const bytes = rowBytes();
  let least = 1.0;
  for (let cell: usize = 0; cell < cellCount; cell++) {
    if (load<u8>(clues + cell)) continue;
    const factor = factors + cell * alphabet * bytes;
    let sum = f64x2.splat(0);
    for (let a = factor; a < factor + alphabet * bytes; a += bytes) {
      for (let b = factor; b < factor + alphabet * bytes; b += bytes) {
        const entry = density(a, b, bytes);
        sum = f64x2.add(sum, f64x2.mul(entry, entry));
      }
    }
    least = min(least, total(sum));
  }
  return least;
}
