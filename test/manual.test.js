// Runs the examples of the README and of the pages on extending and on the library, in an empty folder.
// A `js` block whose first line names a file is saved. In a `console` block, what follows a `$` line is its output.

import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, ROOT, workspace } from './support.js';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');

/** Times differ from machine to machine, and with them the widths of columns. */
const comparable = (text) =>
  text
    .replace(/[\d.,]+ (µs|ms|s)\b/g, 'TIME')
    .replace(/\s+/g, ' ')
    .trim();

test.each(['README.md', 'docs/extending.md', 'docs/library.md'])(
  'the examples in %s give the output that is shown',
  (page) => {
    const { cwd, write, path } = workspace();
    mkdirSync(path('node_modules'));
    symlinkSync(ROOT, path('node_modules/sudoq'));
    chmodSync(write('sudoq', `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`), 0o755);
    for (const [, source, name] of read(page).matchAll(/```js\n(\/\/ (\S+\.mjs)\n.*?)```/gs)) write(name, source);
    const examples = [...read(page).matchAll(/```console\n(.*?)```/gs)].flatMap(([, block]) =>
      block.split(/^\$ /m).slice(1),
    );
    expect(examples.length).toBeGreaterThan(0);
    for (const example of examples) {
      const [command, ...shown] = example.split('\n');
      const { status, stdout, stderr } = spawnSync('bash', ['-o', 'pipefail', '-c', command], {
        cwd,
        encoding: 'utf8',
        env: { ...process.env, PATH: `${cwd}:${process.env.PATH}` },
      });
      expect(status, `${command}\n${stderr}`).toBe(0);
      for (const part of shown.join('\n').split('…')) expect(comparable(stdout), command).toContain(comparable(part));
    }
  },
);

test('every link in the manual leads to a file, and the README lists every page', () => {
  const pages = readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`);
  for (const page of ['README.md', 'CONTRIBUTING.md', ...pages]) {
    const links = [...read(page).matchAll(/(?:\]\(|src=")(?!https?:|#)([^)"#]+)/g)].map(([, link]) =>
      join(ROOT, dirname(page), link),
    );
    expect(links.filter((link) => !existsSync(link))).toEqual([]);
  }
  expect(pages.filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});
