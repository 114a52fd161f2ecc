import { printable } from '../../base/text.js';
import type { Inspection } from '../../jobs/inspect.js';
import type { Classes } from '../../puzzles/classes.js';
import { count } from '../../report/numbers.js';
import { formatTable, tableOf } from '../../report/table.js';
import { facts } from './wrap.js';

const MEANINGS: Readonly<Record<keyof Classes, string>> = {
  CG: 'classical grid',
  CEG: 'classically solvable',
  CUG: 'one classical solution',
  CS: 'classical square',
  minimal: 'CUG with no spare clue',
  QG: 'quantum grid',
  QEG: 'quantumly solvable',
  QUG: 'one quantum solution',
  QS: 'SudoQ square',
};

const figure = (value: number): string =>
  value > 0 && value < 1e-3 ? value.toExponential(1) : String(Number(value.toFixed(4)));

const score = (high?: number, low = 0): string | undefined =>
  high === undefined
    ? undefined
    : low === high
      ? `${figure(high)} (exact)`
      : `upper bound ${figure(high)}, lower bound ${figure(low)}`;

function describe(inspection: Inspection): string {
  const { place, code, completions, completionsExact, classes, error, cardinality, kind } = inspection;
  const head = facts({
    'classical completions': `${completionsExact ? '' : 'at least '}${count(completions)}`,
    'SudoQ error': figure(error),
    'classical score': score(inspection.classicalScore, inspection.classicalScoreLowerBound),
    'quantum score': score(inspection.quantumScore, inspection.quantumScoreLowerBound),
    cardinality: cardinality === undefined ? undefined : `${cardinality}${kind ? `, ${kind}` : ''}`,
  });
  const columns = {
    class: (name: keyof Classes) => name,
    meaning: (name: keyof Classes) => MEANINGS[name],
    holds: (name: keyof Classes) => (classes[name].holds === null ? '?' : classes[name].holds ? 'yes' : 'no'),
    basis: (name: keyof Classes) => `${classes[name].basis}: ${classes[name].why}`,
  };
  const table = tableOf(Object.keys(MEANINGS) as (keyof Classes)[], columns, Object.keys(columns));
  return `# ${printable(`${place}, ${code}`)}\n${head}\n\n${formatTable(table)}\n`;
}

export async function* showInspections(
  inspections: AsyncIterable<Inspection>,
  json: boolean | undefined,
): AsyncGenerator<string> {
  let gap = '';
  for await (const inspection of inspections) {
    yield json ? `${JSON.stringify(inspection)}\n` : gap + describe(inspection);
    gap = '\n';
  }
}
