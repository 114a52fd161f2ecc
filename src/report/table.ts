import { sum } from '../base/lists.js';
import { printable } from '../base/text.js';

/** A table that the terminal and the report can both show. */
export interface Table {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** The headings of columns that are set flush left. Numbers are set flush right. */
  readonly textColumns: readonly string[];
  readonly notes: readonly string[];
}

/** A column's heading, and its cell for one item. A column whose cells are all undefined is left out. */
export type Columns<T> = Readonly<Record<string, (item: T) => string | undefined>>;

export function tableOf<T>(
  items: readonly T[],
  columns: Columns<T>,
  textColumns: readonly string[],
  notes: readonly (string | false)[] = [],
): Table {
  const used = Object.entries(columns).filter(([, cell]) => items.some((item) => cell(item) !== undefined));
  return {
    head: used.map(([heading]) => heading),
    rows: items.map((item) => used.map(([, cell]) => printable(cell(item) ?? ''))),
    textColumns,
    notes: notes.filter((note) => note !== false),
  };
}

const columnWidths = ({ head, rows }: Table): number[] =>
  head.map((heading, i) => rows.reduce((most, row) => Math.max(most, row[i].length), heading.length));

/** The length of the longest line that `formatTable` makes of the rows. */
export const widthOf = (table: Table): number => sum(columnWidths(table), (width) => width + 2) - 2;

export function formatTable(table: Table): string {
  const { head, rows, textColumns, notes } = table;
  const widths = columnWidths(table);
  const line = (cells: readonly string[]): string =>
    cells
      .map((cell, i) => (textColumns.includes(head[i]) ? cell.padEnd(widths[i]) : cell.padStart(widths[i])))
      .join('  ')
      .trimEnd();
  return [line(head), ...rows.map(line), ...(notes.length > 0 ? ['', ...notes.map(printable)] : [])].join('\n');
}
