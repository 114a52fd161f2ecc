import { expect, test } from 'vitest';
import { range } from '../../dist/src/base/lists.js';
import { exp, log } from '../../dist/src/base/portable-math.js';
import { createRandom } from '../../dist/src/core.js';

const random = createRandom(1);
const worstError = (ours, engines, points) =>
  Math.max(...points.map((x) => Math.abs(ours(x) / engines(x) - 1) / Number.EPSILON));

test("log agrees with the engine's to the last place or two, near 1 and far from it", () => {
  const points = range(20_000).flatMap(() => [
    random.float(),
    1 + (random.float() - 0.5) * 1e-5,
    2 ** (2090 * random.float() - 1070),
  ]);
  expect(worstError(log, Math.log, points)).toBeLessThanOrEqual(2);
  expect([0, 1, Infinity, -1].map(log)).toEqual([-Infinity, 0, Infinity, Number.NaN]);
});

test("exp agrees with the engine's to the last place or two", () => {
  const points = range(20_000).flatMap(() => [-random.float(), 1400 * random.float() - 700]);
  expect(worstError(exp, Math.exp, points)).toBeLessThanOrEqual(2);
  expect([-Infinity, 0, Infinity].map(exp)).toEqual([0, 1, Infinity]);
});
