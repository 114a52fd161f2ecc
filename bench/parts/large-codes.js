// Hard words, and the drawing of codewords. Times are CPU times on one core.

import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { median, range, sum } from '../../dist/src/base/lists.js';
import { RandomStream } from '../../dist/src/base/random.js';
import { Board } from '../../dist/src/classical/board.js';
import { DEFAULT_MAX_NODES, Search } from '../../dist/src/classical/search.js';
import { symbolsOf } from '../../dist/src/classical/symbol-set.js';
import { namedCode } from '../../dist/src/code/families.js';
import { runTrials } from '../../dist/src/core.js';
import { countRectangles } from '../../dist/src/encoding/distance.js';
import { samplerOf } from '../../dist/src/encoding/sampler.js';
import { Sudoku9Codebook } from '../../dist/src/encoding/sudoku9/sudoku9-codebook.js';
import { cpuSeconds, figure, micro, receivedWords } from '../measure.js';

const WORDS = 1000;
/** The release takes up to a second for a word, so it gets only the first ones. */
const RELEASE_WORDS = 40;

const from = (release, file) => import(pathToFileURL(`${release}/dist/src/${file}.js`));

/** A word in DIMACS, with a variable only for each candidate that the clues leave, and pairwise "at most one". */
function formulaOf(code, word) {
  const board = new Board(code);
  board.load(word);
  let variables = 0;
  const ofCell = range(code.cells).map(
    (cell) => new Map(word[cell] ? [] : symbolsOf(board.candidates(cell)).map((symbol) => [symbol, ++variables])),
  );
  const clauses = [
    ...ofCell.map((candidates) => [...candidates.values()]),
    ...code.constraints.flatMap(({ cells }) =>
      range(code.alphabet).map((i) => cells.flatMap((cell) => ofCell[cell].get(i + 1) ?? [])),
    ),
  ]
    .filter((group) => group.length > 0)
    .flatMap((group) => [group.join(' '), ...group.flatMap((a, i) => group.slice(0, i).map((b) => `-${a} -${b}`))]);
  return `p cnf ${variables} ${clauses.length}\n${clauses.join(' 0\n')} 0\n`;
}

/** The process time that CaDiCaL reports for finding one completion. */
function cadicalSeconds(code, word) {
  const { stdout } = spawnSync('cadical', ['-n'], { input: formulaOf(code, word), encoding: 'utf8' });
  if (!stdout.includes('s SATISFIABLE')) throw new Error('CaDiCaL found no completion');
  return Number(/total process time since initialization:\s+([\d.]+)/.exec(stdout)[1]);
}

export async function hard({ release }) {
  const code = namedCode('sudoku25');
  const hasCadical = !spawnSync('cadical', ['--version']).error;
  const [search, old] = [new Search(code), release && new (await from(release, 'classical/search')).Search(code)];
  for (const rate of [0.5, 0.55]) {
    const runs = { ml: [], unique: [], 'ml in the release': [], CaDiCaL: [] };
    const run = async (one, word, wanted) => ({
      seconds: await cpuSeconds(() => one.count(word, wanted, DEFAULT_MAX_NODES)),
      cutOff: one.cutOff,
      nodes: one.nodes,
    });
    for (const [i, word] of (await receivedWords(code, rate, WORDS)).entries()) {
      runs.ml.push(await run(search, word, 1));
      runs.unique.push(await run(search, word, 2));
      if (old && i < RELEASE_WORDS) runs['ml in the release'].push(await run(old, word, 1));
      if (hasCadical) runs.CaDiCaL.push({ seconds: cadicalSeconds(code, word) });
    }
    console.log(`One 25×25 word at ε = ${rate}`);
    for (const [name, words] of Object.entries(runs).filter(([, { length }]) => length > 0)) {
      const seconds = sum(words, (word) => word.seconds);
      const facts = [`${figure((1000 * seconds) / words.length)} ms over ${words.length} words`];
      if (name !== 'CaDiCaL') {
        const cutOff = words.filter((word) => word.cutOff).length;
        facts.push(`${cutOff} cut off`, `at most ${Math.max(...words.map((word) => word.nodes))} nodes`);
        const peer = sum(runs.CaDiCaL.slice(0, words.length), (word) => word.seconds);
        if (hasCadical) facts.push(`ratio to CaDiCaL ${figure(seconds / peer)}`);
      }
      console.log(`  ${name}: ${facts.join(', ')}`);
    }
  }
}

