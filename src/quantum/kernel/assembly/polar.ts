import {
  addIdentity,
  at,
  combine,
  ENTRY,
  hermitianProduct,
  im,
  MATRIX,
  minus,
  multiply,
  plus,
  put,
  re,
  squared,
  squaredNorm,
  subtract,
} from './matrix';

const INVERSE = memory.data(MATRIX, 64);
const E = memory.data(MATRIX, 64);
const E2 = memory.data(MATRIX, 64);
const SERIES = memory.data(MATRIX, 64);
const MAX_STEPS = 30;
/** A matrix whose condition number is above this counts as singular. */
const SINGULAR = 1e13;

/** For each lane, where the vector of each column belongs. Pivoting swaps these along with the columns. */
export const HOMES = memory.data(25 * 8, 8);

function swapColumns(matrix: usize, lane: usize, a: usize, b: usize, rank: usize): void {
  for (let offset = lane * 8; offset < rank * ENTRY; offset += 16) {
    const value = load<f64>(at(matrix, 0, a) + offset);
    store<f64>(at(matrix, 0, a) + offset, load<f64>(at(matrix, 0, b) + offset));
    store<f64>(at(matrix, 0, b) + offset, value);
  }
}

/** In each lane, brings the largest remaining entry of row k to the diagonal. */
function pivot(m: usize, k: usize, rank: usize): void {
  for (let lane: usize = 0; lane < 2; lane++) {
    let best = k;
    let bestSize = 0.0;
    for (let j = k; j < rank; j++) {
      const sizes = squared(at(INVERSE, k, j));
      const size = lane ? f64x2.extract_lane(sizes, 1) : f64x2.extract_lane(sizes, 0);
      if (size > bestSize) {
        best = j;
        bestSize = size;
      }
    }
    if (best === k) continue;
    swapColumns(INVERSE, lane, k, best, rank);
    swapColumns(m, lane, k, best, rank);
    const home = load<usize>(HOMES + k * 8 + lane * 4);
    store<usize>(HOMES + k * 8 + lane * 4, load<usize>(HOMES + best * 8 + lane * 4));
    store<usize>(HOMES + best * 8 + lane * 4, home);
  }
}

/** Gauss–Jordan in place. The column order is kept from sweep to sweep, so a poor pivot is rare. */
function invert(m: usize, rank: usize): void {
  const bytes = rank * ENTRY;
  const zero = f64x2.splat(0);
  for (let k: usize = 0; k < rank; k++) {
    const diagonal = at(INVERSE, k, k);
    let rest = zero;
    for (let j = k + 1; j < rank; j++) rest = f64x2.add(rest, squared(at(INVERSE, k, j)));
    if (v128.any_true(f64x2.gt(rest, f64x2.mul(squared(diagonal), f64x2.splat(100))))) pivot(m, k, rank);
    const scale = f64x2.div(f64x2.splat(1), squared(diagonal));
    const real = f64x2.mul(re(diagonal), scale);
    const imaginary = f64x2.mul(f64x2.neg(im(diagonal)), scale);
    const column = at(INVERSE, 0, k);
    put(diagonal, f64x2.splat(1), zero);
    for (let entry = column; entry < column + bytes; entry += ENTRY) {
      const a = re(entry);
      const b = im(entry);
      put(entry, minus(a, real, b, imaginary), plus(a, imaginary, b, real));
    }
    for (let j: usize = 0; j < rank; j++) {
      if (j === k) continue;
      const entry = at(INVERSE, k, j);
      const factorRe = re(entry);
      const factorIm = im(entry);
      put(entry, zero, zero);
      inline.always(subtract(at(INVERSE, 0, j), column, bytes, factorRe, factorIm));
    }
  }
}

/**
 * M ← M (1 + E)^(−1/2) with E = M*M − 1, by as much of the series as takes an error δ below 1e-13. INVERSE holds M.
 * Products have none of the divisions that keep an inversion waiting, so this beats the last steps of Newton.
 */
function finish(m: usize, rank: usize, delta: f64): void {
  hermitianProduct(E, m, m, rank, rank);
  addIdentity(E, -1, rank);
  if (delta < 2.5e-7) combine(SERIES, -1.0 / 2, E, 0, E, 1, rank);
  else {
    hermitianProduct(E2, E, E, rank, rank);
    if (delta < 3.4e-5) combine(SERIES, -1.0 / 2, E, 3.0 / 8, E2, 1, rank);
    else {
      combine(m, -5.0 / 16, E, 35.0 / 128, E2, 3.0 / 8, rank);
      hermitianProduct(SERIES, E2, m, rank, rank);
      combine(SERIES, -1.0 / 2, E, 1, SERIES, 1, rank);
    }
  }
  multiply(m, INVERSE, SERIES, rank);
}

/**
 * Replaces M by its unitary polar factor, with Newton's iteration M ← (γM + M⁻*∕γ)/2 in Frobenius scaling (Higham 1986).
 * ‖M‖‖M⁻¹‖ − r is four times the error that the step leaves, so it tells when to stop without a further step.
 * Returns a bit for each lane that was not singular.
 */
export function polar(m: usize, rank: usize, accuracy: f64): i32 {
  let norm = f64x2.splat(0);
  for (let j: usize = 0; j < rank; j++) {
    for (let i: usize = 0; i < rank; i++) {
      put(at(INVERSE, i, j), re(at(m, i, j)), im(at(m, i, j)));
      norm = f64x2.add(norm, squared(at(m, i, j)));
    }
  }
  let regular = 3;
  for (let step = 0; step < MAX_STEPS; step++) {
    invert(m, rank);
    const product = f64x2.sqrt(f64x2.mul(norm, squaredNorm(INVERSE, 0, rank, rank)));
    regular &= i64x2.bitmask(f64x2.lt(product, f64x2.splat(SINGULAR)));
    const gamma = f64x2.sqrt(f64x2.div(product, norm));
    const own = f64x2.mul(f64x2.splat(0.5), gamma);
    const other = f64x2.div(f64x2.splat(0.5), gamma);
    for (let j: usize = 0; j < rank; j++) {
      for (let i: usize = 0; i <= j; i++) {
        const upper = at(INVERSE, i, j);
        const lower = at(INVERSE, j, i);
        const a = plus(own, re(at(m, i, j)), other, re(lower));
        const b = minus(own, im(at(m, i, j)), other, im(lower));
        const c = plus(own, re(at(m, j, i)), other, re(upper));
        const d = minus(own, im(at(m, j, i)), other, im(upper));
        put(at(m, i, j), a, b);
        put(upper, a, b);
        put(at(m, j, i), c, d);
        put(lower, c, d);
      }
    }
    const worst = max(
      regular & 1 ? f64x2.extract_lane(product, 0) : 0,
      regular & 2 ? f64x2.extract_lane(product, 1) : 0,
    );
    const delta = (worst - <f64>rank) / 4;
    if (delta <= accuracy) return regular;
    if (delta < 1.7e-3) {
      finish(m, rank, delta);
      return regular;
    }
    // ‖(γM + M⁻*∕γ)/2‖² = (‖M‖‖M⁻¹‖ + r)/2, since tr(M* M⁻*) = r.
    norm = f64x2.mul(f64x2.add(product, f64x2.splat(<f64>rank)), f64x2.splat(0.5));
  }
  return 0;
}
