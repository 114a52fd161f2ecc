import { expect, test } from 'vitest';
import { compare } from '../../dist/src/index.js';
import { findingsOf } from '../../dist/src/report/findings.js';
import { summarise } from '../../dist/src/simulate/result.js';
import { standingsOf } from '../../dist/src/simulate/standings.js';
import { emptyTally } from '../../dist/src/simulate/tally.js';
import { workspace } from '../support.js';

/** A row in which both lost `both` words, and each alone some more. */
function row(decoder, reference, erasureRate, { trials, both, lost, won }) {
  const counts = { trials, correct: trials - both - lost, wrong: both + lost, onlyReference: lost, onlyDecoder: won };
  const point = { code: 'sudoku9', channel: 'coherent', method: 'direct', erasureRate, decoder, reference };
  return summarise(point, [{ seed: 1, tally: { ...emptyTally(), ...counts } }]);
}

const scaled = (counts, factor) => Object.fromEntries(Object.entries(counts).map(([name, n]) => [name, n * factor]));

test('a loser is worse, and an equal is level only once its interval lies within the margin', async () => {
  const options = {
    code: 'sudoku4',
    erasure: 0.7,
    decoder: ['sudoq:max-iterations=10', 'bp-guess'],
    workers: 1,
    seed: 2,
  };
  const [few, many] = [await compare({ ...options, trials: 100 }), await compare({ ...options, trials: 5000 })];
  expect(standingsOf(few).map(({ finding }) => finding)).toEqual(['worse', 'unknown']);
  const [, equal] = standingsOf(many);
  expect(equal).toMatchObject({ decoder: 'bp-guess', reference: 'ml', finding: 'level', low: many[1].differenceLow });
  expect(equal.margin).toBeCloseTo(0.05 * many[2].blockError, 12);
  expect(equal.value).toBeCloseTo(many[1].blockError - many[2].blockError, 12);
  expect(findingsOf(many).answer).toMatch(/^No quantum decoder beat ml.* sudoq:max-iterations=10 is worse\.$/);
});

test.each([
  [{ trials: 300, both: 70, lost: 27, won: 20 }, 'worse'],
  [{ trials: 300, both: 70, lost: 20, won: 20 }, 'level'],
  [{ trials: 100, both: 3, lost: 0, won: 0 }, 'level'],
])('%j is too few to tell, and the trials that it names find it %s', (counts, finding) => {
  const { answer, standings } = findingsOf([row('mixed', 'ml', 0.5, counts)]);
  expect(answer).toMatch(/For mixed there were too few trials to tell; about [\d,]+ at each rate would/);
  expect(answer).not.toMatch(/level/);
  const more = scaled(counts, standings[0].trialsNeeded / counts.trials);
  expect(standingsOf([row('mixed', 'ml', 0.5, more)])[0].finding).toBe(finding);
});

test('two decoders that never erred are not level', () => {
  expect(standingsOf([row('bp', 'unique', 0.01, { trials: 1e6, both: 0, lost: 0, won: 0 })])).toMatchObject([
    { finding: 'unknown', trialsNeeded: undefined },
  ]);
});

test('a lead over a decoder that cannot be beaten is explained, and names the reference that was used', () => {
  const lead = { trials: 1000, both: 100, lost: 0, won: 50 };
  const [guessing, chance] = ['unique', 'ml'].map((reference) => findingsOf([row('sudoq', reference, 0.5, lead)]));
  expect(guessing.answer).toMatch(/^sudoq came out ahead of unique/);
  expect(guessing.cautions[0]).toMatch(/by guessing.*its fair reference is ml/);
  expect(chance.cautions[0]).toMatch(/chance or uneven sampling/);
});

test('a joint measurement is judged at each rate, so that a gain and a loss do not cancel', () => {
  const { answer, cautions } = findingsOf([
    row('joint', 'nearest', 0.4, { trials: 1000, both: 5, lost: 10, won: 60 }),
    row('joint', 'nearest', 0.7, { trials: 1000, both: 800, lost: 60, won: 10 }),
  ]);
  expect(answer).toMatch(/helps here: at ε = 0.4, joint beat nearest.* worse at ε = 0.7/);
  expect(cautions.join(' ')).toMatch(/not from the SudoQ solver.*longer list.*earlier outcomes/);
});

test('the report opens with the answer and one picture, and its tables are folded', async () => {
  const space = workspace();
  const report = space.path('report.html');
  const rows = await compare({ code: 'latin3', erasure: 0.7, decoder: 'sudoq', report, workers: 1 });
  expect(rows.map(({ decoder }) => decoder)).toEqual(['sudoq', 'ml']);
  const body = space.read('report.html').split('<noscript>')[0];
  expect(body).toMatch(
    /<\/h1>\s*<p class="answer">No quantum decoder beat ml[^<]*<\/p>\s*<figure>.*sudoq against ml: worse/s,
  );
  expect(body).toContain('<table>');
  expect(body.replace(/<details>.*?<\/details>/gs, '')).not.toContain('<table>');
});

test('a contender that is cut off casts no doubt on its reference', async () => {
  const rows = await compare({ erasure: 0.6, decoder: 'ml:max-nodes=1', trials: 50 });
  expect(rows[0].outOfBudget).toBeGreaterThan(0);
  expect(findingsOf(rows)).toMatchObject({ cautions: [], standings: [{ reference: 'ml' }] });
});
