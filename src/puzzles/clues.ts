import { cellName, constraintName } from '../code/code.js';
import { repeatedClues } from '../code/grid.js';
import { nonOrthogonalClues, type QuantumGrid, quantize } from '../quantum/quantum-grid.js';
import type { Puzzle } from './puzzle.js';

/** The overlap below which two clues count as orthogonal. Algorithm 1's own squares are this exact by default. */
export const slackOf = ({ slack = 0 }: Puzzle): number => Math.max(slack, 1e-5);

export const vectorsOf = ({ code, word, clues }: Puzzle): QuantumGrid => clues ?? quantize(code, word);

const SHOWN = 5;

/** Says which clues cannot stand together, if any. Then T is no projection, and there is nothing to iterate. */
export function describeClashes(puzzle: Puzzle): string | undefined {
  const { code, word, clues } = puzzle;
  const clashes = clues ? nonOrthogonalClues(code, clues, slackOf(puzzle)) : repeatedClues(code, word);
  if (clashes.length === 0) return undefined;
  const texts = clashes.slice(0, SHOWN).map(({ constraint, cells: [a, b] }) => {
    const fault = word[a] !== 0 && word[a] === word[b] ? `both hold ${word[a]}` : 'are not orthogonal';
    return `${cellName(code, a)} and ${cellName(code, b)} ${fault} in ${constraintName(code, constraint)}`;
  });
  return [...texts, ...(clashes.length > SHOWN ? [`and ${clashes.length - SHOWN} more`] : [])].join('; ');
}
