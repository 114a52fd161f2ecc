import { expect, test } from 'vitest';
import { integerProgramme } from '../../bench/integer-programme.js';
import { range, sum } from '../../dist/src/base/lists.js';
import {
  createChannel,
  createCode,
  createDecoder,
  createEncoder,
  createRandom,
  runTrials,
} from '../../dist/src/core.js';
import { plot, replay, simulate } from '../../dist/src/index.js';
import { countsOf, expectBinomial, expectMean, reference, workspace } from '../support.js';

/** The block errors of one decoder at one rate, of which none may come from a budget. */
function errorsOf(options) {
  const [{ wrong, failed, outOfBudget }] = runTrials(options);
  expect([failed, outOfBudget]).toEqual([0, 0]);
  return wrong;
}

test.each(reference('coherent-4x4.csv'))(
  'on 4×4, nearest and joint are on their curves at ε = $erasure_rate',
  (row) => {
    const options = { code: 'sudoku4', channel: 'coherent', erasure: row.erasure_rate };
    const nearest = errorsOf({ ...options, decoder: 'nearest', trials: 10_000 });
    expectBinomial(nearest, 10_000, row.nearest_block_error, row.nearest_trials);
    expectBinomial(errorsOf({ ...options, decoder: 'joint:list=288', trials: 300 }), 300, row.joint_block_error);
  },
);

test.each(reference('nearest-9x9.csv'))(
  'on 9×9, nearest is on its curve at ε = $erasure_rate and p = $error',
  (row) => {
    const options = {
      channel: `noisy:error=${row.error}`,
      erasure: row.erasure_rate,
      decoder: 'nearest',
      trials: 2000,
    };
    expectBinomial(errorsOf(options), 2000, row.block_errors / row.trials, row.trials);
  },
);

const TRIALS_BY_LIST = { 16: 300, 256: 80, 2048: 8 };

// The mean of the probabilities tells a block error of 1e-7 in a few hundred trials, which no count of errors could.
test.each(reference('joint-9x9.csv'))('on 9×9, joint:list=$list is on its curve at ε = $erasure_rate', async (row) => {
  const options = { channel: 'coherent', erasure: row.erasure_rate, decoder: `joint:list=${row.list}` };
  const errors = [];
  for (const trial of range(TRIALS_BY_LIST[row.list])) {
    const { sent, answers } = await replay({ ...options, trial });
    const [{ measurement, outcome }] = answers;
    const right = measurement.list.find(({ square }) => String(square) === String(sent));
    if (right) expect(sum(measurement.list, ({ probability }) => probability)).toBeCloseTo(1, 10);
    errors.push(right ? 1 - right.probability : +(outcome !== 'correct'));
  }
  expectMean(errors, row.block_error, 4 * row.standard_error);
});

test('on 9×9, the outcomes that joint draws are on its curve too', () => {
  const row = reference('joint-9x9.csv').find(({ erasure_rate, list }) => erasure_rate === 0.5 && list === 256);
  expectBinomial(
    errorsOf({ channel: 'coherent', erasure: 0.5, decoder: 'joint', trials: 2000 }),
    2000,
    row.block_error,
  );
});

test.each(['sudoku9', 'latin7', 'diagonal6'])('on %s, nearest finds the optimum that HiGHS does', async (name) => {
  const [code, random] = [createCode(name), createRandom(1)];
  const [highs, decoder] = [await integerProgramme(code), createDecoder('nearest', code)];
  for (const trial of range(16)) {
    const symmetric = createChannel('noisy:error=0.3', code, 0.1).observe(createEncoder(code).sample(random), random);
    const likelihoods = trial % 2 ? symmetric : symmetric.map((likelihood) => likelihood * (0.1 + random.float()));
    const answer = new Uint8Array(code.cells);
    expect(decoder.decode(answer, random, likelihoods).status).toBe('solved');
    const gains = likelihoods.map(Math.log);
    expect(sum(answer, (symbol, cell) => gains[cell * code.alphabet + symbol - 1])).toBeCloseTo(highs(gains), 5);
  }
});

test.each(['coherent', 'noisy:error=0.1'])(
  'a run on %s resumes to the counts of a single one, and is drawn',
  async (channel) => {
    const { path, read } = workspace();
    const options = { code: 'sudoku4', channel, erasure: [0.5, 0.7] };
    await simulate({ ...options, trials: 70, workers: 2, out: path('out.csv') });
    const resumed = await simulate({ ...options, trials: 200, workers: 1, out: path('out.csv') });
    expect(countsOf(resumed)).toEqual(countsOf(runTrials({ ...options, trials: 200 })));
    await plot(path('out.csv'), { out: path('curves.svg') });
    for (const { decoder } of resumed) expect(read('curves.svg')).toContain(decoder);
  },
);
