import { MAX_ALPHABET } from '../../code/code.js';
import { fieldsOf } from './fields.js';
import { hasKet, splitKets } from './kets.js';
import type { Reading } from './reading.js';
import { longRunOf } from './records.js';
import type { Cells, Row } from './row.js';
import { cellShare, isLettered, isWord, SHORTEST_GRID, tokensOf } from './tokens.js';

/** A line holds cells, or lies between rows (a blank line or a rule), or is prose, which no grid can span. */
export type Line = Row | 'gap' | 'prose';

type Shape = Omit<Row, 'line' | 'gap'>;

const BARS = /[|¦│┃║]/;
const FRAMED = /^\s*[|¦│┃║]/;
const ONLY_FRAME = /^[-=~_*+.:'|¦#\s\u2013\u2014\u2500-\u257f]*$/;
const STROKE = /[+=~\u2013\u2014\u2500\u2501\u2550]|--/;
const DATE = /^(?:\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.](?:19|20)\d\d)$/;
const TIME = /(?:[a-z]|\d{4}-\d\d-\d\d)[: ]{0,3}\d\d?:\d\d:\d\d/i;
const NUMBERING = /^(?:[1-9]\d{0,2}[.):]?|0\d|\d\d? \d\d?|(\d\d?)x\1)$/;
/** A whole number as `numpy.savetxt` writes it. */
const FLOAT = /^(?:\d\d?\.0+|\d\.\d+e[+-]\d+|nan)$/;

/** Whether text is one cell, or the label of one row, and not a run of cells or a note. */
export const isOneCell = (text: string): boolean =>
  text.length <= 2 ||
  /^(?:nan|null|none|(?:r|row) ?\d+)$/i.test(text) ||
  FLOAT.test(text) ||
  (hasKet(text) && splitKets(text).length === 1);

/** A row of a spreadsheet, in which an empty field is an empty cell. */
function tableRow(text: string, { alphabet }: Reading): Shape | undefined {
  const cells = fieldsOf(text);
  if (cells.length < 2) return undefined;
  if (cells.every((cell) => cell === '')) return { cells, tabular: true, filler: '' };
  // Letters are symbols only in large grids, so `a,b,c` is a header.
  const isName = (cell: string): boolean => /^[a-wyz]{1,2}$/i.test(cell);
  if (!alphabet && cells.length <= 9 && cells.every(isName)) return undefined;
  const fitting = cells.filter(isOneCell);
  const isRow = fitting.length >= 0.75 * cells.length && fitting.some((cell) => cell !== '');
  return isRow ? { cells, tabular: true } : undefined;
}

/** A row with a bar between each two cells, in which spaces are an empty cell. */
function ruledRow(text: string): Shape | undefined {
  const slots = text.trim().split(BARS);
  const cells = slots.filter((slot) => slot !== '').map((slot) => slot.trim());
  if (slots[0] !== '' || !cells.includes('') || cells.some((cell) => cell.length > 2)) return undefined;
  return { cells, filler: cells.every((cell) => cell === '') ? '' : undefined };
}

/** `12 34` is four cells, but `12 3 4` is three. */
function cellsOf(tokens: readonly string[], { size = 0 }: Reading): Cells {
  const short = tokens.filter((token) => token.length <= 2);
  const apart = size > 9 || tokens.length > 8 || short.some((token) => token.length === 1);
  const isSpaced = short.length === tokens.length ? apart : tokens.length > 3 && short.length === tokens.length - 1;
  return isSpaced ? tokens : tokens.join('');
}

/** A row of a large grid in letters, which only its regular groups tell from a title in capitals. */
function letteredRow(tokens: readonly string[], reading: Reading): Shape | undefined {
  if ((reading.size ?? MAX_ALPHABET) <= 9) return undefined;
  const pattern = /[a-wy]/.test(tokens[0]) ? /^[a-yX\d._*?·•-]+$/ : /^(?:[A-Yx\d._*?·•-]+|[a-y])$/;
  const end = tokens.findIndex((token) => !pattern.test(token));
  const groups = end < 0 ? tokens : tokens.slice(0, end);
  const text = groups.join('');
  const odd = groups.filter((group) => group.length !== groups[0].length).length;
  const isLong = groups.length >= 90 && odd === 0;
  if (!/[a-wy]/i.test(text) || odd > groups.length / 3 || !(isLong || isLettered(text))) return undefined;
  return { cells: cellsOf(groups, reading), maybeTitle: text.length < SHORTEST_GRID && !text.includes('.') };
}

