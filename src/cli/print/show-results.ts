import { distinct } from '../../base/lists.js';
import { printable } from '../../base/text.js';
import { formatResults } from '../../formats/results/results-text.js';
import { linesOf } from '../../report/curves.js';
import { findingsOf } from '../../report/findings.js';
import { endingsTable, pairsTable, resultsTable } from '../../report/result-tables.js';
import { formatTable, type Table } from '../../report/table.js';
import type { Result } from '../../simulate/result.js';
import type { ResultFormat } from '../flags.js';
import { wrap } from './wrap.js';

/** The columns that give way, in this order, on a terminal that is too narrow for a row. */
const DISPENSABLE = ['work/word', 'correct', 'failing trials', 'purity', 'time/word', 'out of budget'];

function fitted(table: Table, width: number): Table {
  const fits = formatTable({ ...table, notes: [] })
    .split('\n')
    .every((line) => line.length <= width);
  const column = fits ? -1 : table.head.indexOf(DISPENSABLE.find((name) => table.head.includes(name)) ?? '');
  if (column < 0) return table;
  const notes = distinct([...table.notes, 'A wider terminal, or --format csv, shows more columns.']);
  return fitted(
    { ...table, head: table.head.toSpliced(column, 1), rows: table.rows.map((row) => row.toSpliced(column, 1)), notes },
    width,
  );
}

function comparison(results: readonly Result[]): string[] {
  const { answer, standings, remarks } = findingsOf(results);
  const tables = [pairsTable(results), endingsTable(results)].filter(({ rows }) => rows.length > 0).map(formatTable);
  return [
    ...tables,
    [wrap(answer), ...standings.map((sentence) => wrap(`- ${sentence}`, '  ')), wrap(remarks.join(' '))].join('\n'),
  ];
}

export function showResults(results: readonly Result[], format: ResultFormat): string {
  if (format !== 'table') return formatResults(results, format);
  if (results.length === 0) return 'No trials have finished.\n';
  const seeds = distinct(results.flatMap((result) => result.seeds));
  const heading = [linesOf(results).shared, seeds.length > 1 ? `${seeds.length} seeds` : `seed ${seeds[0]}`]
    .filter(Boolean)
    .join(', ');
  const isOneComparison = results.every(
    ({ paired, code, channel }) => paired && code === results[0].code && channel === results[0].channel,
  );
  return `${[printable(heading), formatTable(fitted(resultsTable(results), process.stdout.columns || Infinity)), ...(isOneComparison ? comparison(results) : [])].join('\n\n')}\n`;
}
