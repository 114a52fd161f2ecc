import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { messageOf, SudoqError } from '../../base/errors.js';
import type { Result } from '../../simulate/result.js';
import { COLUMNS, fromFields, PAIRED_COLUMNS, REQUIRED, toFields } from './result-fields.js';

export function formatResults(results: readonly Result[], format: 'csv' | 'json'): string {
  const records = results.map(toFields);
  if (format === 'json') return `[\n${records.map((record) => JSON.stringify(record)).join(',\n')}\n]\n`;
  const columns = COLUMNS.filter((name) => !PAIRED_COLUMNS.includes(name) || results.some(({ paired }) => paired));
  // A name such as =my.js would run as a formula in a spreadsheet. A leading apostrophe keeps it text.
  const asText = (value: string): string => value.replace(/^(?='*[=+\-@\t\r])/, "'");
  return stringify(records, { header: true, columns, cast: { string: asText } });
}

export interface ParsedResults {
  readonly results: Result[];
  /** Columns that someone else added. */
  readonly foreignColumns: string[];
}

interface Row {
  readonly place: string;
  readonly fields: ReadonlyMap<string, string>;
}

const notResults = (name: string, why: string): SudoqError =>
  new SudoqError(`${name} is not a sudoq results file: ${why}`);

function jsonRows(lines: readonly string[], name: string): Row[] {
  let records: unknown[];
  try {
    records = JSON.parse(lines.join('\n'));
  } catch {
    throw notResults(name, 'it is not valid JSON');
  }
  return records.map((record, index) => ({
    place: `${name}: result ${index + 1}`,
    fields: new Map(
      Object.entries(record ?? {}).map(([key, value]) => [key, typeof value === 'object' ? '' : String(value)]),
    ),
  }));
}

/** Spreadsheets change the delimiter, quote and reorder the columns, and add empty rows or a title above the header. */
function csvRows(lines: readonly string[], name: string): Row[] {
  const start = lines.slice(0, 20).findIndex((line) => /erasure_rate/i.test(line));
  if (start < 0) throw notResults(name, lines.some(Boolean) ? 'it has no erasure_rate column' : 'it is empty');
  const delimiter = /[,;\t|]/.exec(lines[start])?.[0] ?? ',';
  let records: { record: string[]; info: { lines: number } }[];
  try {
    const lenient = { relax_column_count: true, relax_quotes: true, skip_empty_lines: true };
    const options = { ...lenient, delimiter, info: true, trim: delimiter !== '\t' };
    records = parse(lines.slice(start).join('\n'), options) as unknown as typeof records;
  } catch (error) {
    throw new SudoqError(
      `${name}:${start + Number((error as { lines?: number }).lines ?? 1)}: ${messageOf(error).split(':')[0]}`,
    );
  }
  const header = records[0].record.map((column) => column.trim().toLowerCase());
  const missing = REQUIRED.filter((column) => !header.includes(column));
  if (missing.length > 0) throw notResults(name, `it has no ${missing[0]} column`);
  const twice = COLUMNS.find((column) => header.indexOf(column) !== header.lastIndexOf(column));
  if (twice) throw new SudoqError(`${name}:${start + 1}: there are two ${twice} columns`);
  // Some spreadsheets drop the empty cells at the end of a row, and a row may have no parts.
  const least = header.findLastIndex((column) => column !== '' && column !== 'parts' && COLUMNS.includes(column)) + 1;
  return records.slice(1).flatMap(({ record, info }) => {
    const place = `${name}:${start + info.lines}`;
    const isHeader =
      record.some((value) => value.toLowerCase() === 'erasure_rate') &&
      header.every((column, i) => column === record[i]?.toLowerCase());
    if (isHeader || record.every((value) => value.trim() === '') || (record.length === 1 && record[0].startsWith('#')))
      return [];
    if (record.length < least || record.slice(header.length).some(Boolean)) {
      throw new SudoqError(`${place}: ${record.length} fields, but the header has ${header.length}`);
    }
    const values = record.map((value) => value.trim().replace(/^'(?='*[=+\-@\t\r])/, ''));
    return [{ place, fields: new Map(header.map((column, i) => [column, values[i] ?? ''])) }];
  });
}

/** Reads results in CSV or JSON. `name` is the file's name, for messages. */
export function parseResults(lines: readonly string[], name: string): ParsedResults {
  const isJson = lines.find((line) => line.trim() !== '')?.trimStart()[0] === '[';
  const rows = isJson ? jsonRows(lines, name) : csvRows(lines, name);
  const foreign = new Set<string>();
  const results = rows.map(({ place, fields }) => {
    for (const [column, value] of fields) if (value !== '' && !COLUMNS.includes(column)) foreign.add(column);
    try {
      return fromFields((column) => fields.get(column) ?? '');
    } catch (error) {
      throw error instanceof SudoqError ? new SudoqError(`${place}: ${error.message}`) : error;
    }
  });
  return { results, foreignColumns: [...foreign] };
}
