import { expect, test } from 'vitest';
import { range, sum } from '../../dist/src/base/lists.js';
import { runTrials, simulate } from '../../dist/src/index.js';
import { exact4, expectBinomial, expectMean, reference } from '../support.js';

test('the exact method reproduces the enumeration of 4×4, stratum by stratum', async () => {
  const [unique, ml] = await simulate({ code: 'sudoku4', erasure: 0.5, decoder: ['unique', 'ml'], method: 'exact' });
  const table = reference('exact-4x4.csv');
  expect(unique.parts.map(({ tally }) => [tally.trials, tally.correct])).toEqual(
    table.map((row) => [row.pairs, row.unique_pairs]),
  );
  expect(ml.parts.map(({ tally }) => tally.correct)).toEqual(table.map((row) => row.distinct_received));
  expect(unique.blockError).toBeCloseTo(0.280523, 6);
  expect(ml.blockError).toBeCloseTo(0.162777, 6);
  expect([ml.ciLow, ml.ciHigh]).toEqual([ml.blockError, ml.blockError]);
});

test('stratified intervals cover the exact 4×4 curve about 95% of the time', async () => {
  const rates = [0.001, 0.1, 0.3, 0.6];
  const covered = rates.map(() => 0);
  for (const seed of range(200)) {
    const results = runTrials({
      code: 'sudoku4',
      erasure: rates,
      decoder: 'unique',
      method: 'stratified',
      trials: 3000,
      seed,
    });
    results.forEach(({ erasureRate, ciLow, ciHigh }, i) => {
      covered[i] += +(ciLow <= exact4('unique', erasureRate) && exact4('unique', erasureRate) <= ciHigh);
    });
  }
  for (const count of covered) expectBinomial(count, 200, 0.95);
  expect(sum(covered, Number) / 800).toBeLessThan(0.99);
});

test.each([{ trials: 1000 }, { precision: 0.3 }])(
  'over 400 seeds the stratified estimate is right on average, and its interval covers: %j',
  (rule) => {
    const truth = exact4('ml', 0.15);
    const options = { code: 'sudoku4', erasure: 0.15, decoder: 'ml', method: 'stratified', ...rule };
    const rows = range(400).flatMap((seed) => runTrials({ ...options, seed }));
    expectMean(
      rows.map(({ blockError }) => blockError),
      truth,
    );
    expect(rows.filter(({ ciLow, ciHigh }) => ciLow <= truth && truth <= ciHigh).length).toBeGreaterThanOrEqual(
      0.93 * 400,
    );
  },
);

test('a small stratified run is right on average', () => {
  const options = { code: 'sudoku4', erasure: 0.2, decoder: 'ml', method: 'stratified' };
  const estimates = range(300).map((seed) => runTrials({ ...options, trials: 1000, seed })[0].blockError);
  expectMean(estimates, exact4('ml', 0.2));
});
