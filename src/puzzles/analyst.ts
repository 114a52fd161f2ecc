import { memoize, range } from '../base/lists.js';
import type { Random } from '../base/random.js';
import { BeliefPropagation } from '../classical/belief.js';
import { Search } from '../classical/search.js';
import { type Code, neighboursOfCells } from '../code/code.js';
import { iterate, PAPER_SETTINGS, startRandomly } from '../quantum/engine.js';
import { Kernel } from '../quantum/kernel/kernel.js';
import { isEmptyCell, type QuantumGrid, vectorAt } from '../quantum/quantum-grid.js';
import { complement, extend } from '../quantum/subspace.js';
import { describeClashes, slackOf } from './clues.js';
import type { Puzzle } from './puzzle.js';

const SEARCH_NODES = 2_000_000;

/** What can be deduced about a grid's quantum solutions: that there is exactly one, or none, and by which argument. */
export interface Deduction {
  readonly solutions: 0 | 1;
  readonly why: string;
}

/** The tools with which `inspect` and `hunt` study the grids of one code. */
export class Analyst {
  readonly belief: BeliefPropagation;
  readonly kernel: Kernel;
  private readonly search: Search;

  constructor(readonly code: Code) {
    this.belief = new BeliefPropagation(code);
    this.kernel = new Kernel(code);
    this.search = new Search(code);
  }

  /** Classical completions up to `cap`. If `cutOff`, the search ran out of nodes and there may be more. */
  count({ word, clues }: Pick<Puzzle, 'word' | 'clues'>, cap: number): { found: number; cutOff: boolean } {
    if (clues) return { found: 0, cutOff: false };
    const budget = Math.min(SEARCH_NODES, Math.ceil((SEARCH_NODES * 81) / word.length));
    return { found: this.search.count(word, cap, budget), cutOff: this.search.cutOff };
  }

  /**
   * In a SudoQ square the weights |⟨k|x⟩|² of a constraint form a doubly stochastic matrix, which is a mixture of
   * permutations. So every elimination of belief propagation holds for quantum solutions too.
   */
  deduce(puzzle: Puzzle): Deduction | undefined {
    const clashes = describeClashes(puzzle);
    if (clashes) return { solutions: 0, why: clashes };
    if (puzzle.clues) return this.peelSubspaces(puzzle.clues.slice(), slackOf(puzzle));
    if (!this.belief.load(puzzle.word)) return { solutions: 0, why: 'bp meets a contradiction' };
    return this.belief.read(puzzle.word.slice()) ? { solutions: 1, why: 'bp solves it' } : undefined;
  }

  /** One run of Algorithm 1 with the paper's settings. If it converges, the square is in `kernel.vectors`. */
  converges({ word, clues }: Puzzle, random: Random): boolean {
    this.kernel.load(word, clues);
    startRandomly(this.code, this.kernel.vectors, random);
    return iterate(this.kernel, PAPER_SETTINGS).converged;
  }

  /** Peeling for quantum clues: a cell whose known neighbours span all but one dimension is decided. */
  private peelSubspaces(grid: QuantumGrid, slack: number): Deduction | undefined {
    const { code } = this;
    for (;;) {
      const empty = range(code.cells).filter((cell) => isEmptyCell(code, grid, cell));
      if (empty.length === 0) return { solutions: 1, why: 'orthogonality decides every cell' };
      let decided = 0;
      for (const cell of empty) {
        const neighbours = neighboursOfCells(code)[cell].map((other) => vectorAt(code, grid, other));
        const span = extend([], neighbours, 10 * slack);
        if (span.length === code.alphabet)
          return { solutions: 0, why: 'no vector is orthogonal to all neighbours of a cell' };
        if (span.length < code.alphabet - 1) continue;
        vectorAt(code, grid, cell).set(complement(code.alphabet, span)[0]);
        decided++;
      }
      if (decided === 0) return undefined;
    }
  }
}

export const analystOf: (code: Code) => Analyst = memoize((code) => new Analyst(code));
