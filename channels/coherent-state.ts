import { wholeNumber } from '../src/base/arguments.js';
import { quoted, SudoqError } from '../src/base/errors.js';
import type { Random } from '../src/base/random.js';
import type { Search } from '../src/classical/search.js';
import type { Code, Grid } from '../src/code/code.js';
import { isFilling } from '../src/code/grid.js';
import { drawOutcome, outcomeProbabilities } from '../src/quantum/square-root-measurement.js';

/** The Gram matrix of a list this long takes 134 MB. */
export const MAX_LIST = 4096;
/** The budget for counting the completions of one word. */
const LIST_NODES = 100_000;

/**
 * A received word that can only be measured. A filter at level δ, from ε to 1, has revealed each cell with probability
 * 1 − δ, never wrongly, and has left the other cells in states that overlap by ε/δ.
 */
export interface ReceivedState {
  /** δ. It starts at 1, and only falls. */
  readonly level: number;
  /** Lowers δ to `level`, or to ε if that is more. Returns the cells revealed so far, with 0 for the others. */
  filter(level: number): Grid;
  /** Lowers δ until the revealed cells have at most `size` completions, and returns those; none if δ reaches ε first. */
  shortlist(size: number): Grid[];
  /**
   * The square-root measurement over a list of full words, which uses the state up. Returns the index of the outcome,
   * or −1 for "none of them", which needs a list without the word that was sent.
   */
  measure(list: readonly Grid[]): number;
}

/** What a joint measurement did. The probabilities give the sent square away, so no decoder may see them. */
export interface Measurement {
  readonly level: number;
  readonly revealed: Grid;
  readonly list: readonly Grid[];
  readonly probabilities: Float64Array;
}

/** What all states of one channel share. */
interface CoherentSetup {
  readonly code: Code;
  /** ε. */
  readonly overlap: number;
  readonly search: Search;
  /** The quickest search that only counts. */
  readonly counter: Pick<Search, 'count' | 'cutOff'>;
}

/** Copies a decoder's list, so that nothing of the decoder's runs while the sent square is in use. */
function copyOfList({ cells, alphabet }: Code, list: readonly Grid[]): Grid[] {
  if (!Array.isArray(list) || list.length > MAX_LIST)
    throw new SudoqError(`measure takes an array of at most ${MAX_LIST} words`);
  return Array.from({ length: list.length }, (_, i) => {
    const word = new Uint8Array(list[i]?.length === cells ? list[i] : cells);
    if (word.length === cells && word.every((symbol) => symbol >= 1 && symbol <= alphabet)) return word;
    throw new SudoqError(`measure: word ${i} of the list must have ${cells} cells with symbols from 1 to ${alphabet}`);
  });
}

/**
 * The state ⊗|ψ_k⟩ of a codeword. Only this closure holds the square. All random numbers are drawn here, so a decoder
 * can reach no stream either: a number u for each cell, which is revealed when δ falls to u, and one for the outcome.
 */
export function coherentState(
  { code, overlap, counter, search }: CoherentSetup,
  codeword: Grid,
  random: Random,
  onMeasure?: (measurement: Measurement) => void,
): ReceivedState {
  const sent = codeword.slice();
  const thresholds = new Float64Array(code.cells).map(() => random.float());
  const draw = random.float();
  let level = 1;
  let measured = false;

  const revealedAt = (delta: number): Grid => sent.map((symbol, cell) => (thresholds[cell] >= delta ? symbol : 0));
  const checkUnmeasured = (): void => {
    if (measured) throw new SudoqError('this state has been measured, and a state can be measured only once');
  };

  function filter(to: number): Grid {
    if (typeof to !== 'number' || !(to >= 0 && to <= 1))
      throw new SudoqError(`filter takes a level from 0 to 1, not ${quoted(to)}`);
    checkUnmeasured();
    level = Math.min(level, Math.max(to, overlap));
    return revealedAt(level);
  }

  // A receiver counts again after each cell. Bisection finds the same level with far fewer counts, but looks at cells
  // that are not revealed, which is why this is the state's work and not the decoder's.
  function shortlist(size: number): Grid[] {
    wholeNumber('the size of a shortlist', size, 1, MAX_LIST);
    checkUnmeasured();
    const levels = [
      level,
      ...thresholds
        .filter((u) => u >= overlap && u < level)
        .sort()
        .reverse(),
    ];
    let [tooHigh, lowEnough] = [-1, levels.length];
    while (lowEnough - tooHigh > 1) {
      const middle = (tooHigh + lowEnough + 1) >> 1;
      if (counter.count(revealedAt(levels[middle]), size + 1, LIST_NODES) > size || counter.cutOff) tooHigh = middle;
      else lowEnough = middle;
    }
    level = levels[lowEnough] ?? overlap;
    const list: Grid[] = [];
    if (lowEnough < levels.length)
      search.count(revealedAt(level), size + 1, LIST_NODES, { visit: (square) => list.push(square.slice()) });
    return list;
  }

  function measure(given: readonly Grid[]): number {
    const list = copyOfList(code, given);
    checkUnmeasured();
    measured = true;
    const revealed = revealedAt(level);
    // A word that differs in a revealed cell is orthogonal to the state, and to every word that does not.
    const fitting = [...list.keys()].filter((i) => isFilling(list[i], revealed));
    const words = fitting.map((i) => list[i]);
    const remaining = level > 0 ? overlap / level : 0;
    onMeasure?.({ level, revealed, list: words, probabilities: outcomeProbabilities(words, sent, remaining) });
    return fitting[drawOutcome(words, sent, remaining, draw)] ?? -1;
  }

  return {
    get level(): number {
      return level;
    },
    filter,
    shortlist,
    measure,
  };
}
