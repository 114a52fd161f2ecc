import { plural } from '../../base/text.js';
import { type Code, type Grid, MAX_ALPHABET } from '../../code/code.js';
import { boxShapes, namedCode } from '../../code/families.js';
import { repeatedClues } from '../../code/grid.js';
import type { Reading } from './reading.js';
import { MARGIN, type Row } from './row.js';
import { SHORTEST_GRID } from './tokens.js';

/** Trying other boxes costs more than reading a grid, and the start of a file tells as much as all of it. */
const GRIDS_CHECKED = 1000;

const sizeOption = (side: number): string => (boxShapes(side).length > 0 ? `--size ${side}` : `--code latin${side}`);

const hasSymbolAbove = ({ cells }: Row, side: number): boolean =>
  [...cells].some((cell) => /^[a-wy]$/i.test(cell) || Number(/^\|?([\d.e+]+)\D?$/.exec(cell)?.[1]) > side);

/** Whether lines of 16 or 25 cells are small grids and not the rows of a large one. Their symbols and number tell. */
function areSmallGrids(rows: readonly Row[], at: number, reading: Reading): boolean {
  const width = rows[at].cells.length;
  const side = Math.sqrt(width);
  const settled = reading.wholeLines.get(width);
  if (settled || rows[at].framed) return !rows[at].framed;
  const ahead = rows.slice(at, at + width + 1);
  const end = ahead.findIndex(
    (row, index) => row.cells.length !== width || (index === width && row.gap > ahead[1].gap),
  );
  const peers = end < 0 ? ahead : ahead.slice(0, end);
  // One large symbol is as likely a slip in a small grid.
  const large = peers.filter((row) => hasSymbolAbove(row, side)).length;
  if (large >= peers.length / 4) {
    reading.wholeLines.set(width, false);
    return false;
  }
  if (peers.length > width) reading.wholeLines.set(width, true);
  if (peers.length !== width) return true;
  if (settled === false) return false;
  const readings = `${width} grids of ${side}×${side} or one of ${width}×${width}`;
  throw reading.error(
    rows[at].line,
    `these lines may be ${readings}; choose with ${sizeOption(side)} or --size ${width}`,
  );
}

function wrongLength({ line, cells: { length } }: Row, reading: Reading): Error {
  const count = `this line has ${plural(length, 'cell')}`;
  if (reading.cells === undefined && length > MAX_ALPHABET ** 2 + MAX_ALPHABET) {
    return reading.error(line, `${count}; the largest grid is ${MAX_ALPHABET}×${MAX_ALPHABET}`);
  }
  const expected = reading.cells ?? reading.lastCode?.cells ?? Math.round(Math.sqrt(length)) ** 2;
  return reading.error(line, `${count} where a grid has ${expected}; mend it, or start it with # if it is a note`);
}

/** Whether the line at `at` is a whole grid and not a row. It is an error if it is too long for either. */
export function holdsWholeGrid(rows: readonly Row[], at: number, reading: Reading): boolean {
  const row = rows[at];
  const width = row.cells.length;
  if (width === reading.cells) return true;
  const side = Math.sqrt(width);
  const isSquare = reading.size === undefined && Number.isInteger(side) && side <= MAX_ALPHABET;
  // A spreadsheet may have margins beside the largest grid.
  if (width <= MAX_ALPHABET + (row.tabular ? MARGIN : 0)) {
    if (reading.size === undefined && reading.wholeLines.get(reading.lastCode?.cells ?? 0) && !isSquare) {
      if (rows[at + 1]?.cells.length !== width) throw wrongLength(row, reading);
    }
    return isSquare && width >= SHORTEST_GRID && areSmallGrids(rows, at, reading);
  }
  // As many lines as cells make a grid that is too large, unless each line can be a grid itself.
  const isTall = rows[at + width - 1]?.cells.length === width && rows[at + width]?.cells.length !== width;
  if (isTall && (!isSquare || (typeof row.cells !== 'string' && hasSymbolAbove(row, MAX_ALPHABET)))) {
    throw tooLarge(width, row.line, reading);
  }
  if (!isSquare) throw wrongLength(row, reading);
  return true;
}

const tooLarge = (side: number, line: number, reading: Reading): Error =>
  reading.error(line, `this grid is ${side}×${side}; the largest is ${MAX_ALPHABET}×${MAX_ALPHABET}`);

/** The code that was asked for, or else Sudoku with the usual boxes. */
export function codeOfSide(side: number, line: number, reading: Reading): Code {
  const { code, lastCode, size = side } = reading;
  if (side > MAX_ALPHABET) throw tooLarge(side, line, reading);
  if (side !== size)
    throw reading.error(line, `this grid has ${side} symbols, not the ${size} that the options ask for`);
  if (code) return code;
  if (lastCode?.alphabet === side) return lastCode;
  if (side < 2) throw reading.error(line, 'a single cell is no grid; start the line with # if it is a note');
  if (boxShapes(side).length === 0) {
    throw reading.error(
      line,
      `a ${side}×${side} grid has no boxes; read it as a Latin square with --code latin${side}`,
    );
  }
  if (lastCode) {
    const cause = `this grid is ${side}×${side}, unlike the one before it`;
    reading.notice(`size ${side}`, line, `${cause}; --size ${lastCode.alphabet} refuses other sizes`);
  }
  return namedCode(`sudoku${side}`);
}

/** Says so when the boxes were guessed and the clues do not bear the guess out. */
export function noteBoxShape(code: Code, word: Grid, line: number, reading: Reading): void {
  const side = code.alphabet;
  if (reading.code || reading.count >= GRIDS_CHECKED || boxShapes(side).length === 1) return;
  const [usual, ...others] = boxShapes(side).map((shape) => shape.join('x'));
  const fits = (shape: string): boolean => repeatedClues(namedCode(`sudoku${shape}`), word).length === 0;
  // Nobody who writes a 16×16 grid without a word on its boxes means 2×8, so there only a clash is worth a notice.
  const clashes = !fits(usual);
  const topic = `${clashes ? 'clash' : 'boxes'} ${side}`;
  if (reading.hasTold(topic) || (!clashes && Number.isInteger(Math.sqrt(side)))) return;
  const other = others.find(fits);
  if (other === undefined) return;
  const cause = clashes ? `the clues clash in ${usual} boxes but fit ${other}` : `boxes are taken to be ${usual}`;
  reading.notice(topic, line, `${cause} (rows x columns); --code sudoku${other} reads them as ${other}`);
}
