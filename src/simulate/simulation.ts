import { distinct, sum } from '../base/lists.js';
import { codeIdentity, toCodeData } from '../code/graph-code.js';
import { directPlan } from './direct-plan.js';
import { exactPlan } from './exact-plan.js';
import type { Experiment } from './experiment.js';
import type { Plan, Request } from './plan.js';
import { type Point, type Result, summarise } from './result.js';
import { Scheduler } from './scheduler.js';
import { stratifiedPlan } from './stratified-plan.js';

/** Why an earlier result cannot be part of this run, if it cannot. */
export function conflictWith(experiment: Experiment, saved: Result): string | undefined {
  const { code, method, references, request, points } = experiment;
  const paired = references.length > 0;
  const differs = (what: string, theirs: unknown, ours: unknown): string => `${what} ${theirs}, not ${ours}`;
  if (codeIdentity(saved.code) !== codeIdentity(code.name)) return differs('code', saved.code, code.name);
  if (saved.channel !== request.channel) return differs('channel', saved.channel, request.channel);
  if (saved.method !== method) return differs('method', saved.method, method);
  if (saved.seeds.join() !== `${request.seed}`) return differs('seed', saved.seeds.join('+'), request.seed);
  if (!saved.paired === paired) return paired ? 'no paired counts, from simulate' : 'paired counts, from compare';
  const channelOf = ({ modules }: Point): string | undefined => /channel@\w+/.exec(modules ?? '')?.[0];
  const differsFrom = (point: Point): boolean =>
    point.decoder === saved.decoder ? point.modules !== saved.modules : channelOf(point) !== channelOf(saved);
  return points.some(differsFrom) ? 'another version of a module' : undefined;
}

function planOf({ code, method, request }: Experiment, saved: readonly Result[]): Plan {
  const resumed: Request = {
    ...request,
    saved: (decoder, where) =>
      saved
        .filter((row) => row.decoder === decoder && ('erased' in where || row.erasureRate === where.erasureRate))
        .flatMap(({ parts }) => parts.filter(({ erased }) => !('erased' in where) || erased === where.erased))
        .sort((a, b) => b.tally.trials - a.tally.trials)[0],
  };
  if (method !== 'stratified') return method === 'direct' ? directPlan(resumed) : exactPlan(code, resumed);
  // The strata in a file serve all of its rates, so each rate that joins it brings its own budget.
  const rates = distinct([...request.rates, ...saved.map(({ erasureRate }) => erasureRate)]);
  return stratifiedPlan(code, { ...resumed, maxTrials: request.maxTrials * rates.length });
}

/** An experiment under way. It goes on from the results that were `saved`, and whoever holds it runs its batches. */
export class Simulation {
  readonly plan: Plan;
  readonly scheduler: Scheduler;

  constructor(
    private readonly experiment: Experiment,
    saved: readonly Result[] = [],
  ) {
    this.plan = planOf(experiment, saved);
    this.scheduler = new Scheduler(this.plan, { code: toCodeData(experiment.code), references: experiment.references });
  }

  /** Words decoded so far, over all decoders and rates. */
  trials(): number {
    return sum(this.plan.samples, ({ accumulators }) => sum(accumulators, ({ part }) => part.tally.trials));
  }

  /** The results so far. A point without any trials has none, unless it needs none. */
  results(): Result[] {
    return this.experiment.points.flatMap((point) => {
      const result = summarise(point, structuredClone(this.plan.partsOf(point.decoder, point.erasureRate)));
      if (result.trials === 0 && result.ciHigh > 0) return [];
      // A file may hold more trials than this run asked for.
      return point.method === 'direct'
        ? { ...result, maxTrials: Math.max(point.maxTrials ?? 0, result.trials) }
        : result;
    });
  }
}
