import { range } from '../base/lists.js';
import { RandomStream } from '../base/random.js';
import { Search } from '../classical/search.js';
import { type Code, constraintsOfCells, type Grid, isLatin } from '../code/code.js';
import { distance } from '../code/grid.js';
import { exactCodebook } from './exact.js';
import { reducedWord } from './listed.js';
import { samplerOf } from './sampler.js';

/** The minimum distance d, and the mean number A of codewords at that distance from a codeword. */
export interface Distance {
  readonly distance: number;
  readonly neighbours: number;
  /** Whether A is exact, or the mean of a sample. */
  readonly exact: boolean;
}

const MAX_PAIRED = 10_000;

/** Sets of four cells a b / b a in which the two symbols can swap. */
export function countRectangles(code: Code, square: Grid): number {
  const n = code.alphabet;
  const ofCell = constraintsOfCells(code);
  const columnOf = new Uint8Array(n + 1);
  let count = 0;
  for (let top = 0; top < square.length; top += n) {
    for (let column = 0; column < n; column++) columnOf[square[top + column]] = column;
    for (let cell = top + n; cell < square.length; cell++) {
      const [left, right] = [cell % n, columnOf[square[cell]]];
      if (right < left || square[cell - left + right] !== square[top + left]) continue;
      // Each constraint must hold as many of the cells with one symbol as with the other.
      const constraintsOf = (a: number, b: number): string => [...ofCell[a], ...ofCell[b]].sort().join();
      if (constraintsOf(cell, top + right) === constraintsOf(top + left, cell - left + right)) count++;
    }
  }
  return count;
}

/** Compares all pairs. Relabelling keeps distances, so one of each pair can be a reduced square. */
function byAllPairs(code: Code): Distance | undefined {
  const codebook = exactCodebook(code);
  if (!codebook || codebook.count > MAX_PAIRED) return undefined;
  const reduced: Grid[] = [];
  new Search(code).count(reducedWord(code), Infinity, Infinity, { visit: (square) => reduced.push(square.slice()) });
  const pairs = new Float64Array(code.cells + 1);
  const square = new Uint8Array(code.cells);
  for (let index = 0n; index < codebook.count; index++) {
    codebook.unrank(index, square);
    for (const other of reduced) pairs[distance(square, other)]++;
  }
  const least = pairs.findIndex((count, apart) => apart > 0 && count > 0);
  return { distance: least, neighbours: pairs[least] / reduced.length, exact: true };
}

/** Two squares with rows and columns as constraints differ in at least four cells, so one rectangle proves d = 4. */
function byRectangles(code: Code): Distance | undefined {
  if (!isLatin(code)) return undefined;
  const sampler = samplerOf(code);
  const random = new RandomStream('distance');
  const square = new Uint8Array(code.cells);
  const samples = sampler.sampling === 'uniform' ? 50_000 : Math.min(2000, Math.ceil(1e7 / code.cells ** 2));
  const total = range(samples).reduce((count, sample) => {
    sampler.sample(square, random.at(sample));
    return count + countRectangles(code, square);
  }, 0);
  return total > 0 ? { distance: 4, neighbours: total / samples, exact: false } : undefined;
}

/** As ε → 0, `unique` fails with probability A·εᵈ, and `ml` about half as often. Undefined where d cannot be computed. */
export const minimumDistance = (code: Code): Distance | undefined => byAllPairs(code) ?? byRectangles(code);
