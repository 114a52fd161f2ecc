import { plural, printable } from '../../base/text.js';
import type { Code } from '../../code/code.js';
import { distance } from '../../code/grid.js';
import { definitionOf } from '../../decoders/decoder-registry.js';
import { formatGrid } from '../../formats/grids/print-grids.js';
import type { Replay } from '../../jobs/replay.js';
import { count } from '../../report/numbers.js';

/** Headings are comments, so the output can be given to any command that reads grids. */
export function showReplay({ trial, sent, received, answers }: Replay, code: Code): string {
  const block = (heading: string, rows: number[][]): string =>
    `# ${printable(heading)}\n${formatGrid(code, Uint8Array.from(rows.flat()))}`;
  const erasures = received.flat().filter((symbol) => symbol === 0).length;
  const blocks = answers.map(({ decoder, outcome, status, iterations, decoded }) => {
    const differing = distance(Uint8Array.from(sent.flat()), Uint8Array.from(decoded.flat()));
    const detail = {
      correct: '',
      wrong: `, a valid square that differs in ${plural(differing, 'cell')}`,
      failed: `, ${status}`,
    }[outcome];
    const work = `${definitionOf(decoder)?.unit ?? 'iterations'}: ${count(iterations)}`;
    return block(`decoded by ${decoder}: ${outcome}${detail} (${work})`, decoded);
  });
  return [
    block(`sent in trial ${trial}`, sent),
    block(`received, with ${plural(erasures, 'erasure')}`, received),
    ...blocks,
  ].join('\n\n');
}
