import { SudoqError } from '../base/errors.js';
import { type Given, SEED, whole } from '../base/options.js';
import { toRows } from '../code/grid.js';
import type { Verdict } from '../decoders/decoder.js';
import { usualDecoders } from '../decoders/decoder-registry.js';
import { writeWhole } from '../node/files.js';
import { addModules } from '../node/user-module.js';
import { Components } from '../simulate/components.js';
import { MAX_TRIALS } from '../simulate/experiment.js';
import { judge, type Outcome, trialsOf } from '../simulate/trial.js';
import { exportGraph } from '../tanner/graph-export.js';
import { CHANNEL, CODE, checkJob, decodersOption, OUTPUT_FILE, RATE, RESIDUAL } from './job-options.js';
import { loadCode } from './load-code.js';
import { graphFormatFor } from './tanner.js';

export const REPLAY_OPTIONS = {
  trial: {
    ...whole(0, MAX_TRIALS, '<number>'),
    required: true,
    help: 'from the failing trials that simulate or compare listed',
  },
  erasure: RATE,
  code: CODE,
  channel: CHANNEL,
  decoder: decodersOption(usualDecoders().join(' ')),
  seed: SEED,
  tanner: { ...OUTPUT_FILE, help: 'draw the Tanner graph with the received word, in the format of the extension' },
  residual: RESIDUAL,
};

export type ReplayOptions = Given<typeof REPLAY_OPTIONS>;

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
export async function replay(given: ReplayOptions): Promise<Replay> {
  const options = checkJob(REPLAY_OPTIONS, given);
  const { trial, seed, channel, erasure: erasureRate, decoder: specs = usualDecoders(), tanner, residual } = options;
  if (residual && tanner === undefined) throw new SudoqError('--residual needs --tanner FILE');
  const format = graphFormatFor(undefined, tanner);
  const code = await loadCode(options.code);
  const components = await addModules(new Components(code), specs, channel, [erasureRate]);
  const decoders = specs.map((spec) => components.decoder(spec));
  const trials = trialsOf(code, { seed, channel, erasureRate }, components);
  const sent = new Uint8Array(code.cells);
  const received = sent.slice();
  trials.draw(trial, sent, received);
  const answers = decoders.map(({ name, decoder }) => {
    const answer = received.slice();
    const verdict = decoder.decode(answer, trials.decoderRandom.at(trial));
    return { decoder: name, outcome: judge(code, sent, received, answer), ...verdict, decoded: toRows(code, answer) };
  });
  const title = `${code.name}, trial ${trial} at erasure rate ${erasureRate}`;
  if (tanner !== undefined) await writeWhole(tanner, exportGraph(code, { format, title, received, residual }));
  return { trial, sent: toRows(code, sent), received: toRows(code, received), answers };
}
