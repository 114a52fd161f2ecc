// The experiments of Nechita and Pillet, arXiv:2005.10862.

import { expect, test } from 'vitest';
import { PAPER_GRID, SHI_DOKU } from '../../bench/grids.js';
import { chunks } from '../../dist/src/base/lists.js';
import { inspect, solve } from '../../dist/src/index.js';
import { collect, expectBinomial, reference, word } from '../support.js';

test('the 9×9 grid converges in about 60.6% of runs, always to its classical solution', async () => {
  const runs = await collect(solve({ grid: chunks([...PAPER_GRID], 9) }, { runs: 500 }));
  expectBinomial(runs.filter(({ status }) => status === 'solved').length, 500, 0.606, 1000);
  expect(new Set(runs.map(({ status }) => status))).toEqual(new Set(['solved', 'gave-up']));
});

test("the Shi Doku grids are minimal, and their medians agree with the authors' runs", async () => {
  const sources = SHI_DOKU.map((cells) => ({ grid: chunks([...cells], 4) }));
  expect(SHI_DOKU[4]).toEqual(word('.... ...1 .2.. 3.4.'));
  expect(
    (await collect(inspect(sources))).every(({ classes }) => classes.minimal.holds && classes.QUG.basis === 'proved'),
  ).toBe(true);
  const runs = chunks(await collect(solve(sources, { decoder: 'sudoq:sigma=0.5', runs: 400 })), 400);
  for (const [i, row] of reference('shidoku-runs.csv').entries()) {
    // Their median of 100 runs halves our runs too, within sampling error. Ties may count for either side.
    const share = (condition) => runs[i].filter(({ iterations }) => condition(iterations)).length / 400;
    const margin = 4 * Math.sqrt(0.25 * (1 / 400 + 1 / row.runs));
    expect(share((sweeps) => sweeps < row.median_sweeps)).toBeLessThan(0.5 + margin);
    expect(share((sweeps) => sweeps <= row.median_sweeps)).toBeGreaterThan(0.5 - margin);
  }
});
