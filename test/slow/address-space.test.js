import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BIN, countsOf, ROOT, readCsv, until, workspace } from '../support.js';

const PUZZLE = '..3.2.6..9..3.5..1..18.64....81.29..7.......8..67.82....26.95..8..2.3..9..5.1.3..\n';
const ENDLESS = 'simulate --code sudoku4 --erasure 0.5 --decoder sudoq --trials 1e12 --workers 1 --out out.csv';

const under = (gigabytes, line) => ['-c', `ulimit -v ${gigabytes * 2 ** 20}; exec "$0" ${line}`, process.execPath, BIN];
const run = ({ cwd }, gigabytes, line) => spawnSync('sh', under(gigabytes, line), { cwd, encoding: 'utf8' });

describe.runIf(process.platform === 'linux')('under ulimit -v', () => {
  test.each(['simulate', 'compare'])('%s has the usual counts on two workers in 16 GB', (command) => {
    const space = workspace();
    const line = `${command} --erasure 0.2 0.4 --trials 60 --workers 2 --format csv`;
    const { status, stdout, stderr } = run(space, 16, `"$1" ${line} --plot curve.png`);
    expect(status, stderr).toBe(0);
    expect(countsOf(readCsv(stdout))).toEqual(countsOf(readCsv(space.run(line).stdout)));
  });

  test('every other command that uses WebAssembly runs in 5 GB, and descriptors reach it', () => {
    const space = workspace();
    space.write('puzzles.txt', PUZZLE.repeat(4));
    for (const line of [
      'solve /dev/fd/7 --decoder sudoq-collapse --workers 2 7< puzzles.txt',
      'inspect puzzles.txt --workers 2',
      'hunt puzzles.txt --workers 2',
      'replay --erasure 0.1 --decoder sudoq --trial 1',
      'encode puzzles.txt --out /dev/fd/3 3> words',
      'decode --decoder sudoq --out copy < words',
    ]) {
      const { status, stderr } = run(space, 5, `"$1" ${line}`);
      expect(status, `${line}: ${stderr}`).toBe(0);
    }
    expect(space.read('copy')).toBe(PUZZLE.repeat(4));
  });

  test('too many workers or decoders are an error that names the limit and the remedy', () => {
    const decoders = Array.from({ length: 90 }, (_, i) => `sudoq:max-iterations=${i + 1}`).join(' ');
    // A run of a few trials needs no worker thread at all.
    for (const flags of ['--trials 20000 --workers 16', `--trials 1 --workers 1 --decoder ${decoders}`]) {
      expect(run(workspace(), 3, `"$1" simulate --erasure 0.1 ${flags}`)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/ulimit -v.*fewer workers/),
      });
    }
  });

  test('a program that uses the library is told which flags it needs, and runs with them', () => {
    const space = workspace();
    const call = 'simulate({ erasure: 0.3, trials: 50, workers: 2 })';
    space.write('mine.mjs', `import { simulate } from '${ROOT}/dist/src/index.js'; await ${call};`);
    const [, flags] = /with node (--.*)/.exec(run(space, 16, 'mine.mjs').stderr);
    expect(run(space, 16, `${flags} mine.mjs`)).toMatchObject({ status: 0, stderr: '' });
  });

  test.each([
    ['SIGTERM', 130],
    ['SIGKILL', null],
  ])('%s ends the whole run', async (signal, status) => {
    const space = workspace();
    const child = spawn('sh', under(16, `"$1" ${ENDLESS}`), { cwd: space.cwd });
    onTestFinished(() => child.kill('SIGKILL'));
    await until(() => existsSync(space.path('out.csv')));
    child.kill(signal);
    // The pipes close only when every process that holds them has ended.
    expect((await once(child, 'close'))[0]).toBe(status);
  });
});
