import { quoted, SudoqError } from '../../base/errors.js';
import { plural } from '../../base/text.js';
import { type Code, cellName } from '../../code/code.js';
import { emptyQuantumGrid, type QuantumGrid, vectorAt } from '../../quantum/quantum-grid.js';
import { type Amplitudes, decimalsOf, parseAmplitude } from './amplitudes.js';

function scalar(value: unknown): { re: number; im: number } | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? { re: value, im: 0 } : undefined;
  return typeof value === 'string' ? parseAmplitude(value) : undefined;
}

function amplitude(value: unknown): [re: number, im: number] | undefined {
  if (!Array.isArray(value)) {
    const number = scalar(value);
    return number && [number.re, number.im];
  }
  const [re, im] = value.length === 2 ? value.map(scalar) : [];
  return re?.im === 0 && im?.im === 0 ? [re.re, im.re] : undefined;
}

/** The cells of a `vectors` array that are not null, by their numbers. `placeOf` tells where a row stands. */
export function readVectors(value: unknown, code: Code, placeOf: (row: number) => string): Map<number, Amplitudes> {
  const { alphabet, cells } = code;
  const height = Math.ceil(cells / alphabet);
  if (!Array.isArray(value) || value.length !== height) {
    const found = Array.isArray(value) ? plural(value.length, 'row') : quoted(value);
    throw new SudoqError(`${placeOf(0)}: the vectors of ${code.name} are an array of ${height} rows, not ${found}`);
  }
  const vectors = new Map<number, Amplitudes>();
  value.forEach((row: unknown, index) => {
    const fail = (cause: string): SudoqError => new SudoqError(`${placeOf(index)}: ${cause}`);
    const width = Math.min(alphabet, cells - index * alphabet);
    if (!Array.isArray(row) || row.length !== width)
      throw fail(`row ${index + 1} of the vectors must have ${width} cells`);
    row.forEach((vector: unknown, column) => {
      if (vector === null) return;
      const cell = index * alphabet + column;
      const name = cellName(code, cell);
      if (!Array.isArray(vector) || vector.length !== alphabet) {
        const found = Array.isArray(vector) ? `has ${plural(vector.length, 'amplitude')}` : `is ${quoted(vector)}`;
        throw fail(`${name} ${found}; give ${alphabet} amplitudes, or null for an empty cell`);
      }
      const pairs = vector.map((written: unknown) => {
        const pair = amplitude(written);
        if (pair) return pair;
        throw fail(`${name}: ${quoted(written)} is not a finite amplitude; write [re, im], a number or "0.5-0.5i"`);
      });
      vectors.set(cell, { values: Float64Array.from(pairs.flat()), decimals: decimalsOf(vector.join()) });
    });
  });
  return vectors;
}

/** Reads a `vectors` array as it stands, without normalising. A null cell is the zero vector. */
export function parseVectors(value: unknown, code: Code, place: string): QuantumGrid {
  const grid = emptyQuantumGrid(code);
  for (const [cell, { values }] of readVectors(value, code, () => place)) vectorAt(code, grid, cell).set(values);
  return grid;
}
