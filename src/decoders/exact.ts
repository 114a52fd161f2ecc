import { DEFAULT_MAX_NODES, Search } from '../classical/search.js';
import { countParameter, type Decoder, type DecoderDefinition, type Verdict } from './decoder.js';

/** `unique` and `ml` are one search, which stops at the second completion or at the first. */
function searching(name: string, about: string, guesses: boolean): DecoderDefinition {
  return {
    name,
    about,
    parameters: { 'max-nodes': countParameter('search budget for one word', DEFAULT_MAX_NODES) },
    unit: 'nodes',
    deterministic: true,

    prepare(code, settings): Decoder {
      const search = new Search(code);
      const maxNodes = Number(settings['max-nodes']);
      return {
        guesses,
        decode(word): Verdict {
          const found = search.count(word, guesses ? 1 : 2, maxNodes);
          const status = search.cutOff
            ? 'out-of-budget'
            : found === 1
              ? 'solved'
              : found === 0
                ? 'unsolvable'
                : 'ambiguous';
          if (status !== 'unsolvable') word.set(status === 'solved' ? search.first : search.board.word);
          return { status, iterations: search.nodes };
        },
      };
    },
  };
}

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
