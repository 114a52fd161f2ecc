import type { Grid } from '../code/code.js';
import { type Evidence, weigh } from '../puzzles/conjectures.js';
import { generateGrid } from '../puzzles/generate.js';
import { type Order, servePuzzles } from './puzzle-task.js';

/** With `generate`, each puzzle is replaced by a random one first. */
export type HuntOrder = Order & { readonly kind: 'hunt'; readonly runs: number; readonly generate: boolean };
export type HuntOutput = Evidence & { readonly word: Grid };

export default servePuzzles<HuntOrder, HuntOutput>((order, code) => (puzzle, random, index) => {
  const word = order.generate ? generateGrid(code, index % 2 === 1, random) : puzzle.word;
  return { ...weigh({ ...puzzle, word }, order.runs, random), word };
});
