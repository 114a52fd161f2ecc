import { execSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

export const launchChromium = () =>
  chromium.launch({
    executablePath: execSync('command -v chromium || command -v chromium-browser', { encoding: 'utf8' }).trim(),
    args: ['--disable-background-networking'],
  });

/** Opens a file, and notes everything that should not happen. A blob is the page's own memory, so it is no request. */
export async function openFile(browser, path, { hash = '', ...options } = {}) {
  const page = await (await browser.newContext(options)).newPage();
  const address = pathToFileURL(path).href;
  const faults = [];
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on('request', (request) => {
    const [url] = request.url().split('#');
    if (url !== address && !url.startsWith('blob:')) faults.push(url);
  });
  await page.goto(address + hash);
  return { page, faults };
}
