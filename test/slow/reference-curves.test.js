import { expect, test } from 'vitest';
import { compare, simulate, tanner } from '../../dist/src/index.js';
import { exact4, expectBinomial, reference, workspace } from '../support.js';

const CLASSICAL = ['peeling', 'bp', 'unique', 'ml'];

function expectClassical9(results) {
  for (const { decoder, erasureRate, wrong, failed, trials } of results) {
    const row = reference('classical-9x9.csv').find((candidate) => candidate.erasure_rate === erasureRate);
    const guesses = !['peeling', 'bp', 'unique'].includes(decoder);
    expectBinomial(
      wrong + failed,
      trials,
      guesses ? row.ml_block_error : row[`${decoder}_errors`] / row.trials,
      guesses ? row.ml_trials : row.trials,
    );
    expect(guesses ? failed : wrong).toBe(0);
  }
}

test('4×4 curves agree with the enumeration, from ε = 0 to 1', async () => {
  const results = await simulate({ code: 'sudoku4', erasure: '0:1:0.25', decoder: CLASSICAL, trials: 20_000 });
  expect(results).toHaveLength(20);
  for (const { decoder, erasureRate, wrong, failed, trials } of results)
    expectBinomial(wrong + failed, trials, exact4(decoder, erasureRate));
});

test('9×9 classical curves agree with the reference', async () => {
  const results = await simulate({ erasure: '0.1:0.6:0.1', decoder: [...CLASSICAL, 'bp-guess'], trials: 20_000 });
  expect(results).toHaveLength(30);
  expectClassical9(results);
});

test('sudoq-collapse lies on the ml curve', async () => {
  expectClassical9(await simulate({ erasure: [0.3, 0.5], decoder: 'sudoq-collapse', trials: 5000 }));
});

test('sudoku9 exported as an alist and imported again gives the same curve', async () => {
  const code = workspace().path('mine.alist');
  await tanner({ out: code });
  const results = await simulate({ code, erasure: [0.3, 0.5], decoder: CLASSICAL, trials: 5000 });
  expect(results[0].code).toMatch(/^mine.*@[0-9a-f]{12}$/);
  expectClassical9(results);
});

test('SudoQ curves and endings agree with the reference', async () => {
  const results = await compare({ erasure: [0.2, 0.3, 0.4], decoder: ['sudoq', 'sudoq:readout=argmax'], trials: 1500 });
  for (const row of reference('sudoq-9x9.csv').filter(({ erasure_rate }) => erasure_rate <= 0.4)) {
    const [strict, argmax] = results.filter(({ erasureRate }) => erasureRate === row.erasure_rate);
    const agrees = (count, column) => expectBinomial(count, 1500, row[column] / row.trials, row.trials);
    agrees(strict.correct, 'correct_strict');
    agrees(argmax.correct, 'correct_argmax');
    agrees(1500 - strict.outOfBudget, 'converged');
    agrees(strict.endings.one.superposed + strict.endings.several.superposed, 'superposed');
  }
});

test('stratified sampling reaches the 4×4 error floor to the precision asked', async () => {
  const [{ blockError, ciLow, ciHigh }] = await simulate({
    code: 'sudoku4',
    erasure: 0.0001,
    decoder: 'unique',
    method: 'stratified',
    precision: 0.1,
  });
  expect((ciHigh - ciLow) / 2).toBeLessThanOrEqual(0.1 * blockError);
  expect(Math.abs(blockError / ((16 / 3) * 1e-16) - 1)).toBeLessThan(0.2);
});

test('strata that are not proved error-free widen the interval', async () => {
  const [unique, sudoq] = await simulate({
    code: 'sudoku4',
    erasure: 0.001,
    decoder: ['unique', 'sudoq'],
    method: 'stratified',
    trials: 1000,
  });
  expect(unique.ciHigh).toBeLessThan(1e-9);
  expect(sudoq.ciHigh).toBeGreaterThan(1e-5);
});
