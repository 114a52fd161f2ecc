import { fillGaussian, type Random } from '../base/random.js';
import type { Code, Grid } from '../code/code.js';
import { InverseRoot } from './inverse-root.js';

const FLUSH_BELOW = 1e-100;

/**
 * The paper's Mixed SudoQ: a density matrix in each empty cell. It keeps a factor V of ρ = VV*, so that ρ ← R̃ρR̃* is
 * the one product V ← R̃V and ρ stays positive. A complex Gaussian V gives the Hilbert–Schmidt measure on ρ.
 */
export class MixedState {
  /** For each cell the N rows of V, one for each symbol, as pairs (re, im). */
  private readonly factors: Float64Array;
  private readonly rowLength: number;
  private readonly root: InverseRoot;
  private readonly product: Float64Array;
  private empty: number[] = [];
  private constraints: { cells: number[]; missing: number[]; used: number[] }[] = [];

  constructor(private readonly code: Code) {
    this.rowLength = 2 * code.alphabet;
    this.factors = new Float64Array(code.cells * code.alphabet * this.rowLength);
    this.root = new InverseRoot(code.alphabet);
    this.product = new Float64Array(code.alphabet * this.rowLength);
  }

  start(word: Grid, random: Random): void {
    const { alphabet, constraints } = this.code;
    const symbols = [...Array(alphabet).keys()];
    this.empty = [...word.keys()].filter((cell) => word[cell] === 0);
    this.constraints = constraints.flatMap(({ cells }) => {
      const used = cells.filter((cell) => word[cell] !== 0).map((cell) => word[cell] - 1);
      const missing = symbols.filter((symbol) => !used.includes(symbol));
      return missing.length > 0 ? [{ cells: cells.filter((cell) => word[cell] === 0), missing, used }] : [];
    });
    for (const cell of this.empty) {
      fillGaussian(this.factors, this.row(cell, 0), this.row(cell + 1, 0), random);
      this.normalise(cell);
    }
  }

  /** One visit to each constraint, with S = Σρ and R = (TST)^(−1/2). Returns the largest ‖TST − T‖ that it met. */
  sweep(sigma: number): number {
    const { matrix } = this.root;
    let largest = 0;
    for (const { cells, missing, used } of this.constraints) {
      const rank = missing.length;
      matrix.fill(0, 0, 2 * rank * rank);
      for (const cell of cells) this.addDensity(cell, missing, matrix);
      let residual = 0;
      for (let i = 0; i < 2 * rank * rank; i++) residual += (matrix[i] - +(i % (2 * rank + 2) === 0)) ** 2;
      largest = Math.max(largest, residual);
      const R = this.root.compute(rank);
      if (!R) continue;
      for (let i = 0; i < 2 * rank * rank; i++) R[i] = sigma * R[i] + (i % (2 * rank + 2) === 0 ? 1 - sigma : 0);
      for (const cell of cells) this.transform(cell, R, missing, used, 1 - sigma);
    }
    return Math.sqrt(largest);
  }

  /** Writes the largest diagonal entry's symbol into each empty cell of `word`. */
  readOut(word: Grid): void {
    for (const cell of this.empty) {
      let best = -1;
      for (let symbol = 0; symbol < this.code.alphabet; symbol++) {
        const weight = this.squaredNorm(this.row(cell, symbol), this.row(cell, symbol + 1));
        if (weight <= best) continue;
        best = weight;
        word[cell] = symbol + 1;
      }
    }
  }

  /** The least tr ρ² over the cells. */
  leastPurity(): number {
    const symbols = [...Array(this.code.alphabet).keys()];
    return this.empty.reduce((least, cell) => {
      this.addDensity(cell, symbols, this.product.fill(0));
      return Math.min(
        least,
        this.product.reduce((total, value) => total + value * value, 0),
      );
    }, 1);
  }

  private row(cell: number, symbol: number): number {
    return (cell * this.code.alphabet + symbol) * this.rowLength;
  }

  /** Adds the block of ρ on these symbols to `matrix`. */
  private addDensity(cell: number, symbols: readonly number[], matrix: Float64Array): void {
    const { factors, rowLength } = this;
    const rank = symbols.length;
    for (let i = 0; i < rank; i++) {
      for (let j = 0; j <= i; j++) {
        let re = 0;
        let im = 0;
        for (
          let a = this.row(cell, symbols[i]), b = this.row(cell, symbols[j]), end = a + rowLength;
          a < end;
          a += 2, b += 2
        ) {
          re += factors[a] * factors[b] + factors[a + 1] * factors[b + 1];
          im += factors[a + 1] * factors[b] - factors[a] * factors[b + 1];
        }
        matrix[2 * (j * rank + i)] = matrix[2 * (i * rank + j)] += re;
        matrix[2 * (j * rank + i) + 1] = -(matrix[2 * (i * rank + j) + 1] + im);
        matrix[2 * (i * rank + j) + 1] += im;
      }
    }
  }

  private transform(
    cell: number,
    R: Float64Array,
    missing: readonly number[],
    used: readonly number[],
    keep: number,
  ): void {
    const { factors, product, rowLength } = this;
    const rank = missing.length;
    for (let k = 0; k < rowLength; k += 2) {
      const column = this.row(cell, 0) + k;
      for (let j = 0; j < rank; j++) {
        product[2 * j] = factors[column + missing[j] * rowLength];
        product[2 * j + 1] = factors[column + missing[j] * rowLength + 1];
      }
      for (let i = 0, at = 0; i < rank; i++) {
        let re = 0;
        let im = 0;
        for (let j = 0; j < 2 * rank; j += 2, at += 2) {
          re += R[at] * product[j] - R[at + 1] * product[j + 1];
          im += R[at] * product[j + 1] + R[at + 1] * product[j];
        }
        factors[column + missing[i] * rowLength] = re;
        factors[column + missing[i] * rowLength + 1] = im;
      }
    }
    for (const symbol of used) this.scale(this.row(cell, symbol), this.row(cell, symbol + 1), keep);
    this.normalise(cell);
  }

  private normalise(cell: number): void {
    const trace = this.squaredNorm(this.row(cell, 0), this.row(cell + 1, 0));
    if (trace > 0) this.scale(this.row(cell, 0), this.row(cell + 1, 0), 1 / Math.sqrt(trace));
  }

  private scale(from: number, to: number, factor: number): void {
    const { factors } = this;
    for (let i = from; i < to; i++) factors[i] = Math.abs(factors[i]) < FLUSH_BELOW ? 0 : factors[i] * factor;
  }

  private squaredNorm(from: number, to: number): number {
    let total = 0;
    for (let i = from; i < to; i++) total += this.factors[i] * this.factors[i];
    return total;
  }
}
