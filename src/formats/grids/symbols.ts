import { parseDecimal } from '../../base/arguments.js';
import type { Grid } from '../../code/code.js';
import type { Reading } from './reading.js';
import { BLANKS, isBlank, type Row } from './row.js';

const DIGITS = '123456789';
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXY';

export const NO_SYMBOL = -1;

/** How the cells of one grid are spelt. */
export class Symbols {
  /** The symbol of each UTF-16 unit: an array is several times faster than a map. */
  private readonly table = new Int8Array(0x10000).fill(NO_SYMBOL);

  /** Symbols past the end of `alphabet` are written as numbers. */
  constructor(
    readonly alphabet: string,
    private readonly side: number,
  ) {
    const assign = (marks: string): void => {
      for (let i = 0; i < marks.length; i++) this.table[marks.charCodeAt(i)] = i + 1;
    };
    // Later entries win: either case spells a symbol, but `x` stays a blank unless it is the very symbol.
    for (const marks of [alphabet.toLowerCase(), alphabet.toUpperCase()]) if (marks.length === side) assign(marks);
    for (const blank of `0${BLANKS}`) this.table[blank.charCodeAt(0)] = 0;
    assign(alphabet);
  }

  /** 1 to N, 0 for a blank, or NO_SYMBOL. */
  of(cell: string): number {
    if (cell.length === 1) return this.table[cell.charCodeAt(0)];
    if (/^(?:|\.\.|__|--|nan|null|none)$/i.test(cell)) return 0;
    const number = parseDecimal(cell);
    if (!Number.isInteger(number) || number < 0) return NO_SYMBOL;
    if (number <= 9) return this.of(String(number));
    return number <= this.side && this.alphabet === DIGITS ? number : NO_SYMBOL;
  }

  toString(): string {
    return DIGITS.startsWith(this.alphabet) ? `1 to ${this.side}` : this.alphabet;
  }
}

/** Tells 1-9A-G from A-P and from numbers. A stray character is outvoted, and is then reported where it stands. */
function lettersOf(rows: readonly Row[], side: number, reading: Reading): string {
  const mixed = (DIGITS + LETTERS).slice(0, side);
  if (rows.some(({ cells }) => typeof cells !== 'string' && cells.some((cell) => /\d.|.\d/.test(cell)))) return DIGITS;
  const marks = rows
    .map(({ cells }) => (typeof cells === 'string' ? cells : cells.filter((cell) => cell.length === 1).join('')))
    .join('');
  const letters = marks.replace(/[^a-wy]+/gi, '').toUpperCase();
  if (letters === '') return DIGITS;
  const top = mixed[side - 1];
  const late = [...letters].filter((letter) => letter > top).length;
  const digits = marks.replace(/[^1-9]+/g, '').length;
  const plain = LETTERS.slice(0, side);
  const either = (cause: string, other: string): Error =>
    reading.error(rows[0].line, `${cause}; choose with --alphabet ${mixed} or --alphabet ${other}`);
  if (late > digits) return /[A-WY]/.test(marks) ? plain : plain.toLowerCase();
  const settled = reading.letters.get(side);
  if (digits === 0 && !settled) throw either('A may be the tenth symbol or the first', plain);
  if (digits === 0) return settled as string;
  if (!settled && !letters.includes(top) && zeroMayBeSymbol(rows, side)) {
    throw either('0 may be an empty cell or the first symbol', `0${mixed.slice(0, -1)}`);
  }
  return mixed;
}

/** Whether 0 occurs as a symbol would: beside another mark for a blank, or once in each row. */
function zeroMayBeSymbol(rows: readonly Row[], side: number): boolean {
  if (!rows.some(({ cells }) => cells.includes('0'))) return false;
  const cells = rows.flatMap((row) => [...row.cells]);
  const zeros = cells.filter((cell) => cell === '0').length;
  return zeros === side || cells.some((cell) => cell !== '0' && isBlank(cell));
}

const known = new WeakMap<Reading, Map<string, Symbols>>();

/** The spelling of a grid: the user's alphabet, or digits, or what the cells of a large grid show. */
export function symbolsOf(rows: readonly Row[], side: number, reading: Reading): Symbols {
  const alphabet = reading.alphabet ?? (side <= 9 ? DIGITS.slice(0, side) : lettersOf(rows, side, reading));
  if (alphabet.length > 9) reading.letters.set(side, alphabet);
  const tables = known.get(reading) ?? new Map<string, Symbols>();
  const key = side <= 9 ? alphabet : `${side} ${alphabet}`;
  if (!tables.has(key)) known.set(reading, tables.set(key, new Symbols(alphabet, side)));
  return tables.get(key) as Symbols;
}

/** Says so when a grid in digits may count its symbols from 0. */
export function noteZeroBased(rows: readonly Row[], word: Grid, side: number, reading: Reading): void {
  if (reading.alphabet || word.includes(side) || reading.letters.has(side) || reading.hasTold('zero')) return;
  if (!zeroMayBeSymbol(rows, side)) return;
  const remedy = side <= 9 ? `give --alphabet 0${DIGITS.slice(0, side - 1)}` : 'add 1 to each symbol';
  reading.notice('zero', rows[0].line, `0 is read as an empty cell; if it is the first symbol, ${remedy}`);
}
