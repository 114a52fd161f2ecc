// Checks the counterexamples in examples/ from the paper's definitions alone. Nothing here comes from the product.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const read = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url), 'utf8');

const CELLS = [...Array(256).keys()];
const SYMBOLS = CELLS.slice(1, 17);
const unitsOf = (cell) => [cell >> 4, cell & 15, 4 * (cell >> 6) + ((cell & 15) >> 2)];
const PEERS = CELLS.map((a) => CELLS.filter((b) => a !== b && unitsOf(a).some((unit, i) => unit === unitsOf(b)[i])));

/** Tries every symbol in the cell that has the fewest. */
function countSolutions(grid) {
  const choices = CELLS.filter((cell) => grid[cell] === 0).map((cell) => ({
    cell,
    symbols: SYMBOLS.filter((symbol) => PEERS[cell].every((peer) => grid[peer] !== symbol)),
  }));
  if (choices.length === 0) return 1;
  const [{ cell, symbols }] = choices.sort((a, b) => a.symbols.length - b.symbols.length);
  return symbols.reduce((total, symbol) => total + countSolutions(grid.with(cell, symbol)), 0);
}

test.each([
  ['no-classical-solution', 0, 36],
  ['one-classical-solution', 1, 40],
])('%s has %i classical solutions, and a quantum one with %i cells in superposition', (name, solutions, superposed) => {
  const grid = read(`${name}.txt`).trim().replaceAll('.', '0').split(/\s+/).map(Number);
  const square = JSON.parse(read(`${name}.json`)).vectors.flatMap((row) => row.map((vector) => vector.map(BigInt)));
  const dot = (a, b) => square[a].reduce((total, amplitude, k) => total + amplitude * square[b][k], 0n);
  const support = (cell) => SYMBOLS.filter((symbol) => square[cell][symbol - 1] !== 0n);

  expect([grid.length, square.map(({ length }) => length)]).toEqual([256, Array(256).fill(16)]);
  expect(CELLS.filter((cell) => dot(cell, cell) === 0n)).toEqual([]);
  expect(CELLS.filter((cell) => PEERS[cell].some((peer) => dot(cell, peer) !== 0n))).toEqual([]);
  expect(CELLS.filter((cell) => grid[cell] !== 0 && support(cell).join() !== `${grid[cell]}`)).toEqual([]);
  expect(CELLS.filter((cell) => support(cell).length > 1)).toHaveLength(superposed);
  expect(countSolutions(grid)).toBe(solutions);
});
