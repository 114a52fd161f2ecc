// Ranks all 6,670,903,752,021,072,936,960 squares. An index has two parts, each of which fits a double.
//
//   outer: the first box's partition (280), the order of columns in each stack (6³) and of rows in each band (6³)
//   core:  the top band's state, that band, a choice of column sets below it in each stack (56³), and the two lower bands
//
// A square is built in the terms of the top state's representative, where one table serves a whole class, and is then
// carried over by the symmetry that leads from the representative to the state.

import type { Random } from '../../base/random.js';
import type { Grid } from '../../code/code.js';
import type { Codebook } from '../codebook.js';
import { Bands } from './bands.js';
import { CHOICES, ORDERS, orderOf, PARTITIONS, Partitions } from './partitions.js';

const OUTER = PARTITIONS * 6 ** 6;

/** The last place in a running total whose entry is at most `value`. Steps are about equal, so a guess lands near. */
function floorIndex(table: Float64Array, value: number): number {
  let place = ((value / table[table.length - 1]) * (table.length - 1)) | 0;
  while (table[place] > value) place--;
  while (table[place + 1] <= value) place++;
  return place;
}

export class Sudoku9Codebook implements Codebook {
  readonly count: bigint;
  private readonly partitions = new Partitions();
  private readonly bands = new Bands(this.partitions);
  /** For each class: the lower bands that come before each pair of choices in the first two stacks, then their total. */
  private readonly below: Float64Array[];
  /** The core indices before each class, then their total. */
  private readonly before: Float64Array;

  // Scratch space. Stacks, columns and symbols are the representative's.
  private readonly top = new Int32Array(3);
  private readonly choice = new Int32Array(3);
  private readonly order = new Int32Array(6);
  /** [27·band + 9·stack + symbol] */
  private readonly row = new Uint8Array(81);
  private readonly column = new Uint8Array(81);
  private readonly symbolOf = new Uint8Array(9);

  constructor() {
    const { classes } = this.bands;
    this.before = new Float64Array(classes.length + 1);
    this.below = classes.map(({ states, rows }, index) => {
      this.setTop(index);
      const table = new Float64Array(CHOICES * CHOICES + 1);
      for (let pair = 0; pair < CHOICES * CHOICES; pair++) table[pair + 1] = table[pair] - this.scan(pair, 0, CHOICES);
      this.before[index + 1] = this.before[index] + states.length * (rows.length / 27) * table[CHOICES * CHOICES];
      return table;
    });
    this.count = BigInt(OUTER) * BigInt(this.before[classes.length]);
  }

  sample(square: Grid, random: Random): void {
    this.build(random.below(OUTER), random.below(this.before[this.below.length]), square);
  }

  unrank(index: bigint, square: Grid): void {
    this.build(Number(index % BigInt(OUTER)), Number(index / BigInt(OUTER)), square);
  }

  rank(square: Grid): bigint {
    const { bands, partitions, top, choice, order, row, column, symbolOf } = this;
    const [first, second, third] = [0, 1, 2].map((stack) => {
      for (let i = 0; i < 9; i++) symbolOf[square[9 * Math.floor(i / 3) + 3 * stack + (i % 3)] - 1] = i % 3;
      return partitions.of(symbolOf);
    });
    const state = bands.stateOf(first, second, third);
    const index = bands.classOf[state];
    this.setTop(index);
    for (let symbol = 0; symbol < 9; symbol++)
      symbolOf[partitions.symbols[9 * first + bands.image[12 * state + symbol]]] = symbol;
    for (let stack = 0; stack < 3; stack++) {
      const left = 3 * bands.image[12 * state + 9 + stack];
      const symbolAt = (r: number, c: number): number => symbolOf[square[9 * r + left + c] - 1];
      const triples = [0, 1, 2].map((c) => partitions.triple[9 * top[stack] + symbolAt(0, c)]);
      order[stack] = orderOf(triples.indexOf(0), triples.indexOf(1));
      for (let r = 0; r < 9; r++) {
        for (let c = 0; c < 3; c++) {
          const at = 9 * (r - (r % 3) + stack) + symbolAt(r, c);
          row[at] = r % 3;
          column[at] = triples[c];
        }
      }
      const middleColumns = column.subarray(27 + 9 * stack, 36 + 9 * stack);
      choice[stack] = CHOICES * top[stack] + partitions.choiceOf(top[stack], middleColumns);
    }
    const pair = CHOICES * (choice[0] % CHOICES) + (choice[1] % CHOICES);
    const middle = this.lowerState(partitions.middle);
    const bottom = this.lowerState(partitions.bottom);
    const upper = bands.place[state] * bands.count[state] + this.findBand(0, 0, bands.classes[index].states[0]);
    const lower =
      this.findBand(1, partitions.middle[choice[0]], middle) * bands.count[bottom] +
      this.findBand(2, partitions.bottom[choice[0]], bottom);
    const table = this.below[index];
    const core =
      this.before[index] +
      upper * table[CHOICES * CHOICES] +
      table[pair] -
      this.scan(pair, 0, choice[2] % CHOICES) +
      lower;
    return BigInt(core) * BigInt(OUTER) + BigInt(order.reduceRight((outer, digit) => 6 * outer + digit, first));
  }