/** The bounds of the longest stretch of tokens that are not words. */
function longestStretch(tokens: readonly string[], alphabet?: string): [start: number, end: number] {
  let best: [number, number] = [0, 0];
  let most = 0;
  for (let end = 0, start = 0, length = 0; end < tokens.length; end++) {
    if (isWord(tokens[end], alphabet)) [start, length] = [end + 1, 0];
    else length += tokens[end].length;
    if (length > most) [best, most] = [[start, end + 1], length];
  }
  return best;
}

/** A row of digits and blanks, with perhaps a label before it or a note after it. */
function plainRow(tokens: readonly string[], text: string, reading: Reading): Shape | undefined {
  const [start, end] = longestStretch(tokens, reading.alphabet);
  const stretch = tokens.slice(start, end);
  const marks = stretch.join('');
  if (!(cellShare(marks, reading.alphabet) >= 0.5) || (DATE.test(marks) && stretch.length === 1) || TIME.test(text))
    return undefined;
  const cells = cellsOf(stretch, reading);
  if (stretch.length === tokens.length) return { cells, maybeTitle: NUMBERING.test(text) };
  // After a word, a few digits are the number of a title.
  const isRegular =
    (stretch.length > 2 || marks.length >= 9) && stretch.every((token) => token.length === stretch[0].length);
  if (cells.length < 4 || !/[^-_*]/.test(marks) || !(start === 0 || isRegular || stretch.length > 4)) return undefined;
  return { cells, maybeTitle: stretch.length <= 2 && !/\.\./.test(marks) };
}

function shapeOf(text: string, line: number, reading: Reading): Shape | 'gap' | 'prose' {
  const table = tableRow(text, reading);
  if (hasKet(text)) {
    const cells = splitKets(text);
    return table ?? (cells.some((cell) => !hasKet(cell) && isWord(cell)) && !hasKet(cells[0]) ? 'prose' : { cells });
  }
  // A record may have many short fields beside its puzzle.
  if (table && [...table.cells].every((cell) => cell.length < SHORTEST_GRID || isOneCell(cell))) return table;
  const trimmed = text.trim();
  const numbers = trimmed.split(/\s+/);
  if (numbers.length > (trimmed.includes('e') ? 1 : 3) && numbers.every((number) => FLOAT.test(number))) {
    return { cells: numbers };
  }
  const tokens = tokensOf(text);
  const run = longRunOf(tokens, line, reading);
  if (run !== undefined) return { cells: run };
  const fielded = table ?? ruledRow(text);
  if (fielded) return fielded;
  if (tokens.length === 0) return 'gap';
  if (ONLY_FRAME.test(text)) {
    const marks = tokens.join('');
    const isFilled = /^(?:-+|_+|\*+)$/.test(marks) && !/[+:]/.test(text);
    if (isFilled) return { cells: cellsOf(tokens, reading), filler: marks[0] };
    if (STROKE.test(text)) return 'gap';
  }
  return letteredRow(tokens, reading) ?? plainRow(tokens, trimmed, reading) ?? 'prose';
}

/** Says what one line is, as far as the line alone can tell. It has no comment. */
export function readLine(text: string, line: number, reading: Reading): Line {
  // Nearly every line of a large file has one of these simple forms.
  if (text.length >= 4 && /^[\d.]+$/.test(text) && !DATE.test(text)) return { line, cells: text, gap: 0 };
  if (text === '') return 'gap';
  if (/^[\d.](?: [\d.]){3,700}$/.test(text)) return { line, cells: text.split(' '), gap: 0 };
  const shape = shapeOf(text, line, reading);
  if (typeof shape === 'string') return shape;
  return { line, gap: 0, framed: FRAMED.test(text) && !hasKet(text.trim().split(/\s/, 1)[0]), ...shape };
}
