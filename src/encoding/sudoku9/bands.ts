// A band's column sets are three partitions. Relabelled so that the first is partition 0, they are a pair (p, q), which
// is called a state here. Up to relabelling and the order of the boxes, the 78,400 states fall into 44 classes.

import { range } from '../../base/lists.js';
import { ORDERS, PARTITIONS, type Partitions } from './partitions.js';

const STATES = PARTITIONS * PARTITIONS;

/** Swaps that generate every relabelling which keeps partition 0. Each is its own inverse. */
const SWAPS = ['102345678', '021345678', '345012678', '012678345'].map((swap) => Uint8Array.from(swap, Number));
const IDENTITY = Uint8Array.from(range(9));

export interface BandClass {
  /** The first of them is the representative, in whose terms the bands are listed. */
  readonly states: number[];
  /** [27·band + 9·box + symbol]: the symbol's row. Listed up to the order of rows: the first column ascends. */
  readonly rows: Uint8Array;
}

function listBands({ symbols }: Partitions, state: number): Uint8Array {
  const second = symbols.subarray(9 * Math.floor(state / PARTITIONS));
  const third = symbols.subarray(9 * (state % PARTITIONS));
  const found: number[] = [];
  const band = new Uint8Array(27);
  const fill = (box: number, members: Uint8Array, orders: number): void => {
    for (let triple = 2, rest = orders; triple >= 0; triple--, rest = Math.floor(rest / 6)) {
      for (let i = 0; i < 3; i++) band[9 * box + members[3 * triple + i]] = ORDERS[3 * (rest % 6) + i];
    }
  };
  for (let firstOrders = 0; firstOrders < 36; firstOrders++) {
    fill(0, IDENTITY, firstOrders);
    for (let secondOrders = 0; secondOrders < 216; secondOrders++) {
      fill(1, second, secondOrders);
      let taken = 0;
      for (let i = 0; i < 9 && band[third[i]] !== band[9 + third[i]]; i++) {
        band[18 + third[i]] = 3 - band[third[i]] - band[9 + third[i]];
        taken |= 1 << (i - (i % 3) + band[18 + third[i]]);
      }
      if (taken === 511) found.push(...band);
    }
  }
  return Uint8Array.from(found);
}

export class Bands {
  readonly classes: BandClass[] = [];
  /** By state: its class, its place in that class, and its number of bands up to the order of rows. */
  readonly classOf = new Int8Array(STATES).fill(-1);
  readonly place = new Uint16Array(STATES);
  readonly count = new Uint16Array(STATES);
  /** [12·state + i]: where the representative's nine symbols, and then its three boxes, go in this state. */
  readonly image = new Uint8Array(12 * STATES);

  constructor(private readonly partitions: Partitions) {
    const swapped = SWAPS.map((swap) => range(PARTITIONS).map((p) => partitions.pulledBack(p, swap, 0)));
    const toFirst = range(PARTITIONS).map((p) => {
      const inverse = new Uint8Array(9);
      for (let i = 0; i < 9; i++) inverse[partitions.symbols[9 * p + i]] = i;
      return inverse;
    });
    for (let start = 0; start < STATES; start++) {
      if (this.classOf[start] < 0) this.addClass(start, swapped, toFirst);
    }
  }

  /** The state of three partitions. */
  stateOf(first: number, second: number, third: number): number {
    const { relative } = this.partitions;
    return PARTITIONS * relative[PARTITIONS * first + second] + relative[PARTITIONS * first + third];
  }

  /** Breadth-first search from a new representative, which carries the symmetry along. */
  private addClass(start: number, swapped: number[][], toFirst: Uint8Array[]): void {
    const { classOf, image } = this;
    const states = [start];
    const reach = (from: number, to: number, relabelling: Uint8Array, boxOrder: number): void => {
      if (classOf[to] >= 0) return;
      classOf[to] = classOf[from];
      this.place[to] = states.push(to) - 1;
      for (let i = 0; i < 9; i++) image[12 * to + i] = relabelling[image[12 * from + i]];
      for (let i = 9; i < 12; i++) image[12 * to + i] = ORDERS[3 * boxOrder + image[12 * from + i]];
    };
    classOf[start] = this.classes.length;
    image.set([...IDENTITY, 0, 1, 2], 12 * start);
    const rows = listBands(this.partitions, start);
    for (const state of states) {
      const p = Math.floor(state / PARTITIONS);
      const q = state % PARTITIONS;
      for (let i = 0; i < SWAPS.length; i++) reach(state, PARTITIONS * swapped[i][p] + swapped[i][q], SWAPS[i], 0);
      reach(state, PARTITIONS * q + p, IDENTITY, 1);
      reach(state, this.stateOf(p, 0, q), toFirst[p], 2);
      this.count[state] = rows.length / 27;
    }
    this.classes.push({ states, rows });
  }
}
