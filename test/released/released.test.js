import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as sudoq from '../../dist/src/index.js';
import { BIN } from '../support.js';
import { answersOf } from './program.js';

test('a program written against release 0.1.0 finds the same exports, flags, columns and counts', async () => {
  const released = JSON.parse(readFileSync(new URL('answers-0.1.0.json', import.meta.url), 'utf8'));
  expect(await answersOf(sudoq, BIN)).toMatchObject(released);
});
