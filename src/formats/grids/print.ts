import { chunks, range } from '../../base/lists.js';
import type { Code, Grid } from '../../code/code.js';
import { type QuantumGrid, vectorAt } from '../../quantum/quantum-grid.js';

interface Frame {
  readonly across: string;
  readonly upright: string;
  /** The left, middle and right joints of the top rule, an inner rule and the bottom rule. */
  readonly joints: readonly [top: string, inner: string, bottom: string];
}

const ASCII: Frame = { across: '-', upright: '|', joints: ['+++', '+++', '+++'] };
/** Beside kets, an ASCII bar would look like the start of one more. */
const DRAWN: Frame = { across: '─', upright: '│', joints: ['┌┬┐', '├┼┤', '└┴┘'] };

const DECIMALS = 3;
const TERMS_PER_LINE = 4;

function framed(code: Code, cells: readonly string[], { across, upright, joints }: Frame): string {
  const side = code.alphabet;
  const [boxRows, boxColumns] = code.boxShape ?? [cells.length, side];
  const width = Math.max(String(side).length, ...cells.map((cell) => cell.length));
  const rule = ([left, middle, right]: string): string => {
    const spans = range(side / boxColumns).map(() => across.repeat(boxColumns * (width + 1) + 1));
    return left + spans.join(middle) + right;
  };
  const rows = chunks(cells, side).map((row) => {
    const padded = range(side).map((column) => (row[column] ?? '').padStart(width));
    const boxes = chunks(padded, boxColumns).map((box) => ` ${box.join(' ')} `);
    return upright + boxes.join(upright) + upright;
  });
  const bands = chunks(rows, boxRows).map((band) => band.join('\n'));
  return [rule(joints[0]), bands.join(`\n${rule(joints[1])}\n`), rule(joints[2])].join('\n');
}

/** A word in a frame that shows its boxes, with `.` for an empty cell. */
export function formatGrid(code: Code, word: Grid): string {
  const cells = Array.from(word, (symbol) => (symbol === 0 ? '.' : String(symbol)));
  return framed(code, cells, ASCII);
}

/** One term with its sign in front, or nothing if its amplitude rounds to zero. */
function formatTerm(re: number, im: number, symbol: number): string[] {
  const [real, imaginary] = [re, im].map((part) => Math.abs(part).toFixed(DECIMALS));
  const sign = (part: number): string => (part < 0 ? '-' : '+');
  if (Number(imaginary) === 0) return Number(real) === 0 ? [] : [`${sign(re)} ${real}|${symbol}>`];
  if (Number(real) === 0) return [`${sign(im)} ${imaginary}i|${symbol}>`];
  return [`${sign(re)} (${real}${sign(re * im)}${imaginary}i)|${symbol}>`];
}

/** The terms of a vector, normalised and turned so that its first sizeable amplitude is real and positive. */
function termsOf(vector: Float64Array): string[] {
  const pairs = chunks([...vector], 2);
  const length = Math.hypot(...vector);
  // The phase of a tiny amplitude is noise. Some amplitude is at least 1/√25 of the length.
  const [a, b] = pairs.find((pair) => Math.hypot(...pair) > length / 10) ?? [];
  if (a === undefined) return [];
  const scale = Math.hypot(a, b) * length;
  return pairs.flatMap(([re, im], i) => formatTerm((re * a + im * b) / scale, (im * a - re * b) / scale, i + 1));
}

const HALF = Math.SQRT1_2.toFixed(DECIMALS);
const NAMED = new Map([
  ['', '.'],
  [`+ ${HALF}|1> + ${HALF}|2>`, '|+>'],
  [`+ ${HALF}|1> - ${HALF}|2>`, '|->'],
]);

function formatDefinition(name: string, terms: readonly string[]): string {
  const lines = chunks(terms, TERMS_PER_LINE).map((line) => line.join(' '));
  return `${name} = ${lines.join(`\n${' '.repeat(name.length + 1)}`).replace(/^\+ /, '')}`;
}

/** A quantum grid in kets, up to phase. Superpositions other than |±⟩ get names, which a legend beneath defines. */
export function formatQuantumGrid(code: Code, grid: QuantumGrid): string {
  const names = new Map(NAMED);
  const legend: string[] = [];
  const cells = range(code.cells).map((cell) => {
    const terms = termsOf(vectorAt(code, grid, cell));
    if (terms.length === 1) return terms[0].slice(terms[0].indexOf('|'));
    const sum = terms.join(' ');
    if (!names.has(sum)) {
      const name = `|v${legend.length + 1}>`;
      names.set(sum, name);
      legend.push(formatDefinition(name, terms));
    }
    return names.get(sum) as string;
  });
  return [framed(code, cells, DRAWN), ...legend].join('\n');
}
