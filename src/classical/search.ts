import { type Random, RandomStream } from '../base/random.js';
import { type Code, constraintsOfCells, type Grid } from '../code/code.js';
import { Board } from './board.js';
import { randomSymbol, setOf, sizeOf } from './symbol-set.js';

export const DEFAULT_MAX_NODES = 100_000;

// Looking for hidden singles costs more than the few branches it saves on an easy word, so it starts at a dead end.
const DEAD_ENDS_BEFORE_HIDDEN_SINGLES = 2;
const FIRST_RESTART = 200;

export interface SearchOptions {
  /** Try symbols in random order. Without it the result is a function of the word alone. */
  readonly random?: Random;
  /** Called with each completion, in a buffer that is reused. */
  readonly visit?: (square: Grid) => void;
}

/**
 * Exact depth-first search for the completions of a word, under a budget of nodes.
 *
 * It branches on the cell with the fewest candidates per past dead end nearby (dom/wdeg, Boussemart et al. 2004).
 * Until it has a completion it also restarts at growing intervals, which cuts the heavy tail of large squares.
 * After the first completion it never restarts, so counts are exact.
 */
export class Search {
  /** The first completion of the last run. */
  readonly first: Grid;
  /** The word of the last run, with the cells that peeling fills. */
  readonly peeled: Grid;
  readonly board: Board;
  /** Branches taken in the last run. */
  nodes = 0;
  /** Whether the budget ended the last run, in which case its count is only a lower bound. */
  cutOff = false;

  private readonly ofCell: number[][];
  private readonly blame: Int32Array;
  private readonly restartOrder = new RandomStream('search');
  private found = 0;
  private wanted = 0;
  private deadEnds = 0;
  private stopAt = 0;
  private maxNodes = 0;
  private random: Random | undefined;
  private visit: SearchOptions['visit'];

  constructor(private readonly code: Code) {
    this.board = new Board(code);
    this.peeled = this.board.word;
    this.first = new Uint8Array(code.cells);
    this.ofCell = constraintsOfCells(code);
    this.blame = new Int32Array(code.cells).fill(1);
  }

  /** Counts completions up to `wanted`. */
  count(word: Grid, wanted: number, maxNodes: number, options?: SearchOptions): number {
    const { board } = this;
    if (this.deadEnds > 0) this.blame.fill(1);
    this.found = this.nodes = this.deadEnds = 0;
    this.cutOff = false;
    if (!board.load(word) || board.peel() < 0) return 0;
    this.wanted = wanted;
    this.maxNodes = maxNodes;
    this.random = options?.random;
    this.visit = options?.visit;
    const root = board.openCount;
    for (let allowance = FIRST_RESTART; ; allowance += allowance >> 2) {
      this.stopAt = Math.min(this.nodes + allowance, maxNodes);
      const exhausted = this.branch();
      board.undo(root);
      if (exhausted || this.found === wanted) return this.found;
      this.cutOff = this.nodes >= maxNodes;
      if (this.cutOff) return this.found;
      this.random ??= this.restartOrder.at(0);
    }
  }

  /** Explores everything below the present board. False if it had to stop early. */
  private branch(): boolean {
    const { board } = this;
    const openCount = board.openCount;
    if (openCount === 0) {
      if (this.found++ === 0) this.first.set(board.word);
      this.stopAt = this.maxNodes;
      this.visit?.(board.word);
      return this.found < this.wanted;
    }
    let position = this.choose();
    for (let rest = board.candidates(board.open[position]); rest !== 0; position = openCount - 1) {
      if (this.nodes >= this.stopAt) return false;
      this.nodes++;
      const set = this.random ? setOf(randomSymbol(rest, this.random)) : rest & -rest;
      rest ^= set;
      board.place(position, set);
      if (!this.propagate()) this.recordDeadEnd();
      else if (!this.branch()) return false;
      board.undo(openCount);
    }
    return true;
  }

  private propagate(): boolean {
    const { board } = this;
    while (board.peel() >= 0) {
      if (board.openCount === 0 || this.deadEnds < DEAD_ENDS_BEFORE_HIDDEN_SINGLES) return true;
      const placed = board.placeHiddenSingles();
      if (placed <= 0) return placed === 0;
    }
    return false;
  }

  private choose(): number {
    const { board, blame } = this;
    let best = 0;
    let bestSize = 1;
    let bestBlame = 0;
    for (let position = 0; position < board.openCount; position++) {
      const cell = board.open[position];
      const size = sizeOf(board.candidates(cell));
      if (size * bestBlame >= bestSize * blame[cell]) continue;
      best = position;
      bestSize = size;
      bestBlame = blame[cell];
      if (size === 2 && this.deadEnds === 0) break;
    }
    return best;
  }

  private recordDeadEnd(): void {
    const { failedCell, failedConstraint } = this.board;
    this.deadEnds++;
    if (failedCell < 0) this.blameCellsOf(failedConstraint);
    else for (const constraint of this.ofCell[failedCell]) this.blameCellsOf(constraint);
  }

  private blameCellsOf(constraint: number): void {
    for (const cell of this.code.constraints[constraint].cells) this.blame[cell]++;
  }
}
