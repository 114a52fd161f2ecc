// The worked examples of Nechita and Pillet, arXiv:2005.10862.

import { expect, test } from 'vitest';
import { chunks } from '../../dist/src/base/lists.js';
import { inspect, solve } from '../../dist/src/index.js';
import { collect } from '../support.js';

/** Rows are parted by spaces. */
const grid = (rows) => ({ text: rows.replaceAll(' ', '\n') });
const kets = (rows) => ({
  text: rows
    .split(' ')
    .map((row) => [...row].map((cell) => (cell === '.' ? '.' : `|${cell}>`)).join(' '))
    .join('\n'),
});
const inspected = async (source) => (await collect(inspect(source, { workers: 1 })))[0];
const classesOf = ({ classes }, names) => names.filter((name) => classes[name].holds);

test.each([
  ['.... .... 4+-4 -34+', ['QG']],
  ['..34 ..+- 4+-3 -34+', ['QG', 'QEG', 'QUG']],
  ['..34 34+- 4+-3 -34+', ['QG', 'QEG', 'QUG']],
  ['+-34 34+- 4+-3 -34+', ['QG', 'QEG', 'QUG', 'QS']],
])('the table of quantum grids: %s is in %j', async (rows, classes) => {
  // The paper's example for QEG happens to have only one solution too.
  const result = await inspected(kets(rows));
  expect(classesOf(result, ['CG', 'QG', 'QEG', 'QUG', 'QS'])).toEqual(classes);
  expect(Object.values(result.classes).every(({ basis }) => basis === 'proved')).toBe(true);
});

test.each([
  ['.... .... 4444 2341', ['CG']],
  ['.... .... 4123 2341', ['CG', 'CEG']],
  ['..34 ..12 4123 2341', ['CG', 'CEG', 'CUG']],
  ['1234 3412 4123 2341', ['CG', 'CEG', 'CUG', 'CS']],
])('the table of classical grids: %s is in %j', async (rows, classes) => {
  expect(classesOf(await inspected(grid(rows)), ['CG', 'CEG', 'CUG', 'CS', 'minimal'])).toEqual(classes);
});

test('the quantum grid of the table is solved with |+> and |->', async () => {
  const [{ status, vectors }] = await collect(solve(kets('..34 34+- 4+-3 -34+'), { vectors: true }));
  const [[a, b], [c, d]] = vectors[0][0];
  expect(status).toBe('superposed');
  expect(Math.hypot(a + c, b + d) / Math.SQRT2).toBeCloseTo(1, 5);
});

test('the square that proves existence is a SudoQ square', async () => {
  const result = await inspected(
    grid('123456789 789123456 456789123 312645978 978312645 645978312 231564897 897231564 564897231'),
  );
  expect(result).toMatchObject({ error: 0, cardinality: 9, kind: 'classical', classes: { QS: { holds: true } } });
});

test('the 4×4 grid with two classical solutions has a family of quantum ones, x y over y x', async () => {
  const runs = await collect(solve(grid('1234 34.. 43.. 2143'), { runs: 10, vectors: true }));
  const weight = ([re, im]) => re * re + im * im;
  for (const { status, vectors } of runs) {
    const [x, y] = [vectors[1][2], vectors[1][3]];
    expect(status).toBe('superposed');
    expect(weight(x[0]) + weight(x[1])).toBeCloseTo(1, 5);
    expect(weight(y[0])).toBeCloseTo(weight(x[1]), 5);
    expect(weight(vectors[2][3][0])).toBeCloseTo(weight(x[0]), 5);
  }
  expect(new Set(runs.map(({ vectors }) => weight(vectors[1][2][0]).toFixed(3))).size).toBeGreaterThan(5);
});

test('the 9×9 grid with two classical solutions has no others', async () => {
  const source = grid('1..456789 456789123 789123456 2..564897 564897231 897231564 3..645978 645978312 978312645');
  const runs = await collect(solve(source, { runs: 50 }));
  const found = runs
    .filter(({ solution }) => solution)
    .map(({ solution }) => [0, 3, 6].map((row) => solution[row].slice(1, 3).join('')).join());
  expect((await inspected(source)).completions).toBe(2);
  expect(runs.map(({ status }) => status)).not.toContain('superposed');
  expect(new Set(found)).toEqual(new Set(['23,31,12', '32,13,21']));
});

test('the impossible grid has the classical score √2 and the quantum score 1', async () => {
  const result = await inspected(grid('3.14 .432 1243 4321'));
  expect(result).toMatchObject({ completions: 0, classicalScore: Math.SQRT2, classicalScoreLowerBound: Math.SQRT2 });
  expect(result.quantumScore).toBeCloseTo(1, 6);
  expect(result.quantumScoreLowerBound).toBe(result.quantumScore);
  expect((await inspected(kets('3+14 -432 1243 4321'))).error).toBeCloseTo(1, 12);
});

test('the erased 4×4 word is restored', async () => {
  const runs = await collect(solve(kets('x23x 3xx1 4xx2 x14x'), { runs: 5 }));
  expect(runs.map(({ solution }) => solution.flat().join(''))).toEqual(Array(5).fill('1234342143122143'));
});

// Paczos, Wierzbiński, Rajchel-Mieldzioć, Burchardt and Życzkowski, arXiv:2106.02967.
test.each([
  [4, '++00 +-00 00+0 000+ 00+0 000+ ++00 +-00 000+ ++00 +-00 00+0 +-00 00+0 000+ ++00', 'classical in another basis'],
  [6, '++00 +-00 00+0 000+ 00+0 000+ +000 0+00 +-00 ++00 000+ 00+0 000+ 00+0 0+00 +000', 'genuinely quantum'],
  [8, '+000 0+00 00+0 000+ 00+0 000+ +000 0+00 0+0+ +0+0 0+0- +0-0 0+0- +0-0 0+0+ +0+0', 'genuinely quantum'],
  [16, '+000 0+00 00++ 00+- 00+0 000+ ++00 +-00 0+0+ +0+0 +--+ ++-- 0+0- +0-0 +-+- ++++', 'genuinely quantum'],
])('a square of cardinality %s is recognised, whatever the phases', async (cardinality, cells, kind) => {
  const vectors = cells
    .split(' ')
    .map((cell, i) =>
      [...cell].map((sign) => [Math.cos(i), Math.sin(i)].map((part) => part * ('-0+'.indexOf(sign) - 1))),
    );
  expect(await inspected({ text: JSON.stringify({ vectors: chunks(vectors, 4) }) })).toMatchObject({
    cardinality,
    kind,
  });
});
