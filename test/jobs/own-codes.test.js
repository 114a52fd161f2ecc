import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decode, encode, info, runTrials, simulate, tanner } from '../../dist/src/index.js';
import { filesOfCode, loadCode } from '../../dist/src/jobs/load-code.js';
import { collect, completions, isValid, ROOT, word, workspace } from '../support.js';

const fixture = (name) => join(ROOT, 'test/fixtures/code-files', name);

async function noticesOf(run) {
  const notices = [];
  await run((message) => notices.push(message));
  return notices;
}

describe('an imported graph', () => {
  test('is read whatever its name', async () => {
    expect(await info({ code: fixture('alist-named-txt.txt') })).toMatchObject({
      cells: 5,
      constraints: 2,
      codewords: '12',
      unusable: null,
    });
  });

  test('is called all-different once, and only where it is used as a code', async () => {
    const code = fixture('alist-named-txt.txt');
    expect(await noticesOf((onNotice) => loadCode(code, onNotice))).toEqual([
      expect.stringMatching(/all-different.*not.*parity/),
    ]);
    expect(await noticesOf((onNotice) => tanner({ code, onNotice }))).toEqual([]);
    expect(await noticesOf((onNotice) => loadCode(fixture('jigsaw-map.txt'), onNotice))).toEqual([]);
  });

  test('with constraints of unequal sizes is exported and described, but is no code', async () => {
    const code = fixture('irregular-check-sizes.alist');
    const reason = 'constraint 2 has 3 cells but constraint 1 has 2';
    expect(await tanner({ code, format: 'alist' })).toBe(readFileSync(code, 'utf8'));
    expect(await tanner({ code })).toContain('4 cells, 2 constraints, 5 edges');
    const facts = await info({ code });
    expect(facts).toMatchObject({
      edges: 5,
      cellDegrees: { 1: 3, 2: 1 },
      constraintDegrees: { 2: 1, 3: 1 },
      girth: null,
    });
    expect(facts.unusable).toContain(reason);
    await expect(simulate({ code, erasure: 0.1 })).rejects.toThrow(reason);
  });

  test('without codewords is described, but sends nothing', async () => {
    const code = fixture('parity-matrix-no-codewords.alist');
    expect(await info({ code })).toMatchObject({ cellDegrees: { 2: 3 }, girth: 6, fourCycles: 0, codewords: '0' });
    await expect(collect(encode('a', { code }))).rejects.toThrow('has no codewords');
  });
});

describe('a region map', () => {
  test('has as many codewords as plain search finds, and gives the same counts in a worker thread', async () => {
    const path = workspace().write('map', 'AAAB\nCABB\nCCDB\nCDDD\n');
    const code = await loadCode(path);
    expect((await info({ code: path })).codewords).toBe(`${completions(code, new Uint8Array(16)).length}`);
    const options = { erasure: 0.6, decoder: 'ml', trials: 200 };
    const [{ correct, wrong }] = runTrials({ ...options, code });
    expect(await simulate({ ...options, code: path, workers: 1 })).toMatchObject([{ code: code.name, correct, wrong }]);
  });

  test('travels in a word stream', async () => {
    const code = workspace().write('my map', 'AAAB CABB CCDB CDDD');
    const stream = (await collect(encode('Hi', { code }))).join('');
    expect(isValid(await loadCode(code), word(/^\d+$/m.exec(stream)[0]))).toBe(true);
    expect(Buffer.concat(await collect(decode(stream))).toString()).toBe('Hi');
  });

  test('without codewords is refused as a code, and still described', async () => {
    const code = workspace().write('map.txt', 'AB\nBA\n');
    await expect(loadCode(code)).rejects.toThrow(/^map\.txt@\w+ has no codewords/);
    expect((await info({ code })).codewords).toBe('0');
  });
});

test('a built-in name is no file, and a misspelt one is told apart from a missing file', async () => {
  expect(['sudoku9', 'windoku9', './sudoku9'].flatMap(filesOfCode)).toEqual(['./sudoku9']);
  await expect(loadCode('soduku9')).rejects.toThrow('unknown code "soduku9"');
  await expect(loadCode('missing.txt')).rejects.toThrow('cannot read missing.txt: no such file');
});
