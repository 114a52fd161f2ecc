import { range } from '../../base/lists.js';
import type { Result } from '../../simulate/result.js';
import { COLUMNS, COMPARISON_COLUMNS, type Fields, MAX_FIELD, toFields } from './result-fields.js';

/** Whole words, as many as fit in one cell. */
const CELLFUL = new RegExp(`\\S.{0,${MAX_FIELD - 1}}(?= |$)`, 'g');

function csvField(value: Fields[string] = ''): string {
  if (typeof value === 'number') return String(value);
  // A name such as =my.js would run as a formula in a spreadsheet. A leading apostrophe keeps it text.
  const text = value.replace(/^(?='*[=+\-@\t\r])/, "'");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A `parts` that is too long for one cell goes on in the columns `parts_2`, `parts_3`, … */
function formatCsv(results: readonly Result[]): string {
  const isComparison = results.some(({ paired }) => paired);
  const columns = COLUMNS.filter((name) => isComparison || !COMPARISON_COLUMNS.includes(name));
  const rows = results.map((result) => {
    const fields = toFields(result);
    const [parts, ...more] = String(fields.parts ?? '').match(CELLFUL) ?? [];
    return { line: columns.map((name) => csvField(name === 'parts' ? parts : fields[name])).join(), more };
  });
  const extra = range(rows.reduce((most, { more }) => Math.max(most, more.length), 0));
  const lines = rows.map(({ line, more }) => [line, ...extra.map((i) => csvField(more[i]))].join());
  return `${[[...columns, ...extra.map((i) => `parts_${i + 2}`)].join(), ...lines].join('\n')}\n`;
}

export function formatResults(results: readonly Result[], format: 'csv' | 'json'): string {
  if (format === 'csv') return formatCsv(results);
  return `[\n${results.map((result) => JSON.stringify(toFields(result))).join(',\n')}\n]\n`;
}
