const MAX_STEPS = 45;

/** out ← a·b for complex `size` × `size` matrices, stored by rows. */
function multiply(out: Float64Array, a: Float64Array, b: Float64Array, size: number): void {
  const width = 2 * size;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      let re = 0;
      let im = 0;
      for (let p = i * width, q = 2 * j, end = p + width; p < end; p += 2, q += width) {
        re += a[p] * b[q] - a[p + 1] * b[q + 1];
        im += a[p] * b[q + 1] + a[p + 1] * b[q];
      }
      out[i * width + 2 * j] = re;
      out[i * width + 2 * j + 1] = im;
    }
  }
}

/** A^(−1/2) of a positive complex matrix by the coupled Newton–Schulz iteration (Higham 1997), without allocating. */
export class InverseRoot {
  /** The caller writes A here, by rows, as pairs (re, im). */
  readonly matrix: Float64Array;
  private readonly scratch: Float64Array[];

  constructor(largest: number) {
    [this.matrix, ...this.scratch] = Array.from({ length: 4 }, () => new Float64Array(2 * largest * largest));
  }

  /** The result, in a buffer that is reused. Undefined if A is singular. */
  compute(size: number): Float64Array | undefined {
    const length = 2 * size * size;
    const diagonal = 2 * size + 2;
    let y = this.matrix;
    let z = this.scratch[0].fill(0, 0, length);
    let spare = this.scratch[1];
    const step = this.scratch[2];
    // The iteration needs eigenvalues below 3, and is quickest near 1. The largest row sum bounds them.
    let scale = 1;
    for (let row = 0; row < length; row += 2 * size) {
      let total = 0;
      for (let i = row; i < row + 2 * size; i++) total += Math.abs(y[i]);
      scale = Math.max(scale, total / 2);
    }
    for (let i = 0; i < length; i++) step[i] = y[i] /= scale;
    for (let i = 0; i < length; i += diagonal) z[i] = 1;
    for (let count = 0; count < MAX_STEPS; count++) {
      let distance = 0;
      for (let i = 0; i < length; i += diagonal) step[i] -= 1;
      for (let i = 0; i < length; i++) {
        distance += step[i] * step[i];
        step[i] *= -0.5;
      }
      for (let i = 0; i < length; i += diagonal) step[i] += 1;
      multiply(spare, step, z, size);
      const next = spare;
      spare = z;
      z = next;
      if (distance < 1e-10) {
        for (let i = 0; i < length; i++) z[i] /= Math.sqrt(scale);
        return z;
      }
      multiply(spare, y, step, size);
      const old = y;
      y = spare;
      spare = old;
      multiply(step, z, y, size);
    }
    return undefined;
  }
}
