import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../dist/src/base/lists.js';
import { RandomStream } from '../../dist/src/base/random.js';
import { Search } from '../../dist/src/classical/search.js';
import { namedCode } from '../../dist/src/code/families.js';
import { countRectangles } from '../../dist/src/encoding/distance.js';
import { exactCodebook } from '../../dist/src/encoding/exact-codebook.js';
import { reducedWord } from '../../dist/src/encoding/listed.js';
import { ChainSampler, samplerOf } from '../../dist/src/encoding/sampler.js';
import { info, replay } from '../../dist/src/index.js';
import { alistOf, completions, expectMean, isValid, workspace } from '../support.js';

function sample(code, sampler, count, measure) {
  const random = new RandomStream('codewords');
  const square = new Uint8Array(code.cells);
  return range(count).map((trial) => {
    sampler.sample(square, random.at(trial));
    return measure(code, square);
  });
}

test.each([
  ['sudoku4', 288n],
  ['sudoku6', 28_200_960n],
  ['sudoku3x2', 28_200_960n],
  ['sudoku9', 6_670_903_752_021_072_936_960n],
  ['latin3', 12n],
  ['latin4', 576n],
  ['latin5', 161_280n],
  ['semipandiagonal5', 3n * 120n],
  ['semipandiagonal7', 635n * 5040n],
])('the ranking of %s adds up to the published count, and rank undoes unrank', (name, count) => {
  const code = namedCode(name);
  const codebook = exactCodebook(code);
  const square = new Uint8Array(code.cells);
  expect(codebook.count).toBe(count);
  const property = fc.property(fc.bigInt(0n, count - 1n), (index) => {
    codebook.unrank(index, square);
    return isValid(code, square) && codebook.rank(square) === index;
  });
  fc.assert(property, { seed: 1, numRuns: 2000, examples: [[0n], [count - 1n]] });
});

test('search through the code model counts the Latin squares of order 6', () => {
  const code = namedCode('latin6');
  expect(new Search(code).count(reducedWord(code), Infinity, Infinity) * 720).toBe(812_851_200);
});

test('unrank undoes rank on 9×9 squares that search found', () => {
  const code = namedCode('sudoku9');
  const codebook = exactCodebook(code);
  const again = new Uint8Array(81);
  for (const square of sample(code, new ChainSampler(code), 300, (_, found) => found.slice())) {
    codebook.unrank(codebook.rank(square), again);
    expect(again).toEqual(square);
  }
});

test('the 4×4 sampler draws the 288 squares equally often', () => {
  const code = namedCode('sudoku4');
  const counts = new Map(completions(code, new Uint8Array(16)).map((square) => [square.join(''), 0]));
  for (const key of sample(code, samplerOf(code), 28_800, (_, square) => square.join('')))
    counts.set(key, counts.get(key) + 1);
  const chiSquare = [...counts.values()].reduce((total, count) => total + (count - 100) ** 2 / 100, 0);
  expect(counts.size).toBe(288);
  expect(Math.abs(chiSquare - 287)).toBeLessThan(4 * Math.sqrt(2 * 287));
});

test('sampled 9×9 squares average 11.58 swappable rectangles', () => {
  const code = namedCode('sudoku9');
  // The reference is itself a mean of 400,000, given to two decimals.
  expectMean(sample(code, samplerOf(code), 100_000, countRectangles), 11.58, 0.01);
});

/** The mean number of swappable rectangles, which sets the error floor: over all codewords, and in the chain's draws. */
function rectangles(name) {
  const code = namedCode(name);
  let total = 0;
  const count = new Search(code).count(reducedWord(code), Infinity, Infinity, {
    visit: (square) => (total += countRectangles(code, square)),
  });
  return { exact: total / count, drawn: sample(code, new ChainSampler(code), 20_000, countRectangles) };
}

test.each(['sudoku6', 'latin6'])('the approximate sampler shows no bias on %s, which can be enumerated', (name) => {
  const { exact, drawn } = rectangles(name);
  expectMean(drawn, exact);
});

test('on latin5, where no move leaves the cyclic squares, the approximate sampler would be 7% low, as the manual says', () => {
  const { exact, drawn } = rectangles('latin5');
  expectMean(drawn, 0.93 * exact, 0.005 * exact);
  expect(samplerOf(namedCode('latin5')).sampling).toBe('uniform');
});

test.each([
  ['sudoku8', 'approximate'],
  ['sudoku2x5', 'approximate'],
  ['sudoku25', 'approximate'],
  ['diagonal9', 'approximate'],
  ['latin13', 'approximate'],
  ['semipandiagonal13', 'structured'],
])('%s is sampled as valid, different squares, and labelled %s', (name, sampling) => {
  const code = namedCode(name);
  const squares = sample(code, samplerOf(code), 5, (_, square) => square.slice());
  expect(samplerOf(code).sampling).toBe(sampling);
  expect(squares.every((square) => isValid(code, square))).toBe(true);
  expect(new Set(squares.map(String)).size).toBe(5);
});

test('info gives the known facts of the usual codes', async () => {
  expect(await info({ code: 'sudoku4' })).toMatchObject({
    cells: 16,
    constraints: 12,
    edges: 48,
    girth: 4,
    fourCycles: 16,
    codewords: '288',
    bitsPerBlock: 8,
    symbolsPerBlock: 4,
    minimumDistance: 4,
    errorFloor: { coefficient: 16 / 3, exact: true },
  });
  const nine = await info();
  expect(nine).toMatchObject({
    edges: 243,
    fourCycles: 162,
    codewords: '6670903752021072936960',
    bitsPerBlock: 72,
    symbolsPerBlock: 22,
  });
  expect(nine.capacityErasureRate).toBeCloseTo(1 - Math.log(6.670903752e21) / Math.log(9) / 81, 9);
  expect((await info({ code: 'sudoku6' })).bitsPerBlock).toBe(24);
  expect(await info({ code: 'latin6' })).toMatchObject({ girth: 8, codewords: '812851200' });
});

test('16×16 carries at least 224 bits, and its estimated size is near the published estimate', async () => {
  const { bitsPerBlock, codewords, log2Codewords } = await info({ code: 'sudoku16' });
  expect(bitsPerBlock).toBeGreaterThanOrEqual(224);
  expect(codewords).toBeNull();
  expect(Math.abs(log2Codewords - Math.log2(5.96e98))).toBeLessThan(2);
});

test.each(['latin3', 'diagonal4', 'semipandiagonal5'])(
  'the minimum distance of %s is that of all pairs of codewords',
  async (name) => {
    const code = namedCode(name);
    const all = completions(code, new Uint8Array(code.cells));
    const distances = all
      .flatMap((a) => all.map((b) => a.filter((symbol, cell) => symbol !== b[cell]).length))
      .filter(Boolean);
    const least = distances.reduce((a, b) => Math.min(a, b));
    const coefficient = distances.filter((distance) => distance === least).length / all.length;
    expect(await info({ code: name })).toMatchObject({ minimumDistance: least, errorFloor: { coefficient } });
  },
);

test('a code without codewords is refused with the reason', async () => {
  const triangle = workspace().write(
    'triangle.alist',
    alistOf([
      [0, 1],
      [1, 2],
      [0, 2],
    ]),
  );
  await expect(info({ code: 'semipandiagonal6' })).rejects.toThrow(/no codewords: at even order/);
  await expect(replay({ code: triangle, erasure: 0.5, trial: 0 })).rejects.toThrow(/has no codewords/);
  expect((await info({ code: triangle })).unusable).toMatch(/has no codewords/);
});
