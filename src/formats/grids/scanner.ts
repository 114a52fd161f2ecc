import { quoted } from '../../base/errors.js';
import { namedCode } from '../../code/families.js';
import { type Bracketed, Brackets, opensBracket } from './brackets.js';
import { addGridsIn, rowOf } from './json.js';
import { continuesSum, parseDefinition } from './kets.js';
import { type Line, readLine } from './line.js';
import type { Reading } from './reading.js';
import { Columns } from './records.js';
import type { Definition } from './row.js';
import { Run } from './run.js';

/** A `#` in the middle of a row is a stray character. It starts a comment after a space or a whole 9×9 grid. */
const COMMENT = /(?:#|\/\/)(?<=(?:^|\s|\S{81})(?:#|\/\/))/;
const SECTION = /^\s*\[(?!(?:null|none|nan)\b)([a-z]{2}[\w .-]*)\]\s*$/i;
/** The sections of an .sdk file that look like grids and are not the puzzle. */
const PROGRESS = /^(?:state|pencil ?marks|colou?rs)$/i;

/** Hands each line of a file to the part of the reader that it concerns. */
export class Scanner {
  private readonly run: Run;
  private readonly brackets: Brackets;
  private readonly columns: Columns;
  private line = 0;
  private hasPuzzleSection = false;
  private skipping = false;
  /** The definition on the line above, which the next line may continue. */
  private definition?: Definition;

  constructor(private readonly reading: Reading) {
    this.run = new Run(reading);
    this.brackets = new Brackets(reading, (value) => this.takeValue(value));
    this.columns = new Columns(reading);
  }

  push(text: string): void {
    this.line++;
    try {
      if (this.brackets.isOpen) this.brackets.push(text, this.line);
      else this.take(text);
    } catch (error) {
      // The rows above the fault hold good puzzles, or an earlier fault.
      this.run.end();
      throw error;
    }
  }

  end(): void {
    this.run.end();
    this.brackets.end();
  }

  private take(whole: string): void {
    const comment = whole.search(COMMENT);
    const text = comment < 0 ? whole : whole.slice(0, comment).trimEnd();
    if (comment === 0) this.checkStreamCode(whole);
    const section = SECTION.exec(text)?.[1];
    if (section !== undefined) this.enter(section);
    else if (this.skipping || this.takeDefinition(text)) this.run.addGap();
    else if (opensBracket(text)) this.brackets.push(whole, this.line);
    else this.takeCells(text);
  }

  /** A word stream names its code. Its squares would otherwise pass for plain Sudoku. */
  private checkStreamCode(comment: string): void {
    const name = /^# code (\S+)$/.exec(comment)?.[1];
    if (!name || this.line !== 2 || this.reading.size || this.reading.count > 0) return;
    try {
      this.reading.adopt(namedCode(name));
    } catch {
      this.reading.notice(
        'code',
        this.line,
        `these words are of the code ${name}, but are read as Sudoku; give --code`,
      );
    }
  }

  private enter(section: string): void {
    this.run.end();
    const isPuzzle = /^puzzle\b/i.test(section);
    this.hasPuzzleSection ||= /^puzzle$/i.test(section);
    // Where no section is [Puzzle], names in brackets are only titles.
    this.skipping = !isPuzzle && (this.hasPuzzleSection || PROGRESS.test(section));
  }

  private takeDefinition(text: string): boolean {
    if (this.definition && continuesSum(text)) {
      this.definition.sum += text;
      return true;
    }
    const parts = parseDefinition(text);
    this.definition = parts && { line: this.line, sum: parts[1] };
    if (parts && this.definition) this.run.define(parts[0], this.definition);
    return parts !== undefined;
  }

  /** What the line is, once a header or `--field` has had its say. */
  private classify(text: string): Line {
    const { columns, line, reading } = this;
    const field = columns.pick(text, line);
    if (field !== undefined && /^\d(?:[.,]\d+)?E\+\d+$/i.test(field)) {
      throw reading.error(line, `a spreadsheet has rounded this grid to ${quoted(field)}; export the column as text`);
    }
    const row = readLine(field ?? text, line, reading);
    if (typeof row === 'string') {
      if (field === undefined) return row;
      throw reading.error(line, `${quoted(field)} is not a grid; mend it, or name another column with --field`);
    }
    if (!row.tabular) return field === undefined ? row : { ...row, maybeTitle: false, filler: undefined };
    if (Columns.numberCells([...row.cells])) return 'prose';
    return columns.indexed ? { ...row, cells: row.cells.slice(1) } : row;
  }

  private takeCells(text: string): void {
    const row = this.classify(text);
    if (row === 'gap') this.run.addGap();
    else if (row !== 'prose') this.run.add(row);
    else {
      this.run.end();
      this.columns.learn(text);
    }
  }

  private takeValue(value: Bracketed): void {
    // A list of cells may be one row of a grid that was printed a row at a time.
    const row = rowOf(value.value, value.line);
    if (row) this.run.add(row);
    else {
      this.run.end();
      addGridsIn(value, this.reading);
    }
  }
}
