// Whatever can take longer than a frame. It runs in Web Workers, so arguments and results are plain data.

import { likelihoodsOf } from '../../channels/readings.js';
import { messageOf } from '../base/errors.js';
import { memoize } from '../base/lists.js';
import { readOptions } from '../base/options.js';
import { Search } from '../classical/search.js';
import type { Code, Grid } from '../code/code.js';
import { isCodeword, isFilling } from '../code/grid.js';
import { createCode, createDecoder, createRandom, type Verdict } from '../core.js';
import { PAPER_SETTINGS, startRandomly } from '../quantum/engine.js';
import { Kernel } from '../quantum/kernel/kernel.js';
import { CLASSICAL_WEIGHT, readOut } from '../quantum/quantum-grid.js';
import { type Batch, type BatchResult, BatchRunner } from '../simulate/batch.js';
import { Components } from '../simulate/components.js';
import { designExperiment, EXPERIMENT_OPTIONS, type Experiment } from '../simulate/experiment.js';
import { judge, type Outcome } from '../simulate/trial.js';
import { MessageBlocks } from './message-blocks.js';
import { type PageState, wordOf } from './page-state.js';

const COMPLETIONS_COUNTED = 1000;
const COMPLETIONS_LISTED = 12;
const SEARCH_NODES = 200_000;

/** What goes into the channel: one square of a message, or the clues of a puzzle, which has no message. */
export interface SentWord {
  readonly code: string;
  readonly sent: Grid;
  readonly message?: { readonly text: string; readonly block: number; readonly blocks: number; readonly bits: number };
}

export interface Word extends SentWord {
  readonly received: Grid;
}

/** A square that a receiver ends with. Nobody sent a puzzle, so any completion of one is correct. */
export interface Answer {
  readonly square: Grid;
  readonly outcome: Outcome;
  readonly message?: string;
}

function answerOf({ code: name, sent, received, message }: Word, square: Grid): Answer {
  const code = createCode(name);
  if (!message)
    return { square, outcome: isCodeword(code, square) && isFilling(square, received) ? 'correct' : 'failed' };
  const outcome = judge(code, sent, received, square);
  const blocks = new MessageBlocks(code, message.text);
  return { square, outcome, message: blocks.read(message.block, outcome === 'failed' ? undefined : square) };
}

function source({
  code,
  message: text,
  block: asked,
  puzzle,
}: Pick<PageState, 'code' | 'message' | 'block' | 'puzzle'>): SentWord {
  if (puzzle) return { code, sent: wordOf(puzzle) };
  const blocks = new MessageBlocks(createCode(code), text);
  const block = Math.min(asked, blocks.values.length - 1);
  return {
    code,
    sent: blocks.square(block),
    message: { text, block, blocks: blocks.values.length, bits: blocks.bits },
  };
}

/** A whole run of Algorithm 1, which the page can then play or wind back at no cost. Index 0 is the random start. */
export interface Run {
  readonly vectors: readonly Float32Array[];
  readonly errors: readonly number[];
  readonly ending: 'classical' | 'superposed' | 'unconverged';
  readonly answer: Answer;
}

function run({ word, sigma, seed }: { word: Word; sigma: number; seed: number }): Run {
  const code = createCode(word.code);
  const kernel = new Kernel(code);
  kernel.load(word.received);
  startRandomly(code, kernel.vectors, createRandom(seed));
  const vectors = [Float32Array.from(kernel.vectors)];
  const errors = [kernel.error(Infinity)];
  const hasConverged = (): boolean => errors[errors.length - 1] < PAPER_SETTINGS.tolerance;
  while (!hasConverged() && errors.length <= PAPER_SETTINGS.maxSweeps) {
    kernel.sweep(sigma);
    vectors.push(new Float32Array(kernel.vectors));
    errors.push(kernel.error(Infinity));
  }
  const square = word.received.slice();
  const isClassical = hasConverged() && readOut(code, kernel.vectors, square, CLASSICAL_WEIGHT);
  const ending = isClassical ? 'classical' : hasConverged() ? 'superposed' : 'unconverged';
  return { vectors, errors, ending, answer: answerOf(word, square) };
}

function decode({ word, decoder, seed }: { word: Word; decoder: string; seed: number }): Answer & Verdict {
  const square = word.received.slice();
  const code = createCode(word.code);
  const made = createDecoder(decoder, code);
  const certain = made.reads === 'likelihoods' ? likelihoodsOf(code, square, 0) : undefined;
  const verdict = made.decode(square, createRandom(seed), certain);
  return { ...verdict, ...answerOf(word, square) };
}

export interface Completions {
  readonly count: number;
  /** If not, the search was cut off, and there may be more. */
  readonly isExact: boolean;
  readonly listed: readonly Answer[];
}

function completions(word: Word): Completions {
  const search = new Search(createCode(word.code));
  const squares: Grid[] = [];
  const visit = (square: Grid): unknown => squares.length < COMPLETIONS_LISTED && squares.push(square.slice());
  const count = search.count(word.received, COMPLETIONS_COUNTED, SEARCH_NODES, { visit });
  const isExact = !search.cutOff && count < COMPLETIONS_COUNTED;
  return { count, isExact, listed: squares.map((square) => answerOf(word, square)) };
}

export type CurveSettings = Pick<PageState, 'code' | 'channel' | 'decoders' | 'rates' | 'trials' | 'seed'>;

function design({ code, channel, decoders: decoder, rates: erasure, trials, seed }: CurveSettings): Experiment {
  const options = readOptions(EXPERIMENT_OPTIONS, { erasure, trials, seed });
  return designExperiment(new Components(createCode(code)), { ...options, channel, decoder }, false);
}

const runnerOf = memoize((code: Code) => new BatchRunner(new Components(code)));

const batch = (given: Batch): BatchResult => runnerOf(createCode(given.code.name)).run(given);

const TASKS = { source, run, decode, completions, design, batch };

export type TaskName = keyof typeof TASKS;
export type Input<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type Output<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;

/** What a worker sends back: a result, or why there is none. */
export interface Reply<Value> {
  readonly value?: Value;
  readonly fault?: string;
}

export function serveTasks(): void {
  self.onmessage = ({ data: [name, input] }: MessageEvent<[TaskName, never]>) => {
    try {
      self.postMessage({ value: TASKS[name](input) });
    } catch (error) {
      self.postMessage({ fault: messageOf(error) });
    }
  };
}
