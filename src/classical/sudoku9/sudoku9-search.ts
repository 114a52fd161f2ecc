import { instantiate } from '../../base/wasm.js';
import type { Grid } from '../../code/code.js';

/** See assembly/search9.wasm.ts. */
type Exports = Record<'WORD' | 'FIRST' | 'NODES', WebAssembly.Global> & {
  memory: WebAssembly.Memory;
  count(wanted: number, maxNodes: number): number;
};

/** Exact search for 9×9 Sudoku alone, in WebAssembly. It has no defence against the rare word that misleads it. */
export class Sudoku9Search {
  /** The first completion of the last run. */
  readonly first: Grid;
  /** After a run that wanted several completions: the cells that peeling fills. */
  readonly peeled: Grid;
  /** Whether the budget ended the last run. */
  cutOff = false;
  private readonly wasm = instantiate<Exports>('search9');
  private readonly counter: Int32Array;

  constructor() {
    const { memory, WORD, FIRST, NODES } = this.wasm;
    this.peeled = new Uint8Array(memory.buffer, WORD.value, 81);
    this.first = new Uint8Array(memory.buffer, FIRST.value, 81);
    this.counter = new Int32Array(memory.buffer, NODES.value, 1);
  }

  /** Branches taken in the last run. */
  get nodes(): number {
    return this.counter[0];
  }

  /** Counts completions up to `wanted`. Returns 0 if it is cut off. */
  count(word: Grid, wanted: number, maxNodes: number): number {
    this.peeled.set(word);
    const found = this.wasm.count(wanted, maxNodes);
    this.cutOff = found < 0;
    return Math.max(found, 0);
  }
}
