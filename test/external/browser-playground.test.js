import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { encode } from '../../dist/src/index.js';
import { collect, readCsv, workspace } from '../support.js';
import { launchChromium, openFile } from './chromium.js';

const MARKUP = '<img src=x onerror=alert(1)>';
const PUZZLE = '..3.2.6..9..3.5..1..18.64....81.29..7.......8..67.82....26.95..8..2.3..9..5.1.3..';
const PATIENT = { timeout: 60_000 };
const browser = await launchChromium();
afterAll(() => browser.close());

/** Opens the page that the command writes. When the test ends, nothing may have gone wrong in it. */
async function visit(hash = '', options = {}) {
  const space = workspace();
  expect(space.run('playground').status).toBe(0);
  const permissions = ['clipboard-read', 'clipboard-write'];
  const { page, faults } = await openFile(browser, space.path('playground.html'), { hash, permissions, ...options });
  onTestFinished(async () => {
    await page.context().close();
    expect(faults).toEqual([]);
  });
  const cells = page.getByRole('gridcell');
  return {
    page,
    space,
    cells,
    press: (name) => page.getByRole('button', { name, exact: true }).click(),
    tab: (name) => page.getByRole('navigation', { name: 'Steps' }).getByRole('button', { name }).click(),
    shows: (text) => page.getByText(text).first().waitFor(PATIENT),
    /** The grid as a screen reader gets it, with a dot for a cell that holds no plain symbol. */
    word: async () => {
      await cells.first().waitFor();
      const labels = await cells.evaluateAll((all) => all.map((cell) => cell.ariaLabel));
      return labels.map((label) => /: (?:filled with )?(\d+)$/.exec(label)?.[1] ?? '.').join('');
    },
  };
}

test('send: a message becomes the square of encode, cells are erased by slider, mouse and keys, and a link restores them', async () => {
  const { page, cells, word, press } = await visit();
  await page.getByLabel('Message').fill('Sudoku!!!');
  await page.getByLabel(/chance ε/).fill('0');
  const [square] = (await collect(encode('Sudoku!!!'))).join('').match(/^\d{81}$/m);
  await expect.poll(word).toBe(square);
  await cells.nth(0).click();
  for (const key of ['ArrowRight', 'ArrowDown', 'Space']) await page.keyboard.press(key);
  await expect.poll(word).toBe(`.${square.slice(1, 10)}.${square.slice(11)}`);
  await page.getByLabel('Code').selectOption('sudoku16');
  await page.getByLabel(/chance ε/).fill('0.5');
  await expect.poll(() => cells.count(), PATIENT).toBe(256);
  await cells.nth(200).click();
  await press('Copy link');
  const link = new URL(await page.evaluate(() => navigator.clipboard.readText()));
  expect(await (await visit(link.hash)).word()).toBe(await word());
  expect((await word()).split('.').length).toBeGreaterThan(90);
});

