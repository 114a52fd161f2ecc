// A sparse matrix in Matrix Market's coordinate form, with constraints as its rows and cells as its columns:
//
//   %%MatrixMarket matrix coordinate pattern general
//   the counts of rows, columns and entries
//   one line an entry: its row and column, counted from 1, and a value unless the matrix is a pattern

import { quoted, SudoqError } from '../base/errors.js';
import { plural } from '../base/text.js';
import { type Incidence, sizeFault } from '../code/graph.js';

const BANNER = /^%%MatrixMarket\s+matrix\s+coordinate\s+(pattern|integer|real)\s+general$/i;

/** Each entry that is not zero is an edge. */
export function parseMatrixMarket(lines: readonly string[], path: string): Incidence {
  const error = (line: number, cause: string): SudoqError => new SudoqError(`${path}:${line}: ${cause}`);
  const [banner, ...rest] = lines.map((text, i) => ({ line: i + 1, text: text.trim() })).filter(({ text }) => text);
  const field = BANNER.exec(banner.text)?.[1].toLowerCase();
  if (!field)
    throw error(banner.line, 'the matrix must be "coordinate", "general", and "pattern", "integer" or "real"');
  const [header, ...entries] = rest.filter(({ text }) => !text.startsWith('%'));
  if (!/^\d+\s+\d+\s+\d+$/.test(header?.text))
    throw error(header?.line ?? lines.length, 'expected the counts of rows, columns and entries');
  const [rows, cells, count] = header.text.split(/\s+/).map(Number);
  const fault = sizeFault(cells, rows, count);
  if (fault) throw error(header.line, fault);
  if (entries.length !== count)
    throw error(header.line, `the number of entries is given as ${count}, but the file has ${entries.length}`);

  const members = Array.from({ length: rows }, () => new Set<number>());
  const width = field === 'pattern' ? 2 : 3;
  for (const { line, text } of entries) {
    const numbers = text.split(/\s+/).map(Number);
    const [row, column, value] = numbers;
    if (numbers.length !== width || numbers.some(Number.isNaN))
      throw error(line, `expected ${plural(width, 'number')}, not ${quoted(text)}`);
    if (!members[row - 1] || !Number.isInteger(column) || column < 1 || column > cells)
      throw error(line, `row ${row}, column ${column} is outside the ${rows}×${cells} matrix, which counts from 1`);
    if (members[row - 1].has(column - 1)) throw error(line, `row ${row}, column ${column} is given twice`);
    if (value !== 0) members[row - 1].add(column - 1);
  }
  return { cells, constraints: members.map((set) => [...set]) };
}
