import { type Analysis, analyse } from '../puzzles/analysis.js';
import { type Order, servePuzzles } from './puzzle-task.js';

export type InspectOrder = Order & { readonly kind: 'inspect'; readonly cap: number; readonly runs: number };

export default servePuzzles<InspectOrder, Analysis>(
  (order) => (puzzle, random) => analyse(puzzle, order.cap, order.runs, random),
);
