import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { simulate } from '../../dist/src/index.js';
import { example, RUN, roundingRuns } from '../core/example.js';
import { countsOf, ROOT } from '../support.js';
import { launchChromium } from './chromium.js';

test('bundled for a browser, the core gives the words of Node and the counts of simulate', async () => {
  const entryPoints = [`${ROOT}/test/core/example.js`];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false, globalName: 'bundle' });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    const { results, ...inBrowser } = await page.evaluate('bundle.example()');
    expect(example()).toMatchObject(inBrowser);
    expect(inBrowser.sent).toHaveLength(81);
    expect(countsOf(results)).toEqual(countsOf(await simulate(RUN)));
    expect(countsOf(await page.evaluate('bundle.roundingRuns()'))).toEqual(countsOf(roundingRuns()));
  } finally {
    await browser.close();
  }
});
