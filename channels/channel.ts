/** A seeded source of random numbers. Use it instead of `Math.random`, and one seed gives one result. */
export interface Random {
  /** Uniform in [0, 1), in steps of 2⁻³². */
  float(): number;
  /** Exactly uniform among 0 to `bound` − 1, for a whole `bound` from 1 to 2⁵³. */
  below(bound: number): number;
}

/** Cells that must all hold different symbols. There are as many of them as symbols. */
export interface Constraint {
  readonly kind: 'row' | 'column' | 'box' | 'diagonal' | 'other';
  /** Cell numbers, from 0, row by row. */
  readonly cells: readonly number[];
}

/** An alphabet and a constraint list, which is also the Tanner graph. */
export interface Code {
  readonly name: string;
  /** N: the symbols are 1 to N. */
  readonly alphabet: number;
  /** The number of cells in a word. */
  readonly cells: number;
  readonly constraints: readonly Constraint[];
}

/** Erases cells of one word. Prepared once for a code and a rate, then reused for every trial. */
export interface Channel {
  /** Sets each erased cell of `word` to 0, which stands for the flag |x⟩. */
  erase(word: Uint8Array, random: Random): void;
}

/** One `key=value` setting of a channel or a decoder. */
export type Parameter = { readonly about: string } & (
  | { readonly default: string; readonly choices: readonly string[] }
  | { readonly default: number; readonly range: string; accepts(value: number): boolean }
);

export type Settings = Readonly<Record<string, number | string>>;

export interface ChannelDefinition {
  readonly name: string;
  readonly about: string;
  readonly parameters: Readonly<Record<string, Parameter>>;
  /** Throws a RangeError when the code, the rate and the settings do not fit together. */
  prepare(code: Code, erasureRate: number, settings: Settings): Channel;
  /** P(w cells are erased) for w = 0 to `cells`. Present only if all patterns of one weight are equally likely. */
  weights?(cells: number, erasureRate: number): number[];
}
