import type { Random } from '../base/random.js';
import { type Code, constraintsOfCells, type Grid, isLatin, isSquare, membersOf } from '../code/code.js';
import { boxShapeOf } from '../code/families.js';

/**
 * A Markov chain on the codewords. Every move is as likely as its reverse, so the chain keeps the uniform distribution,
 * and takes any other closer to it.
 */
export class Moves {
  private readonly ofCell: number[][];
  private readonly members: Uint16Array;
  /** Each cell's constraints other than its row and column. Undefined if there are no rows and columns to switch. */
  private readonly extras: number[][] | undefined;
  private readonly boxShape: readonly number[];
  private readonly queue: Uint16Array;
  private readonly queued: Uint8Array;
  private readonly placeOf = new Uint8Array(32);

  constructor(private readonly code: Code) {
    this.ofCell = constraintsOfCells(code);
    this.members = membersOf(code);
    const isExtra = (index: number): boolean => !['row', 'column'].includes(code.constraints[index].kind);
    this.extras = isSquare(code) && isLatin(code) ? this.ofCell.map((list) => list.filter(isExtra)) : undefined;
    this.boxShape = boxShapeOf(code) ?? [code.alphabet, code.alphabet];
    this.queue = new Uint16Array(code.cells);
    this.queued = new Uint8Array(code.cells);
  }

  /** Makes about two moves for each cell. */
  mix(square: Grid, random: Random): void {
    for (let round = 0; round < square.length; round += 2) {
      this.swapSymbols(square, random);
      for (let i = 0; this.extras && i < 3; i++) this.switchLines(square, random, this.extras);
    }
  }

  /** Kempe chain: exchanges two symbols in the connected piece, of the cells that hold them, around a random cell. */
  private swapSymbols(square: Grid, random: Random): void {
    const { queue, queued, members } = this;
    const n = this.code.alphabet;
    queue[0] = random.below(square.length);
    const both = square[queue[0]] + ((square[queue[0]] + random.below(n - 1)) % n) + 1;
    queued[queue[0]] = 1;
    let size = 1;
    for (let next = 0; next < size; next++) {
      const partner = both - square[queue[next]];
      for (const constraint of this.ofCell[queue[next]]) {
        let at = constraint * n;
        while (square[members[at]] !== partner) at++;
        if (!queued[members[at]]) queue[size++] = members[at];
        queued[members[at]] = 1;
      }
    }
    for (let i = 0; i < size; i++) {
      square[queue[i]] = both - square[queue[i]];
      queued[queue[i]] = 0;
    }
  }

  /** Cycle switch: exchanges two rows or columns of one band along a cycle, unless that breaks another constraint. */
  private switchLines(square: Grid, random: Random, extras: number[][]): void {
    const { queue, placeOf } = this;
    const n = this.code.alphabet;
    const direction = random.below(2);
    const [across, along] = direction ? [1, n] : [n, 1];
    const band = this.boxShape[direction];
    const line = random.below(n);
    const other = line - (line % band) + ((line + 1 + random.below(band - 1)) % band);
    const shift = (other - line) * across;
    for (let i = 0; i < n; i++) placeOf[square[line * across + i * along]] = i;
    let size = 0;
    queue[0] = line * across + random.below(n) * along;
    do queue[size + 1] = line * across + placeOf[square[queue[size] + shift]] * along;
    while (queue[++size] !== queue[0]);
    this.exchange(square, size, shift);
    for (let i = 0; i < size; i++) {
      const here = extras[queue[i]];
      const there = extras[queue[i] + shift];
      if (here.length === there.length && here.every((constraint, j) => constraint === there[j])) continue;
      if ([...here, ...there].every((constraint) => this.holds(square, constraint))) continue;
      this.exchange(square, size, shift);
      return;
    }
  }

  private exchange(square: Grid, size: number, shift: number): void {
    for (let i = 0; i < size; i++) {
      const cell = this.queue[i];
      const symbol = square[cell];
      square[cell] = square[cell + shift];
      square[cell + shift] = symbol;
    }
  }

  private holds(square: Grid, constraint: number): boolean {
    let seen = 1;
    for (const cell of this.code.constraints[constraint].cells) seen |= 1 << square[cell];
    return seen === (2 << this.code.alphabet) - 1;
  }
}
