import { SudoqError } from '../base/errors.js';
import { range } from '../base/lists.js';
import type { Code } from '../code/code.js';
import { definitionOf } from '../decoders/decoder-registry.js';
import { exactCodebook } from '../encoding/exact-codebook.js';
import { type Plan, progressByTime, type Request, startTrack, type Track } from './plan.js';
import { binomial } from './trial.js';

const MAX_WORDS = 1e8;

/** Enumeration: every codeword under every pattern of erasures, counted by the number of erasures. */
export function exactPlan(code: Code, request: Request): Plan {
  const { decoders, seed } = request;
  const codewords = 2 ** code.cells <= MAX_WORDS ? Number(exactCodebook(code)?.count) : Infinity;
  if (!(codewords * 2 ** code.cells <= MAX_WORDS)) {
    throw new SudoqError(
      `${code.name} is too large for --method exact, which enumerates at most 1e8 pairs of codeword and pattern; use --method stratified`,
    );
  }
  const random = decoders.find((decoder) => !definitionOf(decoder)?.deterministic);
  if (random) {
    throw new SudoqError(
      `--method exact needs a deterministic decoder (peeling, bp, unique, ml), and ${random} may draw random numbers; use --method stratified`,
    );
  }
  const lanes = range(code.cells + 1).map((erased) => {
    const part = { seed, erased, population: codewords * binomial(code.cells, erased) };
    return {
      origin: { seed, erased },
      tracks: decoders.map((decoder) => startTrack(decoder, part, request.saved(decoder, { erased }))),
    };
  });
  const goal = ({ part }: Track): number => part.population ?? 0;
  return {
    lanes,
    goal,
    boundary: () => Infinity,
    partsOf: (decoder) => lanes.map(({ tracks }) => tracks[decoders.indexOf(decoder)].part),
    progress: () =>
      progressByTime(
        lanes.flatMap(({ tracks }) => tracks),
        goal,
      ),
  };
}
