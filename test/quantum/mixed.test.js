import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { PAPER_GRID } from '../../bench/grids.js';
import { range } from '../../dist/src/base/lists.js';
import { RandomStream } from '../../dist/src/base/random.js';
import { namedCode } from '../../dist/src/code/families.js';
import { prepareDecoder } from '../../dist/src/decoders/decoder-registry.js';
import { MixedKernel } from '../../dist/src/quantum/kernel/mixed-kernel.js';
import { projectorSum } from '../../dist/src/quantum/reference.js';
import { word } from '../support.js';

/** A cell's ρ = VV*, as the real matrix [[A, −B], [B, A]]. */
function densityOf({ factors }, n, cell) {
  const row = 4 * Math.ceil(n / 2);
  const at = (symbol, column) => (cell * n + symbol) * row + 4 * (column >> 1) + (column % 2);
  return projectorSum(
    n,
    range(n).map((column) =>
      Float64Array.from(range(n).flatMap((symbol) => [factors[at(symbol, column)], factors[at(symbol, column) + 2]])),
    ),
  );
}

test.each([
  ['sudoku4', '1... ..2. .3.. ...4'],
  ['latin5', '12... ..... 3..5. ....1 .4..2'],
])('on %s a sweep is ρ ← R̃ρR̃* with R = (TST)^(−1/2), scaled to trace 1', (name, text) => {
  const code = namedCode(name);
  const n = code.alphabet;
  const clues = word(text);
  const kernel = new MixedKernel(code);
  kernel.start(clues, new RandomStream('mixed'));
  const rho = range(code.cells).map((cell) => densityOf(kernel, n, cell));
  for (const _ of range(3)) {
    kernel.mixedSweep(0.6);
    for (const { cells } of code.constraints) {
      const empty = cells.filter((cell) => clues[cell] === 0);
      const T = Matrix.diag(range(2 * n).map((i) => +cells.every((cell) => clues[cell] !== (i % n) + 1)));
      const S = empty.reduce((total, cell) => total.add(rho[cell]), Matrix.zeros(2 * n, 2 * n));
      const { realEigenvalues, eigenvectorMatrix: U } = new EigenvalueDecomposition(T.mmul(S).mmul(T), {
        assumeSymmetric: true,
      });
      const R = U.mmul(Matrix.diag(realEigenvalues.map((value) => (value > 1e-12 ? value ** -0.5 : 0)))).mmul(
        U.transpose(),
      );
      const step = R.mul(0.6).add(Matrix.eye(2 * n).mul(0.4));
      for (const cell of empty) {
        rho[cell] = step.mmul(rho[cell]).mmul(step);
        rho[cell].div(rho[cell].trace() / 2);
      }
    }
  }
  const empty = range(code.cells).filter((cell) => clues[cell] === 0);
  for (const cell of empty) expect(densityOf(kernel, n, cell).sub(rho[cell]).norm()).toBeLessThan(1e-8);
  expect(kernel.leastPurity()).toBeCloseTo(Math.min(...empty.map((cell) => rho[cell].norm() ** 2 / 2)), 8);
});

test("on the paper's grid the argmax is right by sweep 50, long before the states are pure", async () => {
  const run = async (spec) =>
    prepareDecoder(spec, namedCode('sudoku9')).decoder.decode(PAPER_GRID.slice(), new RandomStream('mixed'));
  expect(await run('mixed:max-iterations=50')).toMatchObject({ status: 'solved' });
  const { iterations, purity } = await run('mixed:stop=converged');
  expect(iterations).toBe(500);
  expect(Math.abs(purity - 0.83)).toBeLessThan(0.05);
});