test('decode: the solver steps and plays, and every decoder answers for the same word', async () => {
  const { page, press, shows, word, cells } = await visit('#view=decode', { reducedMotion: 'reduce' });
  await shows(/Error \d/);
  // With reduced motion nothing plays by itself.
  await page.waitForTimeout(800);
  await shows('Seed 1, 0 sweeps');
  await press('Step');
  await shows('Seed 1, 1 sweep');
  expect(await cells.first().getAttribute('aria-label')).toMatch(/\d \(\d+%, \d+°\), \d \(/);
  await press('Play');
  await expect.poll(() => page.locator('.verdict').textContent()).toMatch(/correct Hi, Bob!/);
  const before = await page.locator('.readout').textContent();
  await page.getByLabel(/Strength σ/).fill('0.9');
  await expect.poll(() => page.locator('.readout').textContent()).not.toBe(before);
  await press('Another seed');
  await shows(/Seed 2/);
  await press('ml');
  await expect.poll(word).toMatch(/^\d{81}$/);
  await expect.poll(() => page.locator('.list .outcome.correct').count(), PATIENT).toBe(12);
});

test('see why: the stopping set of a rectangle is its four cells, linked to the graph, with two completions', async () => {
  const { page, tab, shows, cells } = await visit();
  await page.getByRole('link', { name: /rectangle/ }).click();
  await shows('some cells stay in superposition');
  await tab('See why');
  await shows('can be filled in 2 ways');
  expect(await page.getByRole('gridcell', { name: /in the stopping set/ }).count()).toBe(4);
  await cells.nth(48).focus();
  await shows(/Row 6, column 4: in the stopping set.*Its rules are/);
  // The cell, its row, its column and its box.
  await expect.poll(() => page.locator('.tanner g.lit').count()).toBe(4);
  await page.getByRole('button', { name: /^\d\./ }).filter({ hasNotText: '(sent)' }).click();
  await expect.poll(() => page.getByRole('gridcell', { name: /but \d was sent/ }).count()).toBe(4);
});

test.each([
  '#view=measure&rates=0.3+0.5&trials=200&seed=7',
  '#view=measure&channel=coherent&decoders=ml+nearest+joint&rates=0.4&trials=200',
  '#view=measure&code=sudoku16&channel=burst&decoders=bp+ml&rates=0.4&trials=300',
])('measure: at %s the saved counts are those of the command that is shown', async (hash) => {
  const { page, space, shows, press } = await visit(hash);
  await shows('Finished');
  const saved = async (button) => {
    const [download] = await Promise.all([page.waitForEvent('download'), press(button)]);
    return readFileSync(await download.path(), 'utf8');
  };
  const countsOf = (csv) => readCsv(csv).map(({ seconds, ...counts }) => counts);
  const command = (await page.locator('code').textContent()).replace(/^sudoq /, '');
  const expected = countsOf(space.run(`${command} --format csv`).stdout);
  expect(expected.length).toBeGreaterThan(1);
  expect(countsOf(await saved('Save CSV'))).toEqual(expected);
  expect(await saved('Save figure')).toMatch(/^<svg.*Block error.*>ml</s);
});

test('measure: a long run stops when asked, and keeps what it has', async () => {
  const { page, shows, press } = await visit('#view=measure&trials=1000000');
  await page.locator('#curves .series').first().waitFor(PATIENT);
  await press('Stop');
  await shows('Stopped');
  const done = await page.getByRole('progressbar').evaluate(({ value }) => value);
  await page.waitForTimeout(500);
  expect([done > 0, await page.getByRole('progressbar').evaluate(({ value }) => value)]).toEqual([true, done]);
});

test('the examples show what their notes say', async () => {
  const { page, shows, press } = await visit('', { reducedMotion: 'reduce' });
  const play = async (name) => {
    await page.getByRole('link', { name }).click();
    await page.locator('a[aria-current=true]', { hasText: name }).waitFor();
    await shows(/Error \d/);
    await press('Play');
  };
  await play('paper');
  await shows('Every cell settled on one symbol');
  await play('Only a quantum');
  await shows('some cells stay in superposition');
  await expect.poll(() => page.locator('.list .outcome.failed').count(), PATIENT).toBe(11);
  await page.getByRole('link', { name: /coherent/ }).click();
  await shows('Finished');
  await page.getByText('The counts', { exact: true }).click();
  const errorOf = async (name) =>
    Number(
      await page
        .getByRole('row', { name: `${name} 0.4 ` })
        .getByRole('cell')
        .last()
        .textContent(),
    );
  expect(2 * (await errorOf('joint'))).toBeLessThan(await errorOf('nearest'));
});

test.each(['light', 'dark'])(
  'axe finds no serious fault in the %s theme, and a phone does not scroll sideways',
  async (colorScheme) => {
    const options = { colorScheme, reducedMotion: 'reduce', viewport: { width: 390, height: 800 } };
    const { page, tab, shows } = await visit('#erasure=0.5&trials=200&sweep=3', options);
    const views = { Send: 'cells are erased', Decode: 'several completions', 'See why': '4 ways', Measure: 'Finished' };
    for (const [name, text] of Object.entries(views)) {
      await tab(name);
      await shows(text);
      const { violations, passes } = await new AxeBuilder({ page }).analyze();
      expect(passes.length).toBeGreaterThan(10);
      const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
      expect(serious.map(({ id, nodes }) => `${name}: ${id} in ${nodes[0].html}`)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
    }
  },
);

test('bad links and pastes get a short message, markup stays text, and the page stays usable', async () => {
  const { page, word, press, tab, shows } = await visit(`#code=${encodeURIComponent(MARKUP)}`);
  const alert = () => page.getByRole('alert').textContent();
  expect(await alert()).toMatch(/link is damaged.*<img src=x/);
  const paste = async (text) => {
    await page.getByLabel(/Paste it/).fill(text);
    await press('Use this puzzle');
  };
  await paste(`33${PUZZLE.slice(2)}`);
  await expect.poll(alert).toMatch(/row 1/i);
  await paste('1'.repeat(100_000));
  await expect.poll(alert).toMatch(/^That is too long/);
  await paste(PUZZLE);
  await expect.poll(word).toBe(PUZZLE);
  await page.getByLabel('Message').fill(MARKUP);
  await tab('Decode');
  await shows(MARKUP);
  expect(await page.locator('img').count()).toBe(0);
});
