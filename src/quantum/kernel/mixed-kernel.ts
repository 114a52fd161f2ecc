import { fillGaussian, type Random } from '../../base/random.js';
import type { Grid } from '../../code/code.js';
import { readOut } from '../quantum-grid.js';
import { Kernel } from './kernel.js';

/** The paper's Mixed SudoQ: a density matrix ρ = VV* in each empty cell. See assembly/mixed-sweep.ts. */
export class MixedKernel extends Kernel {
  /** A row of V is groups of four: the real parts of two columns, then their imaginary parts. */
  private readonly rowLength = 4 * Math.ceil(this.code.alphabet / 2);
  readonly factors = new Float64Array(
    this.wasm.memory.buffer,
    this.wasm.factors.value,
    this.code.cells * this.code.alphabet * this.rowLength,
  );

  /** Draws each V as a square complex Gaussian matrix, which gives ρ the Hilbert–Schmidt measure. */
  start(word: Grid, random: Random): void {
    const { alphabet } = this.code;
    const { factors, rowLength } = this;
    this.load(word);
    for (let cell = 0; cell < word.length; cell++) {
      if (word[cell] !== 0) continue;
      const [from, to] = [cell * alphabet * rowLength, (cell + 1) * alphabet * rowLength];
      fillGaussian(factors, from, to, random);
      for (let end = from + rowLength; alphabet % 2 === 1 && end <= to; end += rowLength)
        factors[end - 1] = factors[end - 3] = 0;
      let trace = 0;
      for (let i = from; i < to; i++) trace += factors[i] * factors[i];
      for (let i = from; i < to; i++) factors[i] /= Math.sqrt(trace);
    }
  }

  /** Returns the largest ‖TST − T‖ that the sweep met. */
  mixedSweep(sigma: number): number {
    return this.wasm.mixedSweep(sigma);
  }

  /** Writes the symbol of each cell's largest diagonal entry into `word`. */
  readOut(word: Grid): void {
    this.wasm.readDiagonals();
    readOut(this.code, this.vectors, word, 0);
  }

  /** The least tr ρ² over the cells. */
  leastPurity(): number {
    return this.wasm.leastPurity();
  }
}
