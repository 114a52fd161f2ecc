import { range } from '../base/lists.js';

/** Cuts a stream of numbers with `inDigits` digits each into numbers with `outDigits` digits, most significant first. */
export class Regrouper {
  private readonly powers: bigint[];
  private value = 0n;
  private held = 0;

  constructor(
    base: number,
    private readonly inDigits: number,
    private readonly outDigits: number,
  ) {
    this.powers = range(inDigits + outDigits).map((exponent) => BigInt(base) ** BigInt(exponent));
  }

  push(number: bigint, emit: (number: bigint) => void): void {
    this.value = this.value * this.powers[this.inDigits] + number;
    for (this.held += this.inDigits; this.held >= this.outDigits; ) {
      this.held -= this.outDigits;
      emit(this.value / this.powers[this.held]);
      this.value %= this.powers[this.held];
    }
  }

  /** Pads what is left with zeros. */
  flush(emit: (number: bigint) => void): void {
    if (this.held > 0) emit(this.value * this.powers[this.outDigits - this.held]);
  }
}
