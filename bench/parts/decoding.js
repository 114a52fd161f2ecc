// Speed on one core.

import { RandomStream } from '../../dist/src/base/random.js';
import { namedCode } from '../../dist/src/code/families.js';
import { isCodeword } from '../../dist/src/code/grid.js';
import { runTrials } from '../../dist/src/core.js';
import { prepareDecoder } from '../../dist/src/decoders/decoder-registry.js';
import { PAPER_GRID } from '../grids.js';
import { figure, micro, receivedWords, timed } from '../measure.js';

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
  const kernel = await decodeAll('sudoq', Array(100).fill(PAPER_GRID));
  const reference = await decodeAll('sudoq:engine=reference', [PAPER_GRID], 1);
  console.log("One sweep on the paper's 9×9 grid, over whole runs with the convergence check");
  console.log(
    `  kernel ${micro(kernel.perIteration)}, reference ${micro(reference.perIteration)}: ratio ${figure(reference.perIteration / kernel.perIteration)}`,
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
