import type { Code, Grid } from '../code/code.js';
import type { QuantumGrid } from '../quantum/quantum-grid.js';

/** One grid that a user gave. */
export interface Puzzle {
  readonly code: Code;
  /** The classical clues. A cell whose clue is no basis vector is 0 here. */
  readonly word: Grid;
  /** All clues as unit vectors. Present only if some clue is no basis vector, up to phase. */
  readonly clues?: QuantumGrid;
  /** How far the clues may be from what was meant, because their amplitudes were rounded in the file. */
  readonly slack?: number;
  /** Where it starts, for messages: `easy.txt:12`. */
  readonly place: string;
}
