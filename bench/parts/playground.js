// The playground in Chromium, which must be on the path.

import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { median, range } from '../../dist/src/base/lists.js';
import { launchChromium, openFile } from '../../test/external/chromium.js';
import { command, figure } from '../measure.js';

const PAGE = fileURLToPath(new URL('../../dist/playground.html', import.meta.url));

/** Milliseconds from the start of loading until the grid is there. */
async function loadTime(browser) {
  const { page } = await openFile(browser, PAGE);
  const time = await page.waitForFunction(() => document.querySelector('[role=gridcell]') && performance.now());
  return time.jsonValue().finally(() => page.close());
}

/** The seconds that a curve takes in one Web Worker, and the longest task on the main thread meanwhile. */
async function curve(browser, decoder, trials) {
  const { page } = await openFile(browser, PAGE);
  await page.getByRole('gridcell').first().waitFor();
  const run = (hash) =>
    new Promise((resolve) => {
      let longest = 0;
      new PerformanceObserver((tasks) => {
        longest = Math.max(longest, ...tasks.getEntries().map(({ duration }) => duration));
      }).observe({ type: 'longtask' });
      Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 });
      const start = performance.now();
      location.hash = hash;
      setInterval(() => {
        if (document.querySelector('.readout')?.textContent.startsWith('Finished'))
          resolve({ seconds: (performance.now() - start) / 1000, longest });
      }, 50);
    });
  return page.evaluate(run, `#view=measure&rates=0.4&decoders=${decoder}&trials=${trials}`).finally(() => page.close());
}

export async function playground() {
  const browser = await launchChromium();
  const loads = [];
  for (const _ of range(5)) loads.push(await loadTime(browser));
  console.log(`The playground: ${figure(statSync(PAGE).size / 1e6)} MB, usable after ${figure(median(loads))} ms`);
  for (const [decoder, trials] of [
    ['ml', 3e6],
    ['sudoq', 5000],
  ]) {
    const { seconds, longest } = await curve(browser, decoder, trials);
    const node = command(`simulate --erasure 0.4 --decoder ${decoder} --trials ${trials} --workers 1`).seconds;
    console.log(
      `  ${decoder}, ${figure(trials)} trials: ${figure(seconds)} s, Node ${figure(node)} s: ratio ${figure(seconds / node)}; longest task ${longest ? `${longest} ms` : 'under 50 ms'}`,
    );
  }
  await browser.close();
}
