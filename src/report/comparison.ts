import { VERSION } from '../base/embedded.js';
import { escapeMarkup } from '../base/text.js';
import type { Result } from '../simulate/result.js';
import { costChart, outcomeCharts } from './breakdown.js';
import { curveChart, linesOf } from './curves.js';
import { findingsOf } from './findings.js';
import { figure, htmlTable, page } from './page.js';
import { endingsTable, pairsTable, resultsTable } from './result-tables.js';
import type { Table } from './table.js';

const METHOD = `All decoders saw the same words. One that abstains stands against unique, the best decoder that is never wrong. One that
guesses stands against ml, which no decoder can beat. Significance is McNemar's exact test over all rates, at the 5% level after Holm's
correction for the number of decoders. No significant difference is not proof of equality. The quantum decoders are simulated: they are
classical computations.`;

const paragraph = (text: string, style = ''): string => `<p${style && ` class="${style}"`}>${escapeMarkup(text)}</p>`;
const section = (heading: string, table: Table): string =>
  table.rows.length > 0 ? `<h2>${heading}</h2>\n${htmlTable(table)}` : '';

/** The report of `compare`: one HTML file. */
export function comparisonReport(
  results: readonly Result[],
  about: { title?: string; command: string; interrupted: boolean },
  vega: string,
): string {
  const { answer, standings, remarks } = findingsOf(results);
  const body = [
    paragraph(answer, 'answer'),
    about.interrupted ? paragraph('The run was interrupted, so these counts are incomplete.') : '',
    `<ul>${standings.map((sentence) => `<li>${escapeMarkup(sentence)}</li>`).join('\n')}</ul>`,
    paragraph(remarks.join(' ')),
    paragraph(METHOD, 'note'),
    '<h2>Block error</h2>',
    figure(curveChart(results, { metric: 'block-error' })),
    '<h2>Outcomes</h2>',
    figure(...outcomeCharts(results)),
    '<h2>Accuracy against cost</h2>',
    figure(costChart(results)),
    section('Word by word against the reference', pairsTable(results)),
    section('How SudoQ ended', endingsTable(results)),
    section('All results', resultsTable(results)),
    '<h2>Reproduce</h2>',
    paragraph(`With sudoq ${VERSION}, this command gives the same counts:`),
    `<pre>${escapeMarkup(about.command)}</pre>`,
  ];
  return page(about.title || `Does quantum decoding help? ${linesOf(results).shared}`, body.join('\n'), vega);
}
