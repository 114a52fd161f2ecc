import { groupBy, median } from '../../base/lists.js';
import { plural, printable } from '../../base/text.js';
import { definitionOf } from '../../decoders/decoder-registry.js';
import { formatGrid, formatQuantumGrid } from '../../formats/grids/print.js';
import type { Done } from '../../jobs/puzzle-threads.js';
import { type SolveOptions, solveInBatches, toSolution } from '../../jobs/solve.js';
import { type Attempt, type Status, vectorDecoders } from '../../puzzles/attempt.js';
import { count, percent } from '../../report/numbers.js';
import { wilson } from '../../simulate/statistics.js';
import { EXIT, notify } from '../terminal.js';

const isSuccess = (status: Status): boolean => status === 'solved' || status === 'superposed';
const PREFERENCE: readonly Status[] = ['superposed', 'solved', 'ambiguous', 'unsolvable', 'gave-up'];

const MEANINGS: Partial<Record<Status, string>> = {
  ambiguous: 'it has several solutions',
  unsolvable: 'no square fits the clues',
};

function describe({ status, reason, iterations, error, purity }: Attempt, unit: string): string {
  if (reason) return `${status}: ${reason}`;
  const figures = [
    `${unit}: ${count(iterations)}`,
    error === undefined ? '' : `error: ${error.toExponential(1)}`,
    purity ? `least purity: ${purity.toFixed(3)}` : '',
  ];
  return `${status}${MEANINGS[status] ? `: ${MEANINGS[status]}` : ''} (${figures.filter(Boolean).join(', ')})`;
}

function summarise(runs: readonly Pick<Attempt, 'status' | 'iterations'>[], unit: string): string {
  const work = runs
    .filter(({ status }) => isSuccess(status))
    .map(({ iterations }) => iterations)
    .sort((a, b) => a - b);
  const { low, high } = wilson(work.length, runs.length);
  const statuses = groupBy(runs, ({ status }) => status).map((group) => `${count(group.length)} ${group[0].status}`);
  const rate = `success rate ${percent(work.length, runs.length)} (95% interval ${percent(low, 1)} to ${percent(high, 1)})`;
  const sweeps =
    work.length > 0 ? `; ${unit} when it succeeded: median ${median(work)}, least ${work[0]}, most ${work.at(-1)}` : '';
  return `${plural(runs.length, 'run')}: ${statuses.join(', ')}; ${rate}${sweeps}`;
}

function picture(
  { puzzle: { code }, output: { status, solution, vectors } }: Done<Attempt>,
  always: boolean | undefined,
): string[] {
  const kets = vectors && (always || status === 'superposed') ? [formatQuantumGrid(code, vectors)] : [];
  return [...(solution ? [formatGrid(code, solution)] : []), ...kets];
}

function advice(decoder: string, quantum: boolean): string {
  const { takesVectors, advice = 'try --decoder ml, which searches exactly' } = definitionOf(decoder) ?? {};
  if (quantum && !takesVectors) return `use --decoder ${vectorDecoders()} for clues in superposition`;
  return `${decoder} gave up; ${quantum ? 'try more --runs' : advice}`;
}

/** Each run as a line of JSON, or each puzzle as a comment line and its best answer. Sets the exit status. */
export async function* showSolutions(
  inputs: readonly string[],
  options: SolveOptions,
  json: boolean | undefined,
): AsyncGenerator<string> {
  const { decoder = 'sudoq', runs = 1, vectors } = options;
  const unit = definitionOf(decoder)?.unit ?? 'iterations';
  const hints = new Set<string>();
  let history: Pick<Attempt, 'status' | 'iterations'>[] = [];
  let best: Done<Attempt> | undefined;
  let puzzles = 0;
  let solved = 0;
  for await (const batch of solveInBatches(inputs, options)) {
    let text = '';
    for (const done of batch) {
      const { status, iterations } = done.output;
      if (json) text += `${JSON.stringify(toSolution(done, vectors))}\n`;
      if (!best || PREFERENCE.indexOf(status) < PREFERENCE.indexOf(best.output.status)) best = done;
      if (history.push({ status, iterations }) < runs) continue;
      const { puzzle, output } = best;
      if (!json || runs > 1 || output.reason) {
        const line = printable(
          `${puzzle.place}: ${runs > 1 && !output.reason ? summarise(history, unit) : describe(output, unit)}`,
        );
        if (json) notify(line);
        else text += `${puzzles > 0 ? '\n' : ''}${[`# ${line}`, ...picture(best, vectors)].join('\n')}\n`;
      }
      if (output.status === 'gave-up') hints.add(advice(decoder, puzzle.clues !== undefined));
      puzzles++;
      solved += +isSuccess(output.status);
      history = [];
      best = undefined;
    }
    // Many runs of one puzzle print nothing until the last, so a terminal shows a count meanwhile.
    if (runs > 1 && process.stderr.isTTY) process.stderr.write('\r\x1b[K');
    if (text) yield text;
    if (history.length > 0 && process.stderr.isTTY)
      process.stderr.write(`${count(history.length)} of ${count(runs)} runs\r`);
  }
  if (puzzles > 1) notify(`solved ${count(solved)} of ${plural(puzzles, 'puzzle')}`);
  for (const hint of hints) notify(hint);
  if (solved < puzzles) process.exitCode = EXIT.incomplete;
}
