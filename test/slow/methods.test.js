import { expect, test } from 'vitest';
import { range, sum } from '../../dist/src/base/lists.js';
import { namedCode } from '../../dist/src/code/families.js';
import { simulate } from '../../dist/src/index.js';
import runBatch from '../../dist/src/simulate/batch.js';
import { summarise } from '../../dist/src/simulate/result.js';
import { Scheduler } from '../../dist/src/simulate/scheduler.js';
import { stratifiedPlan } from '../../dist/src/simulate/stratified-plan.js';
import { exact4, expectBinomial, reference } from '../support.js';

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
  const here = { slots: 1, run: runBatch };
  const covered = rates.map(() => 0);
  for (const seed of range(200)) {
    const plan = stratifiedPlan(namedCode('sudoku4'), {
      channel: 'erasure',
      rates,
      decoders: ['unique'],
      seed,
      maxTrials: 12_000,
      saved: () => undefined,
    });
    await new Scheduler(plan, { code: { name: 'sudoku4' }, paired: false }).run(
      here,
      () => {},
      new AbortController().signal,
    );
    rates.forEach((erasureRate, i) => {
      const { ciLow, ciHigh } = summarise(
        { channel: 'erasure', cells: 16, method: 'stratified', erasureRate },
        plan.partsOf('unique'),
      );
      covered[i] += +(ciLow <= exact4('unique', erasureRate) && exact4('unique', erasureRate) <= ciHigh);
    });
  }
  for (const count of covered) expectBinomial(count, 200, 0.95);
  expect(sum(covered, Number) / 800).toBeLessThan(0.99);
});
