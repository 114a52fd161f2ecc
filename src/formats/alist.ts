// MacKay's alist form of a sparse matrix, with cells as its N columns and constraints as its M rows:
//
//   N M
//   the largest degree of a cell, the largest size of a constraint
//   the N degrees
//   the M sizes
//   N lines: the constraints of each cell, counted from 1 and padded with zeros
//   M lines: the cells of each constraint, likewise

import { quoted, SudoqError } from '../base/errors.js';
import { plural } from '../base/text.js';
import { type Code, MAX_ALPHABET } from '../code/code.js';
import { graphCode, MAX_CELLS } from '../code/graph-code.js';

const TRANSPOSED = '; the file looks transposed: cells must come first, then constraints';

/** The numbers of one line, and where it stands in the file. */
interface Row {
  readonly line: number;
  readonly values: readonly number[];
}

/** The cells or the constraints: an alist describes the two sides of the graph alike. */
interface Side {
  readonly noun: string;
  readonly degrees: Row;
}

/** Hands out the lines that hold numbers, and passes over blank lines and comments. */
class Rows {
  private line = 0;

  constructor(
    private readonly lines: readonly string[],
    private readonly name: string,
  ) {}

  error(line: number, cause: string): SudoqError {
    return new SudoqError(`${this.name}:${line}: ${cause}`);
  }

  next(expected: string): Row {
    const last = this.line;
    const text = this.advance();
    if (text === undefined) throw this.error(last + 1, `the file ends before ${expected}`);
    const words = text.split(/\s+/, MAX_CELLS + 1);
    const odd = words.find((word) => !/^\d{1,15}$/.test(word));
    if (odd !== undefined) throw this.error(this.line, `expected ${expected} in whole numbers, not ${quoted(odd)}`);
    if (words.length > MAX_CELLS) throw this.error(this.line, `the limit is ${MAX_CELLS} numbers on a line`);
    return { line: this.line, values: words.map(Number) };
  }

  /** A line of exactly `count` numbers. One with the count of the other side gives away a transposed file. */
  exactly(count: number, expected: string, transposedCount?: number): Row {
    const row = this.next(expected);
    const found = row.values.length;
    if (found === count) return row;
    const hint = found === transposedCount ? TRANSPOSED : '';
    throw this.error(row.line, `expected ${expected}, but found ${plural(found, 'number')}${hint}`);
  }

  end(): void {
    const text = this.advance();
    if (text !== undefined) throw this.error(this.line, `${quoted(text)} follows the last constraint; remove it`);
  }

  private advance(): string | undefined {
    while (this.line < this.lines.length) {
      const text = this.lines[this.line++].trim();
      if (text !== '' && !text.startsWith('#')) return text;
    }
    return undefined;
  }
}

function readHeader(rows: Rows): [cells: Side, constraints: Side] {
  const counts = rows.exactly(2, 'the counts of cells and constraints');
  const [n, m] = counts.values;
  if (Math.min(n, m) < 1 || Math.max(n, m) > MAX_CELLS) {
    throw rows.error(counts.line, `a graph must have 1 to ${MAX_CELLS} cells and constraints, not ${n} and ${m}`);
  }
  const largest = rows.exactly(2, 'the largest degrees of a cell and of a constraint');
  const sides: [Side, Side] = [
    { noun: 'cell', degrees: rows.exactly(n, `the degrees of ${plural(n, 'cell')}`, m) },
    { noun: 'constraint', degrees: rows.exactly(m, `the degrees of ${plural(m, 'constraint')}`) },
  ];
  for (const [side, { noun, degrees }] of sides.entries()) {
    const limit = largest.values[side];
    const over = degrees.values.findIndex((degree) => degree > limit);
    if (over < 0) continue;
    const claim = `${noun} ${over + 1} has degree ${degrees.values[over]}`;
    throw rows.error(degrees.line, `${claim}, but line ${largest.line} gives ${limit} as the largest`);
  }
  return sides;
}

const fitsAlphabet = (size: number): boolean => size >= 2 && size <= MAX_ALPHABET;

/** A constraint holds each symbol once, so the one size of all constraints is the size of the alphabet. */
function checkDegrees(rows: Rows, cells: Row, constraints: Row): void {
  const loose = cells.values.indexOf(0);
  if (loose >= 0) throw rows.error(cells.line, `cell ${loose + 1} is in no constraint`);
  const sizes = constraints.values;
  const odd = sizes.findIndex((size) => size !== sizes[0]);
  if (odd < 0 && fitsAlphabet(sizes[0])) return;
  const cause =
    odd < 0
      ? `a constraint must have 2 to ${MAX_ALPHABET} cells, not ${sizes[0]}`
      : `constraint ${odd + 1} has ${plural(sizes[odd], 'cell')} but constraint 1 has ${sizes[0]}, and all must have one size`;
  const regular = cells.values.every((degree) => degree === cells.values[0] && fitsAlphabet(degree));
  throw rows.error(constraints.line, regular && cells.values.length < sizes.length ? cause + TRANSPOSED : cause);
}

/** The neighbours of each node of one side, counted from 1, without the padding. */
function readLists(rows: Rows, side: Side, other: Side): Row[] {
  const count = other.degrees.values.length;
  return side.degrees.values.map((degree, index) => {
    const node = `${side.noun} ${index + 1}`;
    const { line, values: padded } = rows.next(`the ${other.noun}s of ${node}`);
    const values = padded.slice(0, padded.findLastIndex((value) => value !== 0) + 1);
    const seen = new Set<number>();
    for (const value of values) {
      const claim = `${node} lists ${other.noun} ${value}`;
      if (value < 1 || value > count) throw rows.error(line, `${claim}, outside the range 1 to ${count}`);
      if (seen.has(value)) throw rows.error(line, `${claim} twice`);
      seen.add(value);
    }
    if (values.length === degree) return { line, values };
    const claim = `${node} lists ${plural(values.length, other.noun)}`;
    throw rows.error(line, `${claim}, but line ${side.degrees.line} gives it degree ${degree}`);
  });
}

function checkMirrored(rows: Rows, noun: string, lists: Row[], otherNoun: string, otherLists: Row[]): void {
  for (const [index, { line, values }] of lists.entries()) {
    const stray = values.find((value) => !otherLists[value - 1].values.includes(index + 1));
    if (stray === undefined) continue;
    const claim = `${noun} ${index + 1} lists ${otherNoun} ${stray}`;
    throw rows.error(line, `the two halves disagree: ${claim}, but line ${otherLists[stray - 1].line} omits it`);
  }
}

/** Reads a graph, padded or not, as all-different constraints. `name` is the file's path. */
export function parseAlist(lines: readonly string[], name: string): Code {
  const rows = new Rows(lines, name);
  const [cells, constraints] = readHeader(rows);
  checkDegrees(rows, cells.degrees, constraints.degrees);
  const ofCell = readLists(rows, cells, constraints);
  const members = readLists(rows, constraints, cells);
  rows.end();
  checkMirrored(rows, 'constraint', members, 'cell', ofCell);
  checkMirrored(rows, 'cell', ofCell, 'constraint', members);
  const lists = members.map(({ values }) => values.map((cell) => cell - 1));
  return graphCode(name.replace(/^.*[\\/]/s, ''), ofCell.length, lists);
}
