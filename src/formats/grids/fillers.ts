import { MAX_ALPHABET } from '../../code/code.js';
import type { Reading } from './reading.js';
import { isBlank, type Row } from './row.js';

/** Whether the fillers and gaps cut the other rows into two or more bands of one height, as rules do. */
function isBanded(rows: readonly Row[]): boolean {
  const heights: number[] = [];
  rows.forEach((row, index) => {
    if (row.filler !== undefined) return;
    if (index === 0 || row.gap > 0 || rows[index - 1].filler !== undefined) heights.push(0);
    heights[heights.length - 1]++;
  });
  return heights.length > 1 && heights.every((height) => height === heights[0]);
}

/** Whether the lines that look like `sample` are empty rows and not rules. */
function areRows(sample: Row, run: readonly Row[], reading: Reading): boolean {
  const { filler, tabular, line } = sample;
  const width = sample.cells.length;
  const peers = run.filter((row) => row.cells.length === width && (row.filler ?? filler) === filler);
  const filled = peers.filter((row) => row.filler === undefined);
  if (filled.length === 0) {
    // With no row to compare them with, only a whole square of them is a grid.
    const start = run.indexOf(sample);
    const square = run.slice(start, start + width);
    const isSquare =
      square.length === width && square.every((row, i) => row === peers[i] && (i === 0 || row.gap === 0));
    return isSquare && (width >= 4 || width === reading.size);
  }
  if (tabular) return filled.some((row) => row.tabular);
  const isBlankMark = filled.some(({ cells }) => cells.includes(filler as string));
  const isWholeGrid = width > MAX_ALPHABET || width === reading.cells;
  if (isWholeGrid) return isBlankMark;
  if (!isBlankMark) return filled.length % width !== 0 && !filled.some(({ cells }) => [...cells].some(isBlank));
  if (filled.length % width !== 0 || !isBanded(peers)) return true;
  const firstGap = peers.findIndex((row, index) => index > 0 && row.gap > 0);
  if (peers.length % width !== 0 || (firstGap > width && firstGap % width !== 0)) return false;
  throw reading.error(
    line,
    'this line may be a rule or an empty row; draw rules with + or =, or write empty cells as .',
  );
}

/**
 * Settles which lines of dashes are empty rows and which are rules. A line is a row if it is as wide as the rows
 * around it and they use its mark for a blank, unless the grids come out whole only without it.
 */
export function withoutRules(run: readonly Row[], reading: Reading): readonly Row[] {
  if (run.every((row) => row.filler === undefined)) return run;
  const verdicts = new Map<string, boolean>();
  const rows: Row[] = [];
  let gap = 0;
  for (const row of run) {
    const look = `${row.filler} ${row.cells.length} ${row.tabular}`;
    if (!verdicts.has(look)) verdicts.set(look, row.filler === undefined || areRows(row, run, reading));
    gap += row.gap;
    if (verdicts.get(look)) rows.push({ ...row, gap });
    gap = verdicts.get(look) ? 0 : gap + 1;
  }
  return rows;
}
