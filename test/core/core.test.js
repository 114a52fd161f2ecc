import { expect, test } from 'vitest';
import { range, sum } from '../../dist/src/base/lists.js';
import * as core from '../../dist/src/core.js';
import { simulate } from '../../dist/src/index.js';
import { countsOf, expectBinomial, isValid, word, workspace } from '../support.js';
import { example, RUN } from './example.js';

const { createChannel, createCode, createDecoder, createEncoder, createRandom, createSolver, runTrials } = core;
const code = createCode('sudoku4');
const random = createRandom(1);

test('a script can send, erase, sweep and decode a word, and runTrials gives the counts of simulate', async () => {
  const { sent, received, decoded, status, sweeps, weights, edges, results } = example();
  const nine = createCode('sudoku9');
  expect([isValid(nine, sent), isValid(nine, decoded), status, edges]).toEqual([true, true, 'solved', 243]);
  expect(received.filter((symbol, cell) => symbol !== sent[cell])).toContain(0);
  expect(sweeps).toSatisfy((count) => count > 1 && count < 500);
  // In a SudoQ square, each symbol has weight 1 in each constraint.
  for (const { cells } of nine.constraints)
    for (const symbol of range(9)) expect(sum(cells, (cell) => weights[cell][symbol])).toBeCloseTo(1, 3);
  expect(countsOf(results)).toEqual(countsOf(await simulate({ ...RUN, workers: 1 })));
});

test('the encoder numbers all 288 squares of 4×4, and no square of 16×16', () => {
  const { count, rank, unrank } = createEncoder(code);
  const squares = range(288).map((index) => unrank(BigInt(index)));
  expect([count, new Set(squares.map(String)).size]).toEqual([288n, 288]);
  expect(squares.map((square) => isValid(code, square) && Number(rank(square)))).toEqual(range(288));
  expect(createEncoder(createCode('sudoku16')).rank).toBeUndefined();
});

test('a code of its own has the block error that its structure implies', () => {
  const own = createCode({ alphabet: 3, cells: 3, constraints: [[0, 1, 2]] });
  const [{ blockError }] = runTrials({ code: own, erasure: 0.2, decoder: 'bp', method: 'exact' });
  expect(blockError).toBeCloseTo(3 * 0.04 * 0.8 + 0.008, 12);
});

test('a channel and a decoder given as objects count as they do in modules', async () => {
  const channel = (_, rate) => ({
    erase(cells, source) {
      for (let cell = 0; cell < 8; cell++) if (source.float() < rate) cells[cell] = 0;
    },
  });
  const idle = { name: 'idle', guesses: false, decode: () => {} };
  const options = { code: 'sudoku4', erasure: [0.1, 0.5], trials: 2000 };
  const rows = runTrials({ ...options, channel, decoder: [idle, createDecoder('ml', code)] });
  expect(rows.map(({ decoder }) => decoder)).toEqual(['idle', 'ml', 'idle', 'ml']);
  expectBinomial(rows[0].correct, 2000, 0.9 ** 8);
  const module = workspace().write('two.mjs', `export default ${channel};`);
  const [viaModule] = await simulate({ ...options, erasure: 0.5, channel: module, decoder: 'ml', workers: 1 });
  expect([viaModule.wrong, viaModule.failingTrials]).toEqual([rows[3].wrong, rows[3].failingTrials]);
  const run = (more) => countsOf(runTrials({ code, erasure: 0.5, decoder: 'ml', trials: 100, ...more }));
  expect(run({ channel: createChannel('burst', code, 0.5) })).toEqual(run({ channel: 'burst' }));
});

test('a second channel keeps the erasures of the first, and a word with a repeated symbol is unsolvable', () => {
  const cells = word('.234 3412 2143 4321');
  createChannel('fixed', code, 0).erase(cells, random);
  expect(cells).toEqual(word('.234 3412 2143 4321'));
  expect(createDecoder('sudoq', code).decode(word('11.. .... .... ....'), random).status).toBe('unsolvable');
});

const empty = new Uint8Array(16);
const loaded = createSolver(code);
loaded.load(empty, random);

test.each([
  [() => createCode('sudoku7'), /boxes need/],
  [() => createCode(9), /a code is a name or/],
  [() => createCode({ alphabet: 4, cells: 3, constraints: [[0, 1, 2]] }), /the alphabet is "4"/],
  [() => createCode({ alphabet: 2, cells: 2, constraints: [[0, 5]] }), /constraint 1/],
  [() => createRandom(-1), /seed must be/],
  [() => random.below(0), /bound must be/],
  [() => createEncoder(code).sample(Math.random), /createRandom/],
  [() => createEncoder(code).unrank(288n), /from 0 to 287/],
  [() => createEncoder(code).rank(empty), /only a codeword/],
  [() => createChannel('erasure', code, 2), /from 0 to 1/],
  [() => createChannel('erasure', code, 0.5).erase([1, 2], random), /Uint8Array of 16/],
  [() => createDecoder('ml'), /a code is a name or/],
  [() => createDecoder(7, code), /decoder must be text/],
  [() => createDecoder('ml', code).decode(empty.with(5, 9), random), /r2c2 holds 9/],
  [() => createSolver(code).sweep(0.6), /call load/],
  [() => createSolver(code).load(word('11.. .... .... ....'), random), /r1c1 and r1c2 both hold 1/],
  [() => loaded.sweep(0), /sigma must be above 0/],
  [() => loaded.amplitudes(16), /cell must be/],
  [() => core.tannerGraph(code, { received: 'word' }), /Uint8Array/],
  [() => runTrials({ workers: 2 }), /unknown option "workers"/],
  [() => runTrials({ decoder: { name: 'ml', guesses: true, decode() {} } }), /a name of its own/],
  [() => runTrials({ decoder: {} }), /must have decode/],
  [() => runTrials({ erasure: [0.1, 0.2], channel: { erase() {} } }), /made for one rate/],
])('%s is refused', (call, message) => {
  expect(call).toThrow(message);
  expect(call).toThrow(core.SudoqError);
});
