import { execSync } from 'node:child_process';
import { chromium } from 'playwright-core';

export const launchChromium = () =>
  chromium.launch({
    executablePath: execSync('command -v chromium || command -v chromium-browser', { encoding: 'utf8' }).trim(),
    args: ['--disable-background-networking'],
  });