export async function drawing({ release }) {
  const now = (name, trials) => runTrials({ code: namedCode(name), erasure: 0.3, decoder: 'ml', trials, seed: 1 });
  const runBatch = release && (await from(release, 'simulate/batch')).default;
  const origin = { seed: 1, channel: 'erasure', erasureRate: 0.3 };
  const then = (name, to) => runBatch({ code: { name }, origin, from: 0, to, decoders: ['ml'], paired: false });
  const versions = [['now', now, [200_000, 12_800, 3840]]];
  if (release) versions.push(['release', then, [200_000, 500, 30]]);
  console.log('A whole ml trial at ε = 0.3 on 9×9, 16×16 and 25×25');
  for (const [label, run, counts] of versions) {
    const times = [];
    for (const [i, name] of ['sudoku9', 'sudoku16', 'sudoku25'].entries()) {
      const repeats = [];
      for (const _ of range(5)) repeats.push(await cpuSeconds(() => run(name, counts[i])));
      times.push(median(repeats) / counts[i]);
    }
    const ratios = times.slice(1).map((seconds) => figure(seconds / times[0]));
    console.log(`  ${label}: ${times.map(micro).join(', ')}: ratios to 9×9 ${ratios.join(' and ')}`);
  }
}

export async function tables({ release }) {
  const now = await cpuSeconds(() => new Sudoku9Codebook());
  console.log(`The 9×9 tables, cold if this part runs alone: ${figure(1000 * now)} ms`);
  if (!release) return;
  const [{ exactCodebook }, old] = [await from(release, 'encoding/exact'), await from(release, 'code/families')];
  const then = await cpuSeconds(() => exactCodebook(old.namedCode('sudoku9')));
  console.log(`  release ${figure(1000 * then)} ms: ratio ${figure(then / now)}`);
}

export async function sharing({ release }) {
  const [code, stream, square] = [namedCode('sudoku16'), new RandomStream('bench'), new Uint8Array(256)];
  const describe = (label, count, draw) => {
    const counts = range(count).map((trial) => {
      draw(square, trial);
      return countRectangles(code, square);
    });
    const mean = sum(counts, Number) / count;
    const covariance = (lag) => sum(counts.slice(lag), (one, i) => (one - mean) * (counts[i] - mean)) / count;
    console.log(
      `  ${label}: ${mean.toFixed(2)} ± ${Math.sqrt(covariance(0) / count).toFixed(2)}, correlation of neighbours ${(covariance(1) / covariance(0)).toFixed(3)}`,
    );
  };
  console.log('Mean rectangles in a 16×16 square, ± one standard error');
  describe('now', 100_000, samplerOf(code).series(stream));
  const old = release && (await from(release, 'encoding/sampler')).samplerOf(code);
  if (old) describe('release', 15_000, (_, trial) => old.sample(square, stream.at(trial)));

  const rows = range(2000).flatMap((seed) => runTrials({ code, erasure: 0.35, decoder: 'unique', trials: 384, seed }));
  const truth = sum(rows, ({ blockError }) => blockError) / rows.length;
  const covered = rows.filter(({ ciLow, ciHigh }) => ciLow <= truth && truth <= ciHigh).length;
  console.log(`Intervals from 384 trials at ε = 0.35 that cover the mean of all seeds: ${covered} of ${rows.length}`);
}
