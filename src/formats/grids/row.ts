/** The cells of one line as written: one for each character of a string, or one for each item of a list. */
export type Cells = string | readonly string[];

/** The sum of kets that a name such as `|v1>` stands for. */
export interface Definition {
  readonly line: number;
  sum: string;
}

/** A line that holds cells. Whether it is a row of a grid or a whole grid depends on its neighbours. */
export interface Row {
  readonly line: number;
  readonly cells: Cells;
  /** How many blank lines, comments and rules lie just above it. */
  gap: number;
  /** Its cells are the fields of a spreadsheet, which may have labels and margins around the grid. */
  readonly tabular?: boolean;
  /** A frame around it shows that it is only a row. */
  readonly framed?: boolean;
  /** The one mark, such as `-`, that fills a line which may be an empty row or a rule. */
  readonly filler?: string;
  /** It also reads as a title, as `12.` does. */
  readonly maybeTitle?: boolean;
  /** The kets that are defined beneath it. */
  legend?: Map<string, Definition>;
}

/** The most empty rows or columns of a spreadsheet that are taken for a margin. */
export const MARGIN = 3;

/** The marks of an empty or erased cell, besides 0. */
export const BLANKS = '._*-?xX·•';

export const isBlank = (cell: string): boolean => cell === '' || cell === '0' || BLANKS.includes(cell);
