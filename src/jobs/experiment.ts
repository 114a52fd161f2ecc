import { checkSeed, oneOf, wholeNumber } from '../base/arguments.js';
import { VERSION } from '../base/embedded.js';
import { quoted, SudoqError } from '../base/errors.js';
import { distinct } from '../base/lists.js';
import type { Code } from '../code/code.js';
import { codeIdentity } from '../code/graph-code.js';
import { decoderList, type LoadedDecoder, loadDecoder } from '../decoders/decoder-registry.js';
import { samplingOf } from '../encoding/sampler.js';
import { referenceOf } from '../simulate/batch.js';
import { type LoadedChannel, loadChannel } from '../simulate/channel.js';
import { DEFAULT_TRIALS, directPlan } from '../simulate/direct-plan.js';
import { exactPlan } from '../simulate/exact-plan.js';
import type { Plan, Request } from '../simulate/plan.js';
import { parseRates } from '../simulate/rates.js';
import { METHODS, type Method, type Point, type Result, summarise, weightsOf } from '../simulate/result.js';
import { stratifiedPlan } from '../simulate/stratified-plan.js';
import { loadCode } from './load-code.js';

/** The options that decide the counts. */
export interface ExperimentOptions {
  /** A code's name or the path of an `.alist` file. Default `sudoku9`. */
  readonly code?: string;
  /** `name`, `name:key=value,…` or the path of a module. Default `erasure`. */
  readonly channel?: string;
  /** Rates from 0 to 1: numbers, or text such as `0.1,0.2` or `0.1:0.7:0.1`, which is the default. */
  readonly erasure?: number | string | readonly (number | string)[];
  /** One or more of `name`, `name:key=value,…` or the path of a module. */
  readonly decoder?: string | readonly string[];
  /** The most trials for each decoder at each rate. With `stratified` the rates pool theirs. */
  readonly trials?: number;
  /** Stop a decoder at a rate once it has made this many errors. */
  readonly maxErrors?: number;
  /** Stop once the interval's half-width is at most this share of the estimate. Given alone, it allows 1e9 trials. */
  readonly precision?: number;
  /** Default `direct`. */
  readonly method?: Method;
  /** Default 1. One seed gives one result, whatever the number of workers or machines. */
  readonly seed?: number;
}

/** A run's checked options. */
export interface Experiment {
  readonly code: Code;
  readonly method: Method;
  readonly paired: boolean;
  readonly request: Omit<Request, 'saved'>;
  /** One for each rate and decoder, in the order of the output. */
  readonly points: readonly Point[];
}

const MAX_DECODERS = 100;
const MAX_TRIALS = 1e15;

async function loadDecoders(given: string | readonly string[], code: Code, paired: boolean): Promise<LoadedDecoder[]> {
  const specs = decoderList(given);
  if (specs.length > MAX_DECODERS) throw new SudoqError(`the limit is ${MAX_DECODERS} decoders in one run`);
  const decoders = new Map<string, LoadedDecoder>();
  for (const spec of specs) {
    const loaded = await loadDecoder(spec, code);
    decoders.set(loaded.name, loaded);
  }
  const references = new Set(paired ? [...decoders.values()].map(({ decoder }) => referenceOf(decoder)) : []);
  for (const reference of references) decoders.set(reference, await loadDecoder(reference, code));
  return [...decoders.values()];
}

function checkPrecision(precision: unknown): number | undefined {
  if (precision === undefined || (typeof precision === 'number' && precision > 0 && precision <= 1)) return precision;
  throw new SudoqError(`precision must be above 0 and at most 1, such as 0.1 for ±10%, not ${quoted(precision)}`);
}

