import { loadDecoder } from '../node/user-module.js';
import { type Attempt, type AttemptOptions, attempt } from '../puzzles/attempt.js';
import { type Order, servePuzzles } from './puzzle-task.js';

export type SolveOrder = Order & AttemptOptions & { readonly kind: 'solve'; readonly decoder: string };

export default servePuzzles<SolveOrder, Attempt>(async (order, code) => {
  const { decoder } = await loadDecoder(order.decoder, code);
  return (puzzle, random) => attempt(puzzle, decoder, random, order);
});
