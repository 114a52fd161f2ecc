import { weightsOf } from '../../channels/channel-registry.js';
import { SudoqError } from '../base/errors.js';
import { range, sum } from '../base/lists.js';
import { type Code, isLatin } from '../code/code.js';
import { definitionOf } from '../decoders/decoder-registry.js';
import { type Accumulator, accumulatorOf, type Plan, type Request } from './plan.js';
import { stratumOf } from './result.js';
import { isPrecise, weightedSum } from './statistics.js';

const FIRST_TRIALS = 16;
/** As a share of an interval's width. */
const NEGLIGIBLE = 0.002;

/** A stratum grows in fixed steps, of a quarter or less. The number of trials at which the next step ends. */
function stepEnd(trials: number): number {
  const step = Math.max(FIRST_TRIALS, 2 ** Math.floor(Math.log2(trials / 4)));
  return trials - (trials % step) + step;
}

const trialsIn = ({ part }: Accumulator): number => part.tally.trials;

/**
 * The heaviest stratum in which a decoder cannot fail. Up to three erasures leave some row or column with a single one,
 * so peeling finishes the word. Without erasures any built-in decoder is right, but nothing is known of a user's.
 */
function provedUpTo(code: Code, decoder: string): number {
  const definition = definitionOf(decoder);
  if (!definition) return -1;
  return definition.finishesPeeling && isLatin(code) ? 3 : 0;
}

/** One decoder's strata, and the choice of which to sample next. That choice is a function of the counts alone. */
class Curve {
  private next: Accumulator | undefined;
  private nextGoal = 0;
  private share = 0;

  constructor(
    readonly accumulators: readonly Accumulator[],
    private readonly weights: readonly number[][],
    private readonly request: Request,
  ) {
    this.choose();
  }

  goal(accumulator: Accumulator): number {
    if (this.next && this.next.part.tally.trials >= this.nextGoal) this.choose();
    return accumulator === this.next ? this.nextGoal : 0;
  }

  progress(): number {
    return this.next ? this.share : 1;
  }

  private choose(): void {
    const spent = sum(this.accumulators, trialsIn);
    const left = this.request.maxTrials - spent;
    this.share = Math.min(1, spent / this.request.maxTrials);
    const { blindSpot, best } = this.candidates();
    // A step that an earlier run left unfinished was that run's choice.
    const unfinished = this.accumulators.find((one) => trialsIn(one) > 0 && stepEnd(trialsIn(one) - 1) > trialsIn(one));
    // A stratum's first step is worth exceeding the budget for.
    const affordable = (one?: Accumulator): boolean => one !== undefined && (left > 0 || trialsIn(one) < FIRST_TRIALS);
    this.next = [unfinished, blindSpot, best].find(affordable);
    const trials = this.next ? trialsIn(this.next) : 0;
    this.nextGoal = trials < FIRST_TRIALS ? FIRST_TRIALS : Math.min(stepEnd(trials), trials + left);
  }

  /**
   * `blindSpot` is a stratum without trials whose weight is not negligible. `best` is the one in which a trial shrinks
   * Σ log(interval width) most, over the rates that are not yet precise.
   */
  private candidates(): { blindSpot?: Accumulator; best?: Accumulator } {
    const { precision } = this.request;
    const strata = this.accumulators.map(({ part }) => stratumOf([part]));
    const gains = strata.map(() => 0);
    const blindSpots = strata.map(() => 0);
    let least = 1;
    for (const weights of this.weights) {
      const estimate = weightedSum(strata, weights);
      const width = estimate.high - estimate.low;
      if (!(width > 0)) continue;
      const precise = isPrecise(estimate, precision);
      least = Math.min(least, ((2 * (precision ?? 0) * estimate.value) / width) ** 2);
      strata.forEach(({ value, low, high, sampled }, w) => {
        const down = weights[w] * (value - low);
        const up = weights[w] * (high - value);
        if (!sampled) blindSpots[w] = Math.max(blindSpots[w], up / width);
        if (!sampled || precise) return;
        // A margin m ∝ 1/√n that enters √(Σm²) shrinks it by m² / (2n √(Σm²)) for each trial.
        const shrink = down * (down / (estimate.below || 1)) + up * (up / (estimate.above || 1));
        gains[w] += shrink / (2 * this.accumulators[w].part.tally.trials * width);
      });
    }
    this.share = Math.max(this.share, least);
    const top = (scores: readonly number[], floor: number): Accumulator | undefined =>
      Math.max(...scores) > floor ? this.accumulators[scores.indexOf(Math.max(...scores))] : undefined;
    return { blindSpot: top(blindSpots, NEGLIGIBLE), best: top(gains, 0) };
  }
}

/** Block error is Σ P(w erasures) · f(w). One sample of each f(w) serves every rate, down to the error floor. */
export function stratifiedPlan(code: Code, request: Request): Plan {
  const { channel, rates, decoders, seed } = request;
  if (request.maxErrors !== undefined) {
    throw new SudoqError(
      '--max-errors does not fit --method stratified, whose errors have unequal weights; use --precision',
    );
  }
  const weights = rates.map((rate) => weightsOf(channel, code.cells, rate) ?? []);
  const curves = decoders.map((decoder) => {
    const proved = provedUpTo(code, decoder);
    const accumulators = range(code.cells + 1).map((erased) => {
      const part = { seed, erased, population: erased <= proved ? 0 : undefined };
      return accumulatorOf(decoder, part, request.saved(decoder, { erased }));
    });
    return new Curve(accumulators, weights, request);
  });
  const curveOf = (decoder: string): Curve => curves[decoders.indexOf(decoder)];
  return {
    samples: range(code.cells + 1).map((erased) => ({
      origin: { seed, channel: 'fixed', erasureRate: erased / code.cells },
      accumulators: curves.map(({ accumulators }) => accumulators[erased]),
    })),
    goal: (accumulator) => curveOf(accumulator.decoder).goal(accumulator),
    boundary: () => Infinity,
    partsOf: (decoder) =>
      curveOf(decoder)
        .accumulators.map(({ part }) => part)
        .filter(({ tally, population }) => tally.trials > 0 || population === 0),
    progress: () => sum(curves, (curve) => curve.progress()) / curves.length,
  };
}
