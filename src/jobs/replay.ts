import { checkOptions, checkSeed, wholeNumber } from '../base/arguments.js';
import { SudoqError } from '../base/errors.js';
import { toRows } from '../code/grid.js';
import type { Verdict } from '../decoders/decoder.js';
import { decoderList, loadDecoder, USUAL_DECODERS } from '../decoders/decoder-registry.js';
import { checkOutputs, writeWhole } from '../node/files.js';
import { parseRate } from '../simulate/rates.js';
import { judge, type Outcome, trialsOf } from '../simulate/trial.js';
import { exportGraph } from '../tanner/graph-export.js';
import { filesOfCode, loadCode } from './load-code.js';
import { graphFormatFor } from './tanner.js';

export interface ReplayOptions {
  /** `code`, `channel`, `erasure` and `seed` are those of the run. */
  readonly code?: string;
  readonly channel?: string;
  readonly erasure: number | string;
  readonly seed?: number;
  /** The trial's number, counted from 0. */
  readonly trial: number;
  /** Default `bp`, `unique`, `ml` and `sudoq`. */
  readonly decoder?: string | readonly string[];
  /** Write the Tanner graph with the received word on it to this file. */
  readonly tanner?: string;
  /** Keep only the part of that graph that belief propagation cannot recover. */
  readonly residual?: boolean;
}

/** One trial. A grid is an array of rows, with 0 for an erased cell. */
export interface Replay {
  readonly trial: number;
  readonly sent: number[][];
  readonly received: number[][];
  readonly answers: readonly (Verdict & {
    readonly decoder: string;
    readonly outcome: Outcome;
    readonly decoded: number[][];
  })[];
}

/** Repeats one trial of a run exactly, without running the earlier ones. */
export async function replay(options: ReplayOptions): Promise<Replay> {
  checkOptions(options, ['code', 'channel', 'erasure', 'seed', 'trial', 'decoder', 'tanner', 'residual']);
  const { tanner, residual } = options;
  const trial = wholeNumber('trial', options.trial, 0, 1e15);
  const origin = {
    seed: checkSeed(options.seed),
    channel: options.channel ?? 'erasure',
    erasureRate: parseRate(options.erasure),
  };
  if (residual && tanner === undefined) throw new SudoqError('--residual needs --tanner FILE');
  checkOutputs([tanner], filesOfCode(options.code));
  const format = graphFormatFor(undefined, tanner);
  const code = await loadCode(options.code);
  const specs = decoderList(options.decoder ?? USUAL_DECODERS);
  const decoders = await Promise.all(specs.map((spec) => loadDecoder(spec, code)));
  const trials = await trialsOf(code, origin);
  const sent = new Uint8Array(code.cells);
  const received = sent.slice();
  trials.draw(trial, sent, received);
  const answers = decoders.map(({ name, decoder }) => {
    const answer = received.slice();
    const verdict = decoder.decode(answer, trials.decoderRandom.at(trial));
    return { decoder: name, outcome: judge(code, sent, received, answer), ...verdict, decoded: toRows(code, answer) };
  });
  const title = `${code.name}, trial ${trial} at erasure rate ${origin.erasureRate}`;
  if (tanner !== undefined) await writeWhole(tanner, exportGraph(code, { format, title, received, residual }));
  return { trial, sent: toRows(code, sent), received: toRows(code, received), answers };
}
