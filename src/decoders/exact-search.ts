import { DEFAULT_MAX_NODES, Search } from '../classical/search.js';
import { Sudoku9Search } from '../classical/sudoku9/sudoku9-search.js';
import type { Code, Grid } from '../code/code.js';
import { builtInTwin } from '../code/graph-code.js';
import { countParameter, type Decoder, type DecoderDefinition, type Verdict } from './decoder.js';

/** The 9×9 search hands a word over after this many nodes, since the general one copes better with the hardest. */
const FAST_NODES = 5000;
const STATUS_BY_COMPLETIONS = ['unsolvable', 'solved', 'ambiguous'] as const;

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
    const wanted = this.guesses ? 1 : 2;
    let search = this.fast ?? this.search;
    let found = search.count(word, wanted, this.fast ? Math.min(this.maxNodes, FAST_NODES) : this.maxNodes);
    let iterations = search.nodes;
    if (search === this.fast && search.cutOff) {
      search = this.search;
      found = search.count(word, wanted, this.maxNodes - iterations);
      iterations += search.nodes;
    }
    const status = search.cutOff ? 'out-of-budget' : STATUS_BY_COMPLETIONS[found];
    if (status !== 'unsolvable') word.set(status === 'solved' ? search.first : search.peeled);
    return { status, iterations };
  }
}

const searching = (name: string, about: string, guesses: boolean): DecoderDefinition => ({
  name,
  about,
  parameters: { 'max-nodes': countParameter('search budget for one word', DEFAULT_MAX_NODES) },
  unit: 'nodes',
  usual: true,
  finishesPeeling: true,
  optimalAmong: guesses ? 'guessing' : 'abstaining',
  style: guesses ? 3 : 2,
  advice: `try --decoder ${name}:max-nodes=1e8`,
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
