// The speed of the decoders. All but `compare` run on one core.

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { median, range } from '../../dist/src/base/lists.js';
import { RandomStream } from '../../dist/src/base/random.js';
import { namedCode } from '../../dist/src/code/families.js';
import { isCodeword } from '../../dist/src/code/grid.js';
import { runTrials } from '../../dist/src/core.js';
import { prepareDecoder } from '../../dist/src/decoders/decoder-registry.js';
import * as library from '../../dist/src/index.js';
import { PAPER_GRID } from '../grids.js';
import { BIN, figure, micro, receivedWords, timed } from '../measure.js';

const code = namedCode('sudoku9');

/** How many words each comparison with a peer uses. */
export const WORDS = { exact: 100_000, quantum: 200 };

async function decodeAll(spec, words, repeats) {
  const { decoder } = prepareDecoder(spec, code);
  const random = new RandomStream('bench');
  const word = new Uint8Array(code.cells);
  let iterations = 0;
  const seconds = await timed(() => {
    iterations = 0;
    for (let i = 0; i < words.length; i++) {
      word.set(words[i]);
      iterations += decoder.decode(word, random.at(i)).iterations;
    }
  }, repeats);
  return { perWord: seconds / words.length, perIteration: seconds / iterations, iterations: iterations / words.length };
}

export async function sweep() {
  console.log("One sweep on the paper's 9×9 grid, over whole runs with the convergence check");
  for (const [engine, runs, repeats] of [
    ['kernel', 100, 3],
    ['single', 100, 3],
    ['reference', 1, 1],
  ]) {
    const { perIteration } = await decodeAll(`sudoq:engine=${engine}`, Array(runs).fill(PAPER_GRID), repeats);
    console.log(`  engine=${engine}: ${micro(perIteration)}`);
  }
}

/** The decoders that sweep, on the same words here and in the release. */
export async function sweepers({ release }) {
  if (!release) return console.log('sweepers needs --release');
  const old = await import(pathToFileURL(join(release, 'dist/src/index.js')));
  const seconds = async ({ simulate }, decoder) =>
    (await simulate({ erasure: 0.6, decoder, trials: 50, workers: 1 }))[0].seconds;
  console.log('Times faster than the release, on 50 words at ε = 0.6: the median of five alternating rounds');
  for (const [decoder, before = decoder] of [['sudoq'], ['sudoq:engine=single', 'sudoq'], ['mixed'], ['sinkhorn']]) {
    const ratios = [];
    for (const _ of range(5)) ratios.push((await seconds(old, before)) / (await seconds(library, decoder)));
    console.log(`  ${decoder}: ${figure(median(ratios))}`);
  }
}

/** Whether single precision has the curve of double precision. */
export async function single() {
  console.log('Block errors of `sudoq` in 2,000 trials, in double and in single precision');
  for (const erasure of [0.2, 0.3, 0.4, 0.5, 0.6, 0.7]) {
    const results = await library.simulate({
      erasure,
      decoder: ['sudoq', 'sudoq:engine=single'],
      trials: 2000,
      workers: 1,
    });
    const [double, single] = results.map(({ trials, correct }) => trials - correct);
    console.log(
      `  ε = ${erasure}: ${double} and ${single}, ${figure(results[0].seconds / results[1].seconds)} times faster`,
    );
  }
}

/** The whole command with its defaults, on all cores. */
export function compare({ release }) {
  const seconds = (bin) => {
    const start = performance.now();
    execFileSync(process.execPath, [bin, 'compare'], { stdio: 'ignore' });
    return (performance.now() - start) / 1000;
  };
  const now = seconds(BIN);
  const before = release && seconds(join(release, 'bin/sudoq.js'));
  console.log(
    `sudoq compare: ${figure(now)} s${before ? `, the release ${figure(before)} s: ratio ${figure(before / now)}` : ''}`,
  );
}

export async function collapse() {
  const words = await receivedWords(code, 0.5, WORDS.quantum);
  const [plain, collapsing] = [await decodeAll('sudoq', words), await decodeAll('sudoq-collapse', words, 30)];
  console.log(`One word at ε = 0.5, over ${words.length} words`);
  console.log(`  sudoq ${micro(plain.perWord)} and ${figure(plain.iterations)} sweeps`);
  console.log(
    `  sudoq-collapse ${micro(collapsing.perWord)} and ${figure(collapsing.iterations)} sweeps: ratio of sweeps ${figure(collapsing.iterations / plain.iterations)}`,
  );
  const { decoder } = prepareDecoder('sudoq-collapse', code);
  const valid = [];
  for (const rate of [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]) {
    const random = new RandomStream('bench');
    const sample = await receivedWords(code, rate, 5000);
    for (const word of sample) decoder.decode(word, random);
    valid.push(sample.filter((word) => isCodeword(code, word)).length);
  }
  console.log(`  valid squares from sudoq-collapse, of 5,000 at ε = 0.1 to 0.7: ${valid.join(', ')}`);
}

export async function exact() {
  console.log(`One word, over ${figure(WORDS.exact)} words`);
  for (const rate of [0.3, 0.4, 0.5, 0.6]) {
    const { perWord } = await decodeAll('unique', await receivedWords(code, rate, WORDS.exact));
    console.log(`  unique at ε = ${rate}: ${micro(perWord)}`);
  }
  const seconds = await timed(() => runTrials({ erasure: 0.4, decoder: 'ml', trials: WORDS.exact }));
  console.log(`  a whole ml trial at ε = 0.4 (draw, erase, decode, count): ${micro(seconds / WORDS.exact)}`);
}
