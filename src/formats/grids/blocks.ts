import { plural } from '../../base/text.js';
import { MAX_ALPHABET } from '../../code/code.js';
import { addPuzzle } from './cells.js';
import type { Reading } from './reading.js';
import type { Row } from './row.js';
import { holdsWholeGrid } from './sizes.js';
import { readLabelled, readSheet } from './tables.js';

/** The size of a grid written in rows. Only the last row of an imported graph can be shorter than the rest. */
interface Block {
  readonly width: number;
  readonly height: number;
  readonly lastWidth: number;
}

function blockAt(rows: readonly Row[], at: number, { size, cells }: Reading): Block {
  const [first, second, third] = rows.slice(at, at + 3).map((row) => row.cells.length);
  // When the first row disagrees with the next two, it is the one to blame.
  const width = size ?? (second === third && second <= MAX_ALPHABET ? second : first);
  const height = Math.ceil((cells ?? width ** 2) / width);
  return { width, height, lastWidth: (cells ?? width ** 2) - width * (height - 1) };
}

function isTitle(rows: readonly Row[], at: number, reading: Reading): boolean {
  const { maybeTitle, cells, gap } = rows[at];
  if (!maybeTitle || cells.length === reading.size || cells.length === reading.cells) return false;
  const next = rows.at(at + 1);
  if (next?.cells.length === cells.length) return false;
  if (reading.count === 0) return true;
  // After grids without such titles, or stuck to the grid above, it is more likely what is left of a row.
  return next !== undefined && reading.hasTold('title') && (gap > 0 || next.gap === 0);
}

/** Whether the row at `at` is set off from the row above it, or lies past the end. */
function isBreak(rows: readonly Row[], at: number, { width, lastWidth }: Block): boolean {
  if (at >= rows.length || rows[at].gap > 0) return true;
  const { cells, maybeTitle } = rows[at];
  return cells.length !== width && cells.length !== lastWidth && (maybeTitle || cells.length > MAX_ALPHABET + 1);
}

/** Where a grid that starts at `at`, and has gaps between its bands, ends. It ends early if rows are missing. */
function endOfBands(rows: readonly Row[], at: number, block: Block): number {
  const end = Math.min(at + block.height, rows.length);
  const gaps = rows.slice(at + 1, end).map((row) => row.gap);
  const widest = Math.max(0, ...gaps);
  const isUneven = gaps.some((gap) => gap > 0 && gap < widest);
  if (isBreak(rows, end, block) && !(isUneven && widest > rows[end]?.gap)) return end;
  // The widest gap is the likeliest end of a short grid.
  return widest > 0 ? at + 1 + gaps.lastIndexOf(widest) : end;
}

function wrongWidth({ line, cells }: Row, expected: number, reading: Reading): Error {
  const whole = reading.cells === undefined ? '' : ` and a grid has ${reading.cells}`;
  const cause = `this line has ${plural(cells.length, 'cell')} where a row has ${expected}${whole}`;
  return reading.error(line, `${cause}; mend it, or start it with # if it is a note`);
}

function wrongHeight(rows: readonly Row[], { width, height }: Block, reading: Reading): Error {
  const [first, last] = [rows[0].line, rows[rows.length - 1].line];
  const span = first < last ? `lines ${first} to ${last}` : 'this line';
  const cause =
    rows.length === 1
      ? `this line has ${plural(width, 'cell')}, too few for a grid, and no other row follows`
      : `the grid on ${span} has ${plural(rows.length, 'row')} of ${width} cells, not ${height}`;
  return reading.error(first, `${cause}; mend it, or start each line with # if it is a note`);
}

/** Reads the block at `at`, or several that follow each other with nothing between, and returns where they end. */
function cutBlocks(rows: readonly Row[], at: number, reading: Reading): number {
  const block = blockAt(rows, at, reading);
  const { width, height, lastWidth } = block;
  let end = at + 1;
  while (end < rows.length && !isBreak(rows, end, block)) end++;
  if (readSheet(rows.slice(at, end), reading)) return end;
  if (end - at < height) end = endOfBands(rows, at, block);
  const held = rows.slice(at, end);
  const expected = (index: number): number => (index % height === height - 1 ? lastWidth : width);
  const odd = held.findIndex((row, index) => row.cells.length !== expected(index));
  // With a row too many or too few, nothing shows which of the grids is the damaged one.
  if (odd < 0 && held.length % height !== 0) throw wrongHeight(held, block, reading);
  if (odd > 0 && odd < height && held[odd].cells.length > MAX_ALPHABET + 1) {
    throw wrongHeight(held.slice(0, odd), block, reading);
  }
  const sound = odd < 0 ? held.length : odd - 1;
  for (let start = 0; start + height <= sound; start += height) {
    addPuzzle(held.slice(start, start + height), width, reading);
  }
  if (odd >= 0) throw wrongWidth(held[odd], expected(odd), reading);
  return end;
}

/** Reads a run of rows as whole grids, leaving none over. */
export function cutGrids(rows: readonly Row[], reading: Reading): void {
  for (let at = 0; at < rows.length; ) {
    const row = rows[at];
    if (isTitle(rows, at, reading)) {
      reading.notice('title', row.line, 'this line is too short for a row and is read as a title');
      at++;
      continue;
    }
    const labelled = readLabelled(rows, at, reading);
    if (labelled > 0) at += labelled;
    else if (holdsWholeGrid(rows, at, reading)) {
      addPuzzle([row], reading.size ?? Math.sqrt(row.cells.length), reading);
      at++;
    } else at = cutBlocks(rows, at, reading);
  }
}