/** Checks every option, and loads what they name, before any trial is run. */
export async function designExperiment(
  options: ExperimentOptions & { readonly decoder: string | readonly string[] },
  paired: boolean,
): Promise<Experiment> {
  const method = oneOf('method', options.method ?? 'direct', METHODS);
  const rates = parseRates(options.erasure ?? '0.1:0.7:0.1');
  const seed = checkSeed(options.seed);
  const precision = checkPrecision(options.precision);
  const maxErrors =
    options.maxErrors === undefined ? undefined : wholeNumber('max-errors', options.maxErrors, 1, MAX_TRIALS);
  const usual = precision ? 1e9 : paired ? 1000 : DEFAULT_TRIALS;
  const maxTrials = wholeNumber('trials', options.trials ?? usual, 1, MAX_TRIALS);
  if (paired && method !== 'direct') {
    throw new SudoqError(
      `--method ${method} does not fit compare, whose paired tests need words as the channel draws them; use simulate`,
    );
  }
  const code = await loadCode(options.code);
  const channels: LoadedChannel[] = [];
  for (const rate of rates) channels.push(await loadChannel(options.channel ?? 'erasure', code, rate));
  const [channel] = channels;
  if (method !== 'direct' && !weightsOf(channel.name, 0, 0)) {
    throw new SudoqError(
      `--method ${method} does not fit channel ${channel.name}: it needs all patterns with one number of erasures to be equally likely, as with erasure and fixed`,
    );
  }
  const decoders = await loadDecoders(options.decoder, code, paired);
  const shared = {
    code: code.name,
    channel: channel.name,
    method,
    cells: code.cells,
    sampling: samplingOf(code),
    version: VERSION,
  };
  const points = rates.flatMap((erasureRate) =>
    decoders.map(({ name, decoder, digest }) => ({
      ...shared,
      ...(method === 'exact' ? {} : { maxTrials, maxErrors, precision }),
      erasureRate,
      decoder: name,
      modules:
        [channel.digest && `channel@${channel.digest}`, digest && `decoder@${digest}`].filter(Boolean).join(' ') ||
        undefined,
      reference: paired ? referenceOf(decoder) : undefined,
    })),
  );
  // Enumeration draws nothing, so all seeds are one run.
  const request = {
    channel: channel.name,
    rates,
    decoders: decoders.map(({ name }) => name),
    seed: method === 'exact' ? 1 : seed,
    maxTrials,
    maxErrors,
    precision,
  };
  return { code, method, paired, request, points };
}

/** Why an earlier result cannot be part of this run, if it cannot. */
export function conflictWith({ code, method, paired, request, points }: Experiment, saved: Result): string | undefined {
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

/** The plan for what is left to do after the results that were `saved`. */
export function planOf({ code, method, request }: Experiment, saved: readonly Result[]): Plan {
  const resumed: Request = {
    ...request,
    saved: (decoder, where) =>
      saved
        .filter(
          (result) => result.decoder === decoder && ('erased' in where || result.erasureRate === where.erasureRate),
        )
        .flatMap(({ parts }) => parts.filter(({ erased }) => !('erased' in where) || erased === where.erased))
        .sort((a, b) => b.tally.trials - a.tally.trials)[0],
  };
  if (method !== 'stratified') return method === 'direct' ? directPlan(resumed) : exactPlan(code, resumed);
  // The strata in a file serve all of its rates, so each rate that joins it brings its own budget.
  const rates = distinct([...request.rates, ...saved.map(({ erasureRate }) => erasureRate)]);
  return stratifiedPlan(code, { ...resumed, maxTrials: request.maxTrials * rates.length });
}

/** The results so far. A point without any trials has none, unless it needs none. */
export const resultsOf = ({ points }: Experiment, plan: Plan): Result[] =>
  points
    .map((point) => summarise(point, structuredClone(plan.partsOf(point.decoder, point.erasureRate))))
    // A file may hold more trials than this run asked for.
    .map((result) =>
      result.method === 'direct' ? { ...result, maxTrials: Math.max(result.maxTrials ?? 0, result.trials) } : result,
    )
    .filter(({ trials, ciHigh }) => trials > 0 || ciHigh === 0);
