// Two complex matrices at once, one in each SIMD lane. An entry is a vector of real parts and a vector of imaginary
// parts, so complex arithmetic needs no shuffles. Matrices are stored by columns, and all addresses are in bytes.

export const ENTRY: usize = 32;
/** Room for 2N entries, and one more so that columns do not compete for the same cache sets. */
const COLUMN: usize = 51 * ENTRY;
export const MATRIX: i32 = 25 * 51 * 32;

export function at(matrix: usize, row: usize, column: usize): usize {
  return matrix + column * COLUMN + row * ENTRY;
}

export function re(entry: usize): v128 {
  return v128.load(entry);
}

export function im(entry: usize): v128 {
  return v128.load(entry, 16);
}

export function put(entry: usize, real: v128, imaginary: v128): void {
  v128.store(entry, real);
  v128.store(entry, imaginary, 16);
}

/** a·b + c·d */
export function plus(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d));
}

/** a·b − c·d */
export function minus(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.sub(f64x2.mul(a, b), f64x2.mul(c, d));
}

export function squared(entry: usize): v128 {
  const a = re(entry);
  const b = im(entry);
  return plus(a, a, b, b);
}

// Excluded amplitudes shrink geometrically and would turn subnormal, which is many times slower.
const FLUSH_BELOW = 1e-100;

export function flushed(value: v128): v128 {
  return v128.and(value, f64x2.ge(f64x2.abs(value), f64x2.splat(FLUSH_BELOW)));
}

/** column ← column − factor · other, over the first `bytes` of each. */
export function subtract(column: usize, other: usize, bytes: usize, factorRe: v128, factorIm: v128): void {
  let offset: usize = 0;
  do {
    const a = re(other + offset);
    const b = im(other + offset);
    const entry = column + offset;
    put(
      entry,
      f64x2.sub(re(entry), minus(a, factorRe, b, factorIm)),
      f64x2.sub(im(entry), plus(a, factorIm, b, factorRe)),
    );
    offset += ENTRY;
  } while (offset < bytes);
}

/** The sum of squared moduli over rows `from` to `to` of the first `columns` columns. */
export function squaredNorm(matrix: usize, from: usize, to: usize, columns: usize): v128 {
  let total = f64x2.splat(0);
  for (let column: usize = 0; column < columns; column++) {
    let part = f64x2.splat(0);
    for (let entry = at(matrix, from, column), end = at(matrix, to, column); entry < end; entry += ENTRY) {
      part = f64x2.add(part, squared(entry));
    }
    total = f64x2.add(total, part);
  }
  return total;
}

/** out ← A*B, where that is known to be Hermitian, so that half the sums give all of it. */
export function hermitianProduct(out: usize, left: usize, right: usize, rows: usize, rank: usize): void {
  for (let j: usize = 0; j < rank; j++) {
    for (let i = j; i < rank; i++) {
      let real = f64x2.splat(0);
      let imaginary = f64x2.splat(0);
      let p = at(left, 0, i);
      let q = at(right, 0, j);
      const end = at(left, rows, i);
      do {
        const a = re(p);
        const b = im(p);
        const c = re(q);
        const d = im(q);
        real = f64x2.add(real, plus(a, c, b, d));
        imaginary = f64x2.add(imaginary, minus(a, d, b, c));
        p += ENTRY;
        q += ENTRY;
      } while (p < end);
      put(at(out, j, i), real, f64x2.neg(imaginary));
      put(at(out, i, j), real, imaginary);
    }
  }
}

/** out ← AB. It makes two rows at a time, and so may write one row too many. */
export function multiply(out: usize, left: usize, right: usize, rank: usize): void {
  for (let j: usize = 0; j < rank; j++) {
    for (let i: usize = 0; i < rank; i += 2) {
      let real = f64x2.splat(0);
      let imaginary = real;
      let nextReal = real;
      let nextImaginary = real;
      let p = at(left, i, 0);
      let q = at(right, 0, j);
      const end = at(right, rank, j);
      do {
        const c = re(q);
        const d = im(q);
        real = f64x2.add(real, minus(re(p), c, im(p), d));
        imaginary = f64x2.add(imaginary, plus(re(p), d, im(p), c));
        nextReal = f64x2.add(nextReal, minus(v128.load(p, 32), c, v128.load(p, 48), d));
        nextImaginary = f64x2.add(nextImaginary, plus(v128.load(p, 32), d, v128.load(p, 48), c));
        p += COLUMN;
        q += ENTRY;
      } while (q < end);
      put(at(out, i, j), real, imaginary);
      put(at(out, i + 1, j), nextReal, nextImaginary);
    }
  }
}

/** out ← a·A + b·B + c·1. */
export function combine(out: usize, a: f64, left: usize, b: f64, right: usize, c: f64, rank: usize): void {
  const first = f64x2.splat(a);
  const second = f64x2.splat(b);
  for (let j: usize = 0; j < rank; j++) {
    for (let offset = j * COLUMN, end = offset + rank * ENTRY; offset < end; offset += ENTRY) {
      put(
        out + offset,
        plus(first, re(left + offset), second, re(right + offset)),
        plus(first, im(left + offset), second, im(right + offset)),
      );
    }
  }
  addIdentity(out, c, rank);
}

export function addIdentity(matrix: usize, c: f64, rank: usize): void {
  for (let j: usize = 0; j < rank; j++) v128.store(at(matrix, j, j), f64x2.add(re(at(matrix, j, j)), f64x2.splat(c)));
}

/** Y ← Y G⁻¹ by G = L D L*, which overwrites G. A lane whose G is singular turns to NaN. */
export function divideByGram(y: usize, g: usize, rank: usize): void {
  const bytes = rank * ENTRY;
  // The diagonal's imaginary parts are zero, so they have room for the level at which a pivot is rounding noise.
  for (let k: usize = 0; k < rank; k++) v128.store(at(g, k, k), f64x2.mul(re(at(g, k, k)), f64x2.splat(1e-14)), 16);
  for (let k: usize = 0; k < rank; k++) {
    const pivot = at(g, k, k);
    const inverse = v128.or(f64x2.div(f64x2.splat(1), re(pivot)), f64x2.le(re(pivot), im(pivot)));
    for (let j = k + 1; j < rank; j++) {
      const real = f64x2.mul(re(at(g, j, k)), inverse);
      const conjugate = f64x2.neg(f64x2.mul(im(at(g, j, k)), inverse));
      inline.always(subtract(at(g, j, j), at(g, j, k), (rank - j) * ENTRY, real, conjugate));
      inline.always(subtract(at(y, 0, j), at(y, 0, k), bytes, real, conjugate));
    }
    v128.store(pivot, inverse);
  }
  for (let k = rank - 1; <isize>k >= 0; k--) {
    for (let j = k + 1; j < rank; j++) {
      inline.always(subtract(at(y, 0, k), at(y, 0, j), bytes, re(at(g, j, k)), im(at(g, j, k))));
    }
    const inverse = re(at(g, k, k));
    for (let entry = at(y, 0, k), end = entry + bytes; entry < end; entry += ENTRY) {
      put(entry, f64x2.mul(re(entry), inverse), f64x2.mul(im(entry), inverse));
    }
  }
}
