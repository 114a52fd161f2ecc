import { quoted } from '../../base/errors.js';
import { quantumPuzzle } from './amplitudes.js';
import { cutGrids } from './blocks.js';
import { type Bracketed, MAX_DEPTH } from './brackets.js';
import { findGridName } from './fields.js';
import { isOneCell, readLine } from './line.js';
import type { Reading } from './reading.js';
import type { Row } from './row.js';
import { Run } from './run.js';
import { codeOfSide, noteBoxShape } from './sizes.js';
import { isLongRun } from './tokens.js';
import { readVectors } from './vectors.js';

/** A value on the way down to the grids. */
interface Node extends Bracketed {
  readonly depth: number;
  /** The key that it stands under, if any. */
  readonly key?: string;
  /** Whether `--field` has been met on the way. */
  readonly chosen?: boolean;
}

const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null;
const isObject = (value: unknown): boolean => isContainer(value) && !Array.isArray(value);
const namesVectors = (key?: string): boolean => key === 'vectors' || key === 'clues';
const namesList = (key = ''): boolean => key.endsWith('s') && !namesVectors(key);
const lineOf = ({ value, line, lines }: Bracketed, index: number): number => lines?.get(value)?.[index] ?? line;

/** Whether this is a list of cells, as opposed to a list of rows or of grids written as text. */
function isCellList(value: unknown): value is unknown[] {
  if (!Array.isArray(value) || value.length === 0 || value.some(isContainer)) return false;
  const texts = value.filter((item) => typeof item === 'string' && !isOneCell(item));
  return texts.length < value.length && !texts.some((text) => isLongRun(text));
}

/** A list of cells as a row: one of a grid, or a whole grid. */
export function rowOf(value: unknown, line: number, framed = false): Row | undefined {
  return isCellList(value) ? { line, gap: 0, framed, cells: value.map((cell) => String(cell ?? '')) } : undefined;
}

/** Whether an array is rows of vectors. N grids of N × N have the same shape, but hold symbols above 1. */
function holdsVectors({ value, key, line }: Node, reading: Reading): boolean {
  const rows = value as unknown[];
  if (!rows.every(Array.isArray) || !rows.some((row) => row.some(Array.isArray))) return false;
  if (namesVectors(key)) return true;
  if (rows.some((row) => row.length !== rows.length)) return false;
  const cells = rows.flat();
  const items: unknown[] = cells.flat();
  if (items.some(Array.isArray)) return items.every((item) => !Array.isArray(item) || item.length === 2);
  const isFraction = (item: unknown): boolean =>
    /[1-9]\d*[ij]|\.\d*[1-9]|^-[\d.]|\+0?\.?0*j/.test(String(item).slice(0, 40));
  if (cells.includes(null) || items.some(isFraction)) return true;
  if (!items.every((item) => item !== null && (Number(item) === 0 || Number(item) === 1))) return false;
  const readings = `one grid of vectors or ${rows.length} grids`;
  throw reading.error(line, `this array may be ${readings}; wrap it as {"vectors": …} or {"puzzles": …}`);
}

function addVectors(node: Node, reading: Reading): void {
  const code = codeOfSide(reading.size ?? (node.value as unknown[]).length, node.line, reading);
  const vectors = readVectors(node.value, code, (row) => reading.place(lineOf(node, row)));
  const puzzle = quantumPuzzle(code, new Uint8Array(code.cells), vectors, reading.place(node.line));
  noteBoxShape(code, puzzle.word, node.line, reading);
  reading.add(puzzle);
}

/** Reads strings as the lines of a text, except that none of them may be a note. */
function addTexts(texts: readonly string[], lineAt: (index: number) => number, reading: Reading): void {
  const run = new Run(reading);
  let rows = 0;
  texts.forEach((whole, index) => {
    for (const text of whole.split(/\r?\n/)) {
      const row = readLine(text, lineAt(index), reading);
      if (row === 'prose' || whole.trim() === '') {
        run.end();
        throw reading.error(lineAt(index), `${quoted(text)} is not a grid; mend it, or name another key with --field`);
      }
      if (row === 'gap') run.addGap();
      else run.add({ ...row, maybeTitle: false, filler: text === whole ? undefined : row.filler });
      rows += +(row !== 'gap');
    }
  });
  if (rows === 0) throw reading.error(lineAt(0), `${quoted(texts[0])} is not a grid; mend it`);
  run.end();
}

function visitArray(node: Node, items: readonly unknown[], reading: Reading): void {
  const { key, line, depth } = node;
  const flat = rowOf(items, line);
  if (flat) cutGrids([flat], reading);
  else if (items.every((item) => typeof item === 'string')) addTexts(items, (index) => lineOf(node, index), reading);
  else if (items.every(isCellList)) {
    // Under a name such as `puzzle`, 16 lists of 16 are one grid however few its symbols.
    const framed = items.length === items[0].length && key !== undefined && !namesList(key);
    const rows = items.map((item, index) => rowOf(item, lineOf(node, index), framed) as Row);
    cutGrids(rows, reading);
  } else if (!namesList(key) && holdsVectors(node, reading)) addVectors(node, reading);
  else {
    items.forEach((value, index) => {
      visit({ ...node, value, line: lineOf(node, index), key: 'grid', depth: depth + 1 }, reading);
    });
  }
}

/** The key that leads to the grid: `--field`, quantum clues, a usual name, or the only one that can. */
function keyOfGrid(object: Record<string, unknown>, { line, chosen }: Node, reading: Reading): string {
  const field = chosen ? undefined : reading.field;
  if (field !== undefined && Object.hasOwn(object, field)) return field;
  const keys = Object.keys(object);
  const canLead = (value: unknown): boolean =>
    field === undefined
      ? isContainer(value) || typeof value === 'string'
      : isObject(value) || (Array.isArray(value) && value.some(isObject));
  const open = keys.filter((key) => canLead(object[key]));
  if (open.includes('clues') && isContainer(object.clues)) return 'clues';
  const named = open[findGridName(open)];
  if (named !== undefined) return named;
  const likely = open.filter((key) => isContainer(object[key]) || isLongRun(object[key] as string, reading.alphabet));
  if (likely.length === 1) return likely[0];
  const cause = field === undefined ? 'no one key of this object holds the grid' : `there is no key ${quoted(field)}`;
  const choices = (likely.length > 0 ? likely : keys).slice(0, 8).map(quoted).join(', ');
  throw reading.error(line, `${cause}; choose with --field${choices && ` from ${choices}`}`);
}

function visit(node: Node, reading: Reading): void {
  const { value, line, depth } = node;
  if (depth > MAX_DEPTH) throw reading.error(line, `brackets nest more than ${MAX_DEPTH} deep`);
  if (typeof value === 'string') addTexts([value], () => line, reading);
  else if (Array.isArray(value) && value.length > 0) visitArray(node, value, reading);
  else if (isObject(value)) {
    const object = value as Record<string, unknown>;
    const key = keyOfGrid(object, node, reading);
    visit(
      { ...node, value: object[key], key, chosen: node.chosen || key === reading.field, depth: depth + 1 },
      reading,
    );
  } else {
    const found = Array.isArray(value) ? 'an empty array' : quoted(value);
    throw reading.error(
      line,
      `${found} stands where a grid or a row should; mend it, or name another key with --field`,
    );
  }
}

/** Reads every grid in a JSON value or a NumPy array. */
export function addGridsIn(value: Bracketed, reading: Reading): void {
  visit({ ...value, depth: 0 }, reading);
}
