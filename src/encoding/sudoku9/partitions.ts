// The three columns of a box split the nine symbols (0 to 8 here) into three triples. There are 280 such partitions.

import { range } from '../../base/lists.js';

export const PARTITIONS = 280;
/** Ways to choose the middle box's triples under a top box, which fix the bottom box's. */
export const CHOICES = 56;
/** The permutations of 0, 1, 2, three entries each. */
export const ORDERS = Uint8Array.of(0, 1, 2, 0, 2, 1, 1, 0, 2, 1, 2, 0, 2, 0, 1, 2, 1, 0);

/** The number of the permutation that starts with `first`, `second`. */
export const orderOf = (first: number, second: number): number => 2 * first + +(second > 3 - first - second);

export class Partitions {
  /** [9p + symbol]: its triple, the triples being numbered by their least symbols. */
  readonly triple = new Uint8Array(9 * PARTITIONS);
  /** [9p + i]: the symbols, triple by triple. This relabelling takes partition 0, {012|345|678}, to p. */
  readonly symbols = new Uint8Array(9 * PARTITIONS);
  /** [280p + q]: what q becomes under the relabelling that takes p to partition 0. */
  readonly relative = new Uint16Array(PARTITIONS * PARTITIONS);
  /** [56p + choice]: the partitions of the middle and the bottom box. */
  readonly middle = new Uint16Array(PARTITIONS * CHOICES);
  readonly bottom = new Uint16Array(PARTITIONS * CHOICES);
  /** [9(56p + choice) + symbol]: under which top triple the symbol stands in the middle box. */
  readonly middleColumn = new Uint8Array(9 * PARTITIONS * CHOICES);
  /** By the base-3 number whose digits are the symbols' columns. */
  private readonly byColumns = new Uint16Array(3 ** 9);

  constructor() {
    const ordered = range(3 ** 9)
      .map((number) => [6561, 2187, 729, 243, 81, 27, 9, 3, 1].map((weight) => Math.floor(number / weight) % 3))
      .filter((columns) => columns.reduce((counts, column) => counts + 10 ** column, 0) === 333);
    const canonical = ordered.filter((columns) => columns[0] === 0 && columns.indexOf(1) < columns.indexOf(2));
    const choices = ordered.filter((columns) => columns.every((column, i) => column !== canonical[0][i]));
    canonical.forEach((columns, p) => {
      this.triple.set(columns, 9 * p);
      this.symbols.set(
        range(9).sort((a, b) => columns[a] - columns[b]),
        9 * p,
      );
      for (let order = 0; order < 6; order++)
        this.byColumns[keyOf(columns.map((column) => ORDERS[3 * order + column]))] = p;
    });
    const columns = new Uint8Array(9);
    for (let p = 0; p < PARTITIONS; p++) {
      for (let q = 0; q < PARTITIONS; q++) this.relative[PARTITIONS * p + q] = this.pulledBack(q, this.symbols, 9 * p);
      for (let choice = 0, at = CHOICES * p; choice < CHOICES; choice++, at++) {
        for (let i = 0; i < 9; i++) columns[this.symbols[9 * p + i]] = choices[choice][i];
        this.middleColumn.set(columns, 9 * at);
        this.middle[at] = this.of(columns);
        for (let symbol = 0; symbol < 9; symbol++) columns[symbol] = 3 - columns[symbol] - this.triple[9 * p + symbol];
        this.bottom[at] = this.of(columns);
      }
    }
  }

  /** The partition in which each symbol has the column `columns[symbol]`. */
  of(columns: ArrayLike<number>): number {
    return this.byColumns[keyOf(columns)];
  }

  /** The choice under p whose middle box has these columns. */
  choiceOf(p: number, columns: Uint8Array): number {
    for (let choice = 0; ; choice++) {
      let same = 0;
      while (same < 9 && this.middleColumn[9 * (CHOICES * p + choice) + same] === columns[same]) same++;
      if (same === 9) return choice;
    }
  }

  /** The partition in which symbol s has the triple that `relabelling[from + s]` has in p. */
  pulledBack(p: number, relabelling: Uint8Array, from: number): number {
    let key = 0;
    for (let symbol = 0; symbol < 9; symbol++) key = 3 * key + this.triple[9 * p + relabelling[from + symbol]];
    return this.byColumns[key];
  }
}

function keyOf(columns: ArrayLike<number>): number {
  let key = 0;
  for (let symbol = 0; symbol < 9; symbol++) key = 3 * key + columns[symbol];
  return key;
}
