// A run on one screen.

import { chunks, distinct, range } from '../base/lists.js';
import { printable } from '../base/text.js';
import { definitionOf } from '../decoders/decoder-registry.js';
import type { Result } from '../simulate/result.js';
import { boundLines, linesOf } from './curve-lines.js';
import { count, list, percent, probability } from './numbers.js';
import { blockErrorCell, blockErrorNotes } from './result-tables.js';
import { type Table, widthOf } from './table.js';

const MAX_RATES = 20;

const ratesOf = (results: readonly Result[]): number[] =>
  distinct(results.map(({ erasureRate }) => erasureRate)).sort((a, b) => a - b);

/** A table with a label in its first column, cut into as few as fit the width. */
function splitToFit(matrix: readonly (readonly string[])[], width: number): Table[] {
  const columns = range(matrix[0].length).slice(1);
  for (let parts = 1; ; parts++) {
    const tables = chunks(columns, Math.ceil(columns.length / parts)).map((chosen) => {
      const [head, ...rows] = matrix.map((row) => [0, ...chosen].map((column) => row[column]));
      return { head, rows, textColumns: [head[0]], notes: [] };
    });
    if (parts === columns.length || tables.every((table) => widthOf(table) <= width)) return tables;
  }
}

/** Block error by decoder and rate. The rates run across if they fit the width, and otherwise down. */
export function summaryTables(results: readonly Result[], width: number): Table[] {
  const all = ratesOf(results);
  const shown = Math.min(all.length, MAX_RATES);
  const rates = range(shown).map((index) => all[Math.round((index * (all.length - 1)) / (shown - 1 || 1))]);
  const row = (label: string, line: readonly Result[], cell: (result: Result) => string): string[] => [
    printable(label),
    ...rates.map((rate) => line.find(({ erasureRate }) => erasureRate === rate)).map((one) => (one ? cell(one) : '-')),
  ];
  const { lines, labels } = linesOf(results);
  const matrix = [
    ['ε', ...rates.map(String)],
    ...lines.map((line, index) => row(labels[index], line, blockErrorCell)),
    ...boundLines(results).map(({ label, line }) => row(label, line, ({ bound = 0 }) => probability(bound))),
  ];
  const across = splitToFit(matrix, width);
  if (across.length === 1) return across;
  return splitToFit(
    range(matrix[0].length).map((column) => matrix.map((cells) => cells[column])),
    width,
  );
}

/** What those tables mean, with the cell that is nearest to one word in five as an example. */
export function summaryNotes(results: readonly Result[]): string[] {
  const offCentre = ({ blockError }: Result): number => Math.abs(blockError - 0.2);
  const { decoder, erasureRate, blockError } = results.reduce((a, b) => (offCentre(b) < offCentre(a) ? b : a));
  const widest = results.reduce((most, { ciLow, ciHigh }) => Math.max(most, (ciHigh - ciLow) / 2), 0);
  const quantum = distinct(results.map((row) => row.decoder)).filter((name) => definitionOf(name)?.quantum);
  const rates = ratesOf(results).length;
  const sizes = results.map((row) => row.trials).sort((a, b) => a - b);
  const span = distinct([sizes[0], sizes[sizes.length - 1]])
    .map(count)
    .join(' to ');
  const meaning = [
    'Block error is the share of squares that were not recovered, so lower is better.',
    blockError >= 0.01 && `At ε = ${erasureRate}, ${decoder} lost ${percent(blockError, 1)} of them.`,
    results[0].method === 'direct' && `Each figure is from ${span} trials.`,
    widest > 0 && `The widest 95% interval is ±${widest.toPrecision(2)}.`,
    results.some((row) => row.blockError === 0 && row.ciHigh > 0) && '< marks an upper bound where no error was seen.',
    quantum.length > 0 && `The quantum ${quantum.length > 1 ? 'decoders are' : 'decoder is'} ${list(quantum)}.`,
    rates > MAX_RATES && `These are ${MAX_RATES} of the ${count(rates)} rates.`,
  ];
  return [meaning.filter(Boolean).join(' '), ...blockErrorNotes(results)];
}