  private build(outer: number, core: number, square: Grid): void {
    const { bands, partitions, top, choice, order, row, symbolOf } = this;
    const index = floorIndex(this.before, core);
    const { states } = bands.classes[index];
    const table = this.below[index];
    const within = core - this.before[index];
    const upper = Math.floor(within / table[CHOICES * CHOICES]) | 0;
    const rest = within - upper * table[CHOICES * CHOICES];
    const pair = floorIndex(table, rest);
    this.setTop(index);
    const lower = this.scan(pair, (rest - table[pair]) | 0, -1);
    const bottom = this.lowerState(partitions.bottom);
    let first = outer | 0;
    for (let i = 0; i < 6; i++, first = (first / 6) | 0) order[i] = first % 6;
    this.placeBand(0, 0, states[0], upper % bands.count[states[0]]);
    this.placeBand(
      1,
      partitions.middle[choice[0]],
      this.lowerState(partitions.middle),
      (lower / bands.count[bottom]) | 0,
    );
    this.placeBand(2, partitions.bottom[choice[0]], bottom, lower % bands.count[bottom]);

    const { image } = bands;
    const { triple, middleColumn } = partitions;
    const at = 12 * states[(upper / bands.count[states[0]]) | 0];
    for (let symbol = 0; symbol < 9; symbol++)
      symbolOf[symbol] = partitions.symbols[9 * first + image[at + symbol]] + 1;
    for (let stack = 0; stack < 3; stack++) {
      const left = 3 * image[at + 9 + stack];
      const columns = 3 * order[stack];
      const upperAt = 9 * top[stack];
      const middleAt = 9 * choice[stack];
      for (let symbol = 0, i = 9 * stack; symbol < 9; symbol++, i++) {
        const a = ORDERS[columns + triple[upperAt + symbol]];
        const b = ORDERS[columns + middleColumn[middleAt + symbol]];
        const value = symbolOf[symbol];
        square[9 * row[i] + left + a] = value;
        square[27 + 9 * row[27 + i] + left + b] = value;
        square[54 + 9 * row[54 + i] + left + 3 - a - b] = value;
      }
    }
  }

  private setTop(index: number): void {
    const state = this.bands.classes[index].states[0];
    this.top[1] = state / PARTITIONS;
    this.top[2] = state % PARTITIONS;
  }

  /**
   * Goes through the third stack's choices and takes each one's number of lower bands from `amount`. It stops after
   * `steps` choices or, if that is −1, at the choice in which the amount falls. Returns what is left.
   */
  private scan(pair: number, amount: number, steps: number): number {
    const { middle, bottom, relative } = this.partitions;
    const { count } = this.bands;
    const { choice, top } = this;
    choice[0] = pair / CHOICES;
    choice[1] = CHOICES * top[1] + (pair % CHOICES);
    const middleRow = PARTITIONS * middle[choice[0]];
    const bottomRow = PARTITIONS * bottom[choice[0]];
    const middleState = PARTITIONS * relative[middleRow + middle[choice[1]]];
    const bottomState = PARTITIONS * relative[bottomRow + bottom[choice[1]]];
    let rest = amount;
    let at = CHOICES * top[2];
    for (const end = at + steps; at !== end; at++) {
      const size =
        count[middleState + relative[middleRow + middle[at]]] * count[bottomState + relative[bottomRow + bottom[at]]];
      if (steps < 0 && rest < size) break;
      rest -= size;
    }
    choice[2] = at;
    return rest;
  }

  private lowerState(partitionOf: Uint16Array): number {
    return this.bands.stateOf(partitionOf[this.choice[0]], partitionOf[this.choice[1]], partitionOf[this.choice[2]]);
  }

  /** Writes the rows of band number `index` of a state whose first box has the partition `first`. */
  private placeBand(band: number, first: number, state: number, index: number): void {
    const { image, classes, classOf } = this.bands;
    const { row } = this;
    const { symbols } = this.partitions;
    const { rows } = classes[classOf[state]];
    const order = 3 * this.order[3 + band];
    const box0 = 27 * band + 9 * image[12 * state + 9];
    const box1 = 27 * band + 9 * image[12 * state + 10];
    const box2 = 27 * band + 9 * image[12 * state + 11];
    for (let i = 0, at = 27 * index; i < 9; i++, at++) {
      const symbol = symbols[9 * first + image[12 * state + i]];
      const a = ORDERS[order + rows[at]];
      const b = ORDERS[order + rows[at + 9]];
      row[box0 + symbol] = a;
      row[box1 + symbol] = b;
      row[box2 + symbol] = 3 - a - b;
    }
  }

  /** The inverse of `placeBand`: notes the band's order of rows and returns its number. */
  private findBand(band: number, first: number, state: number): number {
    const { image, classes, classOf } = this.bands;
    const { rows } = classes[classOf[state]];
    // The band in the terms of its class's representative. Two boxes decide the third.
    const wanted = new Uint8Array(18);
    for (let i = 0; i < 18; i++) {
      const box = image[12 * state + 9 + Math.floor(i / 9)];
      const symbol = this.partitions.symbols[9 * first + image[12 * state + (i % 9)]];
      wanted[i] = this.row[27 * band + 9 * box + symbol];
    }
    // Every listed band has symbols 0, 1 and 2 in rows 0, 1 and 2 of its first box, so their rows give the order.
    const order = orderOf(wanted[0], wanted[1]);
    this.order[3 + band] = order;
    let index = 0;
    while (wanted.some((row, i) => ORDERS[3 * order + rows[27 * index + i]] !== row)) index++;
    return index;
  }
}
