import { distinct, range } from '../../base/lists.js';
import { MAX_ALPHABET } from '../../code/code.js';
import { addPuzzle } from './cells.js';
import { isCounting } from './fields.js';
import type { Reading } from './reading.js';
import { MARGIN, type Row } from './row.js';

const USUAL_SIDES = [25, 16, 12, 9, 8, 6, 4];

const cropped = (row: Row, left: number, side: number): Row => ({ ...row, cells: row.cells.slice(left, left + side) });

const isHeader = ({ cells }: Row, side: number): boolean =>
  isCounting([...cells.slice(-side)]) &&
  (cells.length === side || (cells.length === side + 1 && /^$|^[a-z]{2}/i.test(cells[0])));

/** Reads a grid whose rows are numbered, with or without a header. Returns how many lines it took, or 0. */
export function readLabelled(rows: readonly Row[], at: number, reading: Reading): number {
  const side = (rows[at + 1]?.cells.length ?? 0) - 1;
  if (
    side < 2 ||
    side > MAX_ALPHABET ||
    side !== (reading.size ?? side) ||
    !/^\D*[12abAB0]$/.test(rows[at + 1].cells[0])
  ) {
    return 0;
  }
  const start = isHeader(rows[at], side) ? at + 1 : at;
  const body = rows.slice(start, start + side);
  if (body.length < side || body.some(({ cells }) => cells.length !== side + 1)) return 0;
  if (!isCounting(body.map(({ cells }) => cells[0]))) return 0;
  // One more row would make this a square whose first column happens to count upwards.
  const next = rows[start + side];
  if (next?.cells.length === side + 1 && body.slice(1).some(({ gap }) => gap >= next.gap)) return 0;
  if (next?.cells.length === side + 1 && start === at && next.cells[0] !== body[0].cells[0]) return 0;
  reading.notice('index', body[0].line, 'the first column numbers the rows and is not read as cells');
  const grid = body.map((row) => cropped(row, 1, side));
  addPuzzle(grid, side, reading);
  return start + side - at;
}

/** Each way to see the rows as evenly spaced grids among empty rows: the list of the rows where a grid starts. */
function layouts(rows: readonly Row[], side: number): number[][] {
  const found = range(MARGIN + 1).flatMap((top) =>
    range(MARGIN + 1).flatMap((turn) => {
      const period = side + MARGIN - turn;
      const count = Math.floor((rows.length - top - side) / period) + 1;
      const isInside = (index: number): boolean =>
        index >= top && (index - top) % period < side && index < top + count * period;
      const fits = count > 0 && rows.every((row, index) => isInside(index) || row.filler !== undefined);
      return fits ? [range(count).map((grid) => top + grid * period)] : [];
    }),
  );
  const exact = found.find((starts) => starts[0] === 0 && starts[starts.length - 1] + side === rows.length);
  return exact ? [exact] : found;
}

/** The columns at which a grid of this side can start, leaving only empty columns outside it. */
function offsets(rows: readonly Row[], side: number): number[] {
  const isOutsideEmpty = ({ cells }: Row, left: number): boolean =>
    [...cells].every((cell, column) => cell === '' || (column >= left && column < left + side));
  return range(rows[0].cells.length - side + 1).filter((left) => rows.every((row) => isOutsideEmpty(row, left)));
}

/** Reads rows of a spreadsheet that has a header, or empty rows and columns around its grids. False if they do not fit. */
export function readSheet(lines: readonly Row[], reading: Reading): boolean {
  const width = lines[0].cells.length;
  if (!lines.every(({ tabular, cells }) => tabular && cells.length === width)) return false;
  if (reading.cells !== undefined && reading.cells !== (reading.size as number) ** 2) return false;
  const hasHeader = lines.length % width === 1 && lines.length > 1 && isHeader(lines[0], width);
  const rows = hasHeader ? lines.slice(1) : lines;
  const sides = reading.size === undefined ? distinct([...USUAL_SIDES, width]) : [reading.size];
  for (const side of sides.filter((side) => side <= width && side >= width - MARGIN)) {
    const lefts = offsets(rows, side);
    const tops = layouts(rows, side);
    if (lefts.length === 0 || tops.length === 0) continue;
    const { line } = lines[0];
    if (lefts.length > 1 || distinct(tops.map(String)).length > 1) {
      const cause = `the empty ${lefts.length > 1 ? 'columns' : 'rows'} at either end may be a margin or part of the ${side}×${side} grid`;
      throw reading.error(line, `${cause}; delete the margin, or write 0 in the grid's empty corners`);
    }
    if (hasHeader) reading.notice('header', line, 'this line numbers the columns and is not read as cells');
    if (side < width || tops[0].length * side < rows.length) {
      reading.notice('margin', line, `the empty rows or columns around the ${side}×${side} grid are not read as cells`);
    }
    for (const top of tops[0]) {
      const grid = rows.slice(top, top + side).map((row) => cropped(row, lefts[0], side));
      addPuzzle(grid, side, reading);
    }
    return true;
  }
  return false;
}
