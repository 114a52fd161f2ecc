import { MAX_ALPHABET } from '../../code/code.js';
import { cutGrids } from './blocks.js';
import { withoutRules } from './fillers.js';
import type { Reading } from './reading.js';
import type { Definition, Row } from './row.js';

/** A long run is read in parts, to keep memory flat: at a gap between grids if there is one, else between grids. */
const ROWS_BEFORE_GAP = 500;
const ROWS_WITHOUT_GAP = 20_000;

/** The rows since the last title. They are held because one line seldom shows where a grid starts and ends. */
export class Run {
  private rows: Row[] = [];
  private gap = 0;
  private lastFilled?: Row;
  /** How many of the rows are surely not rules or titles. */
  private sure = 0;

  constructor(private readonly reading: Reading) {}

  add(row: Row): void {
    if (this.canCutBefore(row)) this.end();
    row.gap = this.gap;
    this.gap = 0;
    this.rows.push(row);
    const last = this.lastFilled?.cells;
    if (row.filler === undefined) this.lastFilled = row;
    const isEmptyRow = last?.length === row.cells.length && (row.tabular || last.includes(row.filler ?? ''));
    if (row.filler === undefined ? !row.maybeTitle : isEmptyRow) this.sure++;
  }

  addGap(): void {
    this.gap++;
  }

  /** Defines a ket for the grid above. */
  define(name: string, definition: Definition): void {
    const row = this.lastFilled;
    if (!row) throw this.reading.error(definition.line, `|${name}> has no grid above it; define it beneath its grid`);
    row.legend ??= new Map();
    if (row.legend.has(name)) throw this.reading.error(definition.line, `|${name}> is defined twice; drop one`);
    row.legend.set(name, definition);
  }

  /** Reads the rows held as whole grids. */
  end(): void {
    const { rows, reading } = this;
    this.rows = [];
    this.lastFilled = undefined;
    this.sure = 0;
    cutGrids(withoutRules(rows, reading), reading);
  }

  private canCutBefore(row: Row): boolean {
    const held = this.rows.length;
    if (held < ROWS_BEFORE_GAP) return false;
    if (held >= 2 * ROWS_WITHOUT_GAP) return true;
    const last = this.rows[held - 1];
    if (row.filler !== undefined || last.maybeTitle) return false;
    const { code, cells, wholeLines } = this.reading;
    const width = row.cells.length;
    if (width > MAX_ALPHABET || width === cells || wholeLines.get(width)) return true;
    const height = code ? Math.ceil(code.cells / code.alphabet) : width;
    return this.sure % height === 0 && (this.gap > 0 || held >= ROWS_WITHOUT_GAP);
  }
}
