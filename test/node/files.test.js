import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { expect, onTestFinished, test, vi } from 'vitest';
import { tanner } from '../../dist/src/index.js';
import { checkOutputs, writeWhole } from '../../dist/src/node/files.js';
import { workspace } from '../support.js';

const linux = process.platform === 'linux';

function opened(path, flags) {
  const descriptor = fs.openSync(path, flags);
  onTestFinished(() => fs.closeSync(descriptor));
  return descriptor;
}

/** Makes the next renames fail with these codes. */
function failRenames(...codes) {
  const rename = vi.spyOn(fs.promises, 'rename');
  for (const code of codes) rename.mockRejectedValueOnce(Object.assign(new Error(code), { code, syscall: 'rename' }));
  syncBuiltinESMExports();
  onTestFinished(() => {
    rename.mockRestore();
    syncBuiltinESMExports();
  });
}

test.runIf(linux)('every name of an open descriptor is written at its place, and the file stays', async () => {
  const space = workspace();
  const log = opened(space.path('log'), 'w');
  fs.symlinkSync(`/dev/fd/${log}`, space.path('link'));
  fs.symlinkSync('/dev/fd', space.path('folder'));
  const names = [`/dev/fd/${log}`, `/proc/self/fd/${log}`, space.path('link'), space.path(`folder/${log}`)];
  checkOutputs(names);
  for (const name of names) {
    fs.writeSync(log, 'theirs ');
    await writeWhole(name, 'ours ');
  }
  expect(space.read('log')).toBe('theirs ours '.repeat(4));
});

test.runIf(linux)('a descriptor that is closed, open for reading, or open on an input is refused', () => {
  const input = workspace().write('input', 'mine');
  expect(() => checkOutputs(['/dev/fd/987'])).toThrow(/not open/);
  expect(() => checkOutputs([`/dev/fd/${opened(input, 'r')}`])).toThrow(/not open/);
  expect(() => checkOutputs([`/dev/fd/${opened(input, 'a')}`], [input])).toThrow(/already reads/);
  checkOutputs(['/dev/null', '/dev/null'], ['/dev/null']);
});

test('an input or another output is known under any name', () => {
  const { path, write } = workspace();
  fs.linkSync(write('input', 'mine'), path('hard'));
  fs.symlinkSync('input', path('soft'));
  fs.symlinkSync('new', path('dangling'));
  fs.symlinkSync('.', path('here'));
  for (const name of ['hard', 'soft', 'here/input'])
    expect(() => checkOutputs([path(name)], [path('input')])).toThrow(/already reads/);
  for (const name of ['dangling', 'here/new']) expect(() => checkOutputs([path('new'), path(name)])).toThrow(/already/);
});

test('a dangling link stays, and its target is made', async () => {
  const space = workspace();
  fs.mkdirSync(space.path('store/deep'), { recursive: true });
  fs.symlinkSync('store/deep', space.path('deep'));
  fs.symlinkSync('deep/../graph.dot', space.path('second'));
  fs.symlinkSync('second', space.path('first.dot'));
  const text = await tanner({ code: 'sudoku4', out: space.path('first.dot') });
  expect([fs.readlinkSync(space.path('first.dot')), space.read('store/graph.dot')]).toEqual(['second', text]);
});

test('a link that leads nowhere, or to itself, is refused', () => {
  const { path } = workspace();
  fs.symlinkSync('missing/file', path('astray'));
  fs.symlinkSync('loop', path('loop'));
  expect(() => checkOutputs([path('astray')])).toThrow(/no such file or folder/);
  expect(() => checkOutputs([path('loop')])).toThrow(/links form a loop/);
});

test.runIf(linux)('a replaced file keeps its mode, owner and group, whatever the umask', async () => {
  const out = workspace().write('out', 'old');
  if (process.getuid() === 0) fs.chownSync(out, 1234, 5678);
  fs.chmodSync(out, 0o666);
  const { mode, uid, gid } = fs.statSync(out);
  await writeWhole(out, 'new');
  expect(fs.statSync(out)).toMatchObject({ mode, uid, gid });
});

test("a draft replaces no file of the user's, and follows no link", async () => {
  const space = workspace();
  space.write('out.tmp', 'mine');
  fs.symlinkSync('out.tmp', space.path('out.sudoq.tmp'));
  await writeWhole(space.path('out'), 'new', '.tmp');
  expect([fs.readdirSync(space.cwd).sort(), space.read('out.tmp')]).toEqual([['out', 'out.tmp'], 'mine']);
});

test('a file that another program holds is replaced once it is free', async () => {
  const space = workspace();
  failRenames('EPERM', 'EBUSY', 'EACCES');
  await writeWhole(space.write('out', 'old'), 'new');
  expect([fs.readdirSync(space.cwd), space.read('out')]).toEqual([['out'], 'new']);
});

test('when a file cannot be replaced, the error says where the new content is', async () => {
  const space = workspace();
  failRenames('EIO');
  const { message } = await writeWhole(space.write('out', 'old'), 'new').catch((error) => error);
  expect([space.read('out'), fs.readFileSync(/content is in (.*)/.exec(message)[1], 'utf8')]).toEqual(['old', 'new']);
});
