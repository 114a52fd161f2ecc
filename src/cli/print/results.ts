import { distinct } from '../../base/lists.js';
import { printable } from '../../base/text.js';
import { formatResults } from '../../formats/results/file.js';
import { linesOf } from '../../report/curves.js';
import { findingsOf } from '../../report/findings.js';
import { endingsTable, pairsTable, resultsTable } from '../../report/result-tables.js';
import { formatTable } from '../../report/table.js';
import type { Result } from '../../simulate/result.js';
import { wrap } from './wrap.js';

export type Format = 'table' | 'csv' | 'json';

function comparison(results: readonly Result[]): string[] {
  const { answer, standings, remarks } = findingsOf(results);
  const tables = [pairsTable(results), endingsTable(results)].filter(({ rows }) => rows.length > 0).map(formatTable);
  return [
    ...tables,
    [wrap(answer), ...standings.map((sentence) => wrap(`- ${sentence}`, '  ')), wrap(remarks.join(' '))].join('\n'),
  ];
}

export function showResults(results: readonly Result[], format: Format): string {
  if (format !== 'table') return formatResults(results, format);
  if (results.length === 0) return 'No trials have finished.\n';
  const seeds = distinct(results.flatMap((result) => result.seeds));
  const heading = [linesOf(results).shared, seeds.length > 1 ? `${seeds.length} seeds` : `seed ${seeds[0]}`]
    .filter(Boolean)
    .join(', ');
  const isOneComparison = results.every(
    ({ paired, code, channel }) => paired && code === results[0].code && channel === results[0].channel,
  );
  return `${[printable(heading), formatTable(resultsTable(results)), ...(isOneComparison ? comparison(results) : [])].join('\n\n')}\n`;
}
