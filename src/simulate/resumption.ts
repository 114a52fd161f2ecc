// What a run does with the rows that its results file already holds.

import { codeIdentity } from '../code/graph-code.js';
import type { Experiment } from './experiment.js';
import type { Request } from './plan.js';
import { curveOf } from './pooling.js';
import type { Part, Point, Result } from './result.js';

/** Rows can be extended by the same trials, counted against the same reference. */
const seriesOf = (point: Point): string => `${curveOf(point)} ${point.reference}`;
const rowOf = (point: Point): string => `${seriesOf(point)} ${point.erasureRate}`;

const channelModule = ({ modules }: Point): string | undefined => /channel@\w+/.exec(modules ?? '')?.[0];

export class Resumption {
  /** The rows that this run goes on from. */
  readonly continued: Result[];
  /** Rows of its decoders that it cannot extend, and leaves as they are. */
  readonly superseded: Result[];
  private readonly pointOf: Map<string, Point>;
  private readonly rows: Map<string, Result>;
  private readonly parts = new Map<string, Part>();

  constructor(
    private readonly experiment: Experiment,
    saved: readonly Result[] = [],
  ) {
    this.pointOf = new Map(experiment.points.map((point) => [point.decoder, point]));
    this.rows = new Map(saved.map((row) => [rowOf(row), row]));
    const series = new Set([...this.pointOf.values()].map(seriesOf));
    this.continued = saved.filter((row) => series.has(seriesOf(row)));
    this.superseded = saved.filter((row) => this.pointOf.has(row.decoder) && !series.has(seriesOf(row)));
    for (const { decoder, erasureRate, parts } of this.continued) {
      for (const part of parts) {
        const key = keyOfPart(decoder, { ...part, erasureRate });
        if (part.tally.trials > (this.parts.get(key)?.tally.trials ?? 0)) this.parts.set(key, part);
      }
    }
  }

  readonly saved: Request['saved'] = (decoder, where) => this.parts.get(keyOfPart(decoder, where));

  /** The saved row that a point goes on from. */
  rowFor(point: Point): Result | undefined {
    return this.rows.get(rowOf(point));
  }

  /** Everything that the file is to hold: the saved rows, brought up to date by `results`. */
  updated(results: readonly Result[]): Result[] {
    return [...new Map([...this.rows, ...results.map((row) => [rowOf(row), row] as const)]).values()];
  }

  /** Why the file cannot belong to this run, if it cannot. */
  conflict(): string | undefined {
    const { code, method, references, request, points } = this.experiment;
    const paired = references.length > 0;
    const differs = (what: string, theirs: unknown, ours: unknown): string => `${what} ${theirs}, not ${ours}`;
    for (const row of this.rows.values()) {
      if (codeIdentity(row.code) !== codeIdentity(code.name)) return differs('code', row.code, code.name);
      if (row.channel !== request.channel) return differs('channel', row.channel, request.channel);
      if (row.method !== method) return differs('method', row.method, method);
      if (row.seeds.length > 1) return `${row.seeds.length} seeds, from merge`;
      if (row.seeds[0] !== request.seed) return differs('seed', row.seeds[0], request.seed);
      if (!row.paired === paired) return paired ? 'no paired counts, from simulate' : 'paired counts, from compare';
      const point = this.pointOf.get(row.decoder);
      if (point ? point.modules !== row.modules : channelModule(points[0]) !== channelModule(row))
        return 'another version of a module';
    }
    return undefined;
  }
}

/** A stratum serves every rate. */
const keyOfPart: (...place: Parameters<Request['saved']>) => string = (decoder, { erasureRate, erased, isPilot }) =>
  JSON.stringify(erased === undefined ? [decoder, erasureRate] : [decoder, erased, isPilot === true]);
