import { range } from '../base/lists.js';
import type { Random } from '../base/random.js';
import type { Code, Grid } from '../code/code.js';
import { isCodeword } from '../code/grid.js';
import { countParameter, type Decoder, type DecoderDefinition, type Verdict } from './decoder.js';

const MAX_ROUNDS = 10;
const BALANCED = 1e-3;
const CONVERGED = 1e-6;
const FLUSH_BELOW = 1e-100;

/** Each cell's probabilities for each symbol. */
class Probabilities {
  private readonly values: Float64Array;
  /** For each constraint with empty cells: where their probabilities start, and the symbols that it misses. */
  private blocks: { rows: number[]; symbols: number[] }[] = [];

  constructor(private readonly code: Code) {
    this.values = new Float64Array(code.cells * code.alphabet);
  }

  start(word: Grid, random: Random | undefined): void {
    const { alphabet, constraints } = this.code;
    for (let i = 0; i < this.values.length; i++) this.values[i] = random ? 1 - random.float() : 1;
    this.blocks = constraints.flatMap(({ cells }) => {
      const rows = cells.filter((cell) => word[cell] === 0).map((cell) => cell * alphabet);
      const used = cells.map((cell) => word[cell] - 1).filter((symbol) => symbol >= 0);
      for (const row of rows) for (const symbol of used) this.values[row + symbol] = 0;
      return rows.length > 0 ? [{ rows, symbols: range(alphabet).filter((symbol) => !used.includes(symbol)) }] : [];
    });
  }

  /** Scales each constraint's matrix, by symbols and by cells in turn, towards a doubly stochastic one. False once all are. */
  sweep(): boolean {
    let moved = false;
    for (const { rows, symbols } of this.blocks) {
      for (let round = 0, off = 1; round < MAX_ROUNDS && off > BALANCED; round++) {
        if (this.normalise(symbols, rows) > CONVERGED) moved = true;
        off = this.normalise(rows, symbols);
      }
    }
    return moved;
  }

  readOut(received: Grid, guess: Grid): void {
    const { values } = this;
    const { alphabet } = this.code;
    for (let cell = 0; cell < guess.length; cell++) {
      let best = cell * alphabet;
      for (let i = best + 1; i < (cell + 1) * alphabet; i++) if (values[i] > values[best]) best = i;
      guess[cell] = received[cell] || best - cell * alphabet + 1;
    }
  }

  /** Makes each line sum to 1, and returns how far off the worst one was. */
  private normalise(lines: readonly number[], across: readonly number[]): number {
    const { values } = this;
    let worst = 0;
    for (const line of lines) {
      let total = 0;
      for (const i of across) total += values[line + i];
      worst = Math.max(worst, Math.abs(total - 1));
      for (const i of across) values[line + i] = values[line + i] < FLUSH_BELOW ? 0 : values[line + i] / total;
    }
    return worst;
  }
}

/** Moon, Gunther and Kupin, "Sinkhorn solves Sudoku" (2009): the classical algorithm that SudoQ quantizes. */
export const sinkhorn: DecoderDefinition = {
  name: 'sinkhorn',
  about: "balances each constraint's cell-by-symbol probabilities; argmax, checked for validity",
  parameters: {
    'max-iterations': countParameter('sweeps for one word', 500),
    start: {
      about: 'first probabilities; uniform ones cannot break a tie',
      default: 'random',
      choices: ['random', 'uniform'],
    },
  },
  unit: 'sweeps',
  drawsRandomly: true,
  style: 8,

  prepare(code, settings): Decoder {
    const probabilities = new Probabilities(code);
    const guess = new Uint8Array(code.cells);
    const maxSweeps = Number(settings['max-iterations']);
    return {
      guesses: true,
      decode(word, random): Verdict {
        probabilities.start(word, settings.start === 'random' ? random : undefined);
        for (let sweeps = 1; sweeps <= maxSweeps; sweeps++) {
          const moved = probabilities.sweep();
          probabilities.readOut(word, guess);
          const valid = isCodeword(code, guess);
          if (valid) word.set(guess);
          if (valid || !moved) return { status: valid ? 'solved' : 'gave-up', iterations: sweeps };
        }
        return { status: 'out-of-budget', iterations: maxSweeps };
      },
    };
  },
};
