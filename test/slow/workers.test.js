import { expect, test } from 'vitest';
import { simulate } from '../../dist/src/index.js';
import { countsOf } from '../support.js';

test.each([
  { decoder: ['bp', 'ml', 'sudoq:sigma=0.8', 'mixed', 'bp-guess'], trials: 333, maxErrors: 20 },
  { decoder: ['unique', 'sinkhorn:max-iterations=99'], method: 'stratified', trials: 400 },
  { decoder: 'ml', code: 'latin6', channel: 'burst', precision: 0.2 },
])('one seed gives one result for any number of workers: %j', async (options) => {
  const run = async (more) => countsOf(await simulate({ code: 'sudoku6', erasure: [0.3, 0.5], ...options, ...more }));
  const one = await run({ workers: 1 });
  expect(await run({ workers: 3 })).toEqual(one);
  expect((await run({ seed: 2 })).map(({ symbolErrors }) => symbolErrors)).not.toEqual(
    one.map(({ symbolErrors }) => symbolErrors),
  );
});
