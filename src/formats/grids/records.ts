import { quoted } from '../../base/errors.js';
import { MAX_ALPHABET } from '../../code/code.js';
import { fieldsOf, findGridName, isCounting } from './fields.js';
import type { Reading } from './reading.js';
import { isBlank } from './row.js';
import { isLongRun, tokensOf } from './tokens.js';

/** The cells of a line that holds them in one long run, among labels, ratings and perhaps a solution. */
export function longRunOf(tokens: readonly string[], line: number, reading: Reading): string | undefined {
  const runs = tokens.filter((token) => isLongRun(token, reading.alphabet));
  const [first] = runs;
  if (runs.length <= 1) return first;
  const isGrid = Number.isInteger(Math.sqrt(first.length)) && runs.length !== first.length;
  if (!isGrid && runs.every((run) => run.length === first.length)) return runs.join('');
  const isPuzzle = (run: string): boolean =>
    (run.length === first.length || first.length < 81) &&
    [...run].some((cell) => isBlank(cell) && cell !== 'X' && !reading.alphabet?.includes(cell));
  if (!runs.slice(1).some(isPuzzle)) return first;
  const [one, two] = runs.map((run) => tokens.indexOf(run) + 1);
  throw reading.error(
    line,
    `this line holds more than one puzzle; give each a line, or choose with --field ${one} or --field ${Math.max(two, one + 1)}`,
  );
}

/** The header of a table that has one puzzle a line. */
export class Columns {
  private names: readonly string[] = [];
  private chosen = -1;
  /** Whether the puzzle has a field for each cell, after a field that numbers the lines. */
  indexed = false;

  constructor(private readonly reading: Reading) {}

  /** Takes a line of names as the header of the lines beneath. */
  learn(text: string): void {
    const { field } = this.reading;
    this.names = fieldsOf(text);
    this.chosen = field === undefined ? findGridName(this.names) : this.names.indexOf(field);
    this.indexed = this.names.length > MAX_ALPHABET + 1 && /^(id|index|)$/i.test(this.names[0]);
  }

  /** Whether these fields number the cells of a whole grid, and so are a header. */
  static numberCells(fields: readonly string[]): boolean {
    return fields.length > MAX_ALPHABET + 1 && (isCounting(fields) || isCounting(fields.slice(1)));
  }

  /** The field that the header or `--field` marks as the puzzle, if either does. */
  pick(text: string, line: number): string | undefined {
    const { field, alphabet } = this.reading;
    if (field === undefined && (this.chosen < 0 || this.names.length < 2)) return undefined;
    const delimited = fieldsOf(text);
    const fields = delimited.length > 1 ? delimited : tokensOf(text);
    const holdsGrid = fields.some((value) => isLongRun(value, alphabet));
    if (this.chosen >= 0 && delimited.length === this.names.length) {
      // A title of a spreadsheet has as many fields as the rows beneath it, but no names in them.
      const isRecord =
        !this.names.includes('') && text.trim() !== '' && fields[this.chosen] !== this.names[this.chosen];
      if (holdsGrid || (isRecord && fields.some((value) => value.length > 2))) return fields[this.chosen];
    }
    if (field === undefined || !holdsGrid) return undefined;
    const value = fields[this.chosen >= 0 ? this.chosen : Number(field) - 1];
    if (value !== undefined) return value;
    const choices = this.names.length > 1 ? this.names.slice(0, 8).map(quoted).join(', ') : `1 to ${fields.length}`;
    throw this.reading.error(line, `there is no column ${quoted(field)}; give --field one of ${choices}`);
  }
}
