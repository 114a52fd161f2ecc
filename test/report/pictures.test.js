import { expect, test } from 'vitest';
import { compare, merge, plot, simulate, solve } from '../../dist/src/index.js';
import { curveChart } from '../../dist/src/report/curves.js';
import { findingsOf } from '../../dist/src/report/findings.js';
import { resultsTable } from '../../dist/src/report/result-tables.js';
import { formatTable } from '../../dist/src/report/table.js';
import { collect, workspace } from '../support.js';

const results = await simulate({
  code: 'sudoku4',
  erasure: [0, 0.3, 0.6, 1],
  decoder: ['bp', 'unique', 'ml'],
  trials: 300,
});
const texts = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);

test('a point without errors is drawn as an upper bound, and no line passes through it', () => {
  const { layers } = curveChart(results, { metric: 'block-error' });
  const line = layers.find(({ mark }) => mark.type === 'line');
  expect(new Set(line.data.values.map(({ rate }) => rate))).toEqual(new Set([0.3, 0.6, 1]));
  // For no errors in n trials, Wilson's upper end is z² / (n + z²).
  expect(layers.at(-1).data.values).toMatchObject(
    Array(3).fill({ rate: 0, value: expect.closeTo(3.8415 / 303.8415, 6) }),
  );
});

test('lines differ in colour, dashes and marker', () => {
  const { legend } = curveChart(results, { metric: 'block-error' });
  for (const property of ['color', 'dash', 'shape', 'size'])
    expect(new Set(legend.map((series) => String(series[property]))).size).toBe(3);
});

test.each(['block-error', 'success-rate', 'symbol-error', 'cost', 'iterations'])(
  '%s is drawn on both scales, from many points or one',
  async (metric) => {
    for (const scale of ['log', 'linear']) {
      for (const rows of [results, results.slice(0, 1), results.slice(-1)]) {
        const svg = await plot(rows, { metric, scale });
        expect(texts(svg)).toContain(rows[0].decoder);
        expect(svg).not.toMatch(/NaN|undefined|Infinity/);
      }
    }
  },
);

test('several codes in one figure are named in the legend, and markup in a name stays text', async () => {
  const svg = await plot([...results, { ...results[4], code: '<b>&"x"' }], { title: '</text><script>' });
  expect(texts(svg)).toEqual(
    expect.arrayContaining(['bp, sudoku4', 'unique, &lt;b&gt;&amp;"x"', '&lt;/text&gt;&lt;script&gt;']),
  );
});

test('a search that was cut off is never shown as the optimum', async () => {
  const cut = await simulate({ erasure: 0.7, decoder: 'ml:max-nodes=5', trials: 20 });
  expect(texts(await plot(cut))).toContain('ml:max-nodes=5 (cut off: not the optimum)');
  expect(formatTable(resultsTable(cut))).toMatch(/is no bound/);
});

test('the findings call a loser worse, an equal no different, and a guesser no advantage', async () => {
  const decoder = ['sudoq:max-iterations=10', 'sudoq-collapse', 'bp'];
  const rows = await compare({ code: 'sudoku4', erasure: 0.5, decoder, trials: 1000 });
  const { answer, standings } = findingsOf(rows);
  expect(answer).toMatch(/does not help.*no significant difference between ml and sudoq-collapse/);
  expect(standings).toEqual(
    [
      /^sudoq:max-iterations=10 is significantly worse than unique/,
      /^sudoq-collapse shows no significant difference from ml/,
      /^bp shows no significant difference from unique/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  const guesser = { ...rows[0], wrong: 50, paired: { onlyDecoder: 50, onlyReference: 0, referenceCutOff: 0 } };
  expect(findingsOf([guesser]).standings[0]).toMatch(/by guessing.*its fair reference is ml/);
});

test("solve draws the error by sweep and a solution's amplitudes", async () => {
  const space = workspace();
  await collect(
    solve({ text: '123434..43..2143' }, { runs: 3, plot: space.path('e.svg'), amplitudes: space.path('a.svg') }),
  );
  expect(space.read('e.svg').match(/aria-roledescription="line mark"/g)).toHaveLength(3);
  // One disc for each of 12 clues, and two for each of 4 superpositions.
  expect(texts(space.read('a.svg')).filter((text) => /^\d$/.test(text))).toHaveLength(20);
});

test('a stratified run that was cut short is marked, and its interval still holds the truth', async () => {
  const [whole] = await simulate({
    code: 'sudoku4',
    erasure: 0.5,
    decoder: 'unique',
    method: 'stratified',
    trials: 2000,
  });
  const [cut] = await merge([{ ...whole, parts: whole.parts.filter(({ erased }) => erased < 8) }]);
  expect([cut.ciLow < 0.2805, cut.ciHigh > 0.2805]).toEqual([true, true]);
  expect(formatTable(resultsTable([cut]))).toMatch(/trust only the interval/);
  expect(formatTable(resultsTable([whole]))).not.toMatch(/trust only the interval/);
  expect(texts(await plot([cut]))).toContain('unique (unfinished)');
});

test('a decoder keeps its style in every figure, and a figure without a title keeps its notes', async () => {
  const styleOfMl = (rows) => curveChart(rows, { metric: 'block-error' }).legend.find(({ label }) => label === 'ml');
  expect(styleOfMl(results.filter(({ decoder }) => decoder === 'ml'))).toEqual(styleOfMl(results));
  const labels = texts(await plot(results, { decoder: 'ml', title: '' }));
  expect([labels.includes('ml'), labels.includes('bp'), labels.join().includes('95% intervals')]).toEqual([
    true,
    false,
    true,
  ]);
});
