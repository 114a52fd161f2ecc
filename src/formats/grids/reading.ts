import { textValue, wholeNumber } from '../../base/arguments.js';
import { quoted, SudoqError } from '../../base/errors.js';
import { type Code, MAX_ALPHABET } from '../../code/code.js';
import type { Puzzle } from '../../puzzles/puzzle.js';

export interface ReadOptions {
  /** The code of every grid. Without it a grid of side N belongs to `sudokuN`. */
  readonly code?: Code;
  /** The side of every grid. */
  readonly size?: number;
  /** The symbols in order, such as `0123456789ABCDEF`. */
  readonly alphabet?: string;
  /** The JSON key, or the CSV column by name or number, that holds the grid. */
  readonly field?: string;
  /** Hears of each choice that the reader made and that the user may want to overrule. */
  readonly onNotice?: (message: string) => void;
}

function checkAlphabet(value: unknown): string {
  const alphabet = textValue('--alphabet', value);
  const { length } = alphabet;
  if (/^[\p{L}\p{N}]+$/u.test(alphabet) && new Set(alphabet).size === length && length >= 2 && length <= MAX_ALPHABET) {
    return alphabet;
  }
  throw new SudoqError(`--alphabet must be 2 to ${MAX_ALPHABET} different letters or digits, not ${quoted(alphabet)}`);
}

/** The side that the options fix, if any does. */
function fixedSize({ code, size, alphabet }: ReadOptions): number | undefined {
  const claims = [
    { option: `--code ${code?.name}`, side: code?.alphabet },
    { option: '--size', side: size === undefined ? size : wholeNumber('--size', size, 2, MAX_ALPHABET) },
    { option: '--alphabet', side: alphabet === undefined ? alphabet : checkAlphabet(alphabet).length },
  ].filter(({ side }) => side !== undefined);
  const [first] = claims;
  const other = claims.find(({ side }) => side !== first.side);
  if (!other) return first?.side;
  throw new SudoqError(`${first.option} means ${first.side} symbols but ${other.option} means ${other.side}; drop one`);
}

/** One pass over one file: its options, the puzzles found, and what its earlier grids have settled. */
export class Reading {
  code?: Code;
  size?: number;
  /** The number of cells in a grid, when the options fix it. */
  cells?: number;
  readonly alphabet?: string;
  readonly field?: string;
  /** For lines of 16 or 25 cells: whether each is a whole grid and not a row. */
  readonly wholeLines = new Map<number, boolean>();
  /** For each side above 9, the letters in use. */
  readonly letters = new Map<number, string>();
  /** The code of the latest grid. */
  lastCode?: Code;
  /** How many puzzles have been found. */
  count = 0;
  private found: Puzzle[] = [];
  private readonly told = new Set<string>();
  private readonly onNotice?: (message: string) => void;

  constructor(
    readonly name: string,
    options: ReadOptions,
  ) {
    this.code = options.code;
    this.size = fixedSize(options);
    this.cells = options.code?.cells ?? (this.size && this.size ** 2);
    this.alphabet = options.alphabet;
    this.field = options.field === undefined ? undefined : textValue('--field', options.field);
    this.onNotice = options.onNotice;
  }

  /** Takes the code that the file itself names. */
  adopt(code: Code): void {
    [this.code, this.size, this.cells] = [code, code.alphabet, code.cells];
  }

  place(line: number): string {
    return `${this.name}:${line}`;
  }

  error(line: number, message: string): SudoqError {
    return new SudoqError(`${this.place(line)}: ${message}`);
  }

  hasTold(topic: string): boolean {
    return this.told.has(topic);
  }

  /** Speaks once on each topic, however many grids it concerns. */
  notice(topic: string, line: number, message: string): void {
    if (!this.told.has(topic)) this.onNotice?.(`${this.place(line)}: ${message}`);
    this.told.add(topic);
  }

  add(puzzle: Puzzle): void {
    this.found.push(puzzle);
    this.count++;
    this.lastCode = puzzle.code;
  }

  /** The puzzles found since the last call, as one batch or none. */
  *drain(): Generator<Puzzle[]> {
    const batch = this.found;
    this.found = [];
    if (batch.length > 0) yield batch;
  }
}
