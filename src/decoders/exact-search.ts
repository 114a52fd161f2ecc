import { DEFAULT_MAX_NODES, Search } from '../classical/search.js';
import { Sudoku9Search } from '../classical/sudoku9/sudoku9-search.js';
import type { Code, Grid } from '../code/code.js';
import { builtInTwin } from '../code/graph-code.js';
import { countParameter, type Decoder, type DecoderDefinition, type Verdict } from './decoder.js';

/** The 9×9 search hands a word over after this many nodes, since the general one copes better with the hardest. */
const FAST_NODES = 5000;

/** `unique` and `ml` are one search, which stops at the second completion or at the first. */
class ExactDecoder implements Decoder {
  private readonly search: Search;
  private readonly fast: Sudoku9Search | undefined;

  constructor(
    code: Code,
    readonly guesses: boolean,
    private readonly maxNodes: number,
  ) {
    this.search = new Search(code);
    this.fast = builtInTwin(code).name === 'sudoku9' ? new Sudoku9Search() : undefined;
  }

  decode(word: Grid): Verdict {
    const { search, fast, maxNodes } = this;
    const wanted = this.guesses ? 1 : 2;
    let found = fast ? fast.count(word, wanted, Math.min(maxNodes, FAST_NODES)) : -1;
    let iterations = fast ? fast.nodes : 0;
    let answer = found === 1 ? fast?.first : fast?.peeled;
    if (found < 0) {
      found = search.count(word, wanted, maxNodes - iterations);
      if (search.cutOff) found = -1;
      iterations += search.nodes;
      answer = found === 1 ? search.first : search.board.word;
    }
    if (answer && found !== 0) word.set(answer);
    return {
      status: found === 1 ? 'solved' : found === 2 ? 'ambiguous' : found === 0 ? 'unsolvable' : 'out-of-budget',
      iterations,
    };
  }
}

const searching = (name: string, about: string, guesses: boolean): DecoderDefinition => ({
  name,
  about,
  parameters: { 'max-nodes': countParameter('search budget for one word', DEFAULT_MAX_NODES) },
  unit: 'nodes',
  deterministic: true,
  prepare: (code, settings) => new ExactDecoder(code, guesses, Number(settings['max-nodes'])),
});

export const unique = searching(
  'unique',
  'exact search; answers only if one completion exists: the best decoder that is never wrong',
  false,
);

/** All completions are equally likely to have been sent, so the first one found is as good as any. */
export const ml = searching(
  'ml',
  'exact search; answers with any completion: maximum likelihood, which no decoder beats',
  true,
);
