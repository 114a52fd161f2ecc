import { existsSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { RandomStream } from '../../dist/src/base/random.js';
import { countsOf, readCsv, SLOW, SLOW_RUN, until, workspace } from '../support.js';

test('a run killed at many random moments and resumed ends with the counts of an unbroken run', async () => {
  const space = workspace();
  space.write('slow.mjs', SLOW);
  const random = new RandomStream('kills');
  const saved = () => (existsSync(space.path('out.csv')) ? space.read('out.csv') : '');
  for (let kill = 0; kill < 14; kill++) {
    const before = saved();
    const { child, ended } = space.start(`${SLOW_RUN} --out out.csv`);
    if (kill % 2) await until(() => saved() !== before);
    await sleep(random.below(700));
    child.kill('SIGKILL');
    expect((await ended).status).toBeNull();
  }
  space.write('hurry', '');
  expect(space.run(`${SLOW_RUN} --out out.csv`).stderr).toMatch(/resuming: out.csv already holds/);
  expect(countsOf(readCsv(saved()))).toEqual(countsOf(readCsv(space.run(`${SLOW_RUN} --format csv`).stdout)));
  expect(readdirSync(space.cwd).sort()).toEqual(['calls', 'hurry', 'out.csv', 'slow.mjs']);
});
