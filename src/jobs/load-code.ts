import { textValue } from '../base/arguments.js';
import type { Code } from '../code/code.js';
import { namedCode } from '../code/families.js';
import { parseAlist } from '../formats/alist.js';
import { readBytes } from '../node/files.js';
import { readAllLines } from '../node/lines.js';

const isPath = (spec: string): boolean => /\.alist$/i.test(spec);

/** The code that `--code` names: a built-in one, or a user's graph. */
export async function loadCode(spec: string = 'sudoku9'): Promise<Code> {
  return isPath(textValue('code', spec))
    ? parseAlist(await readAllLines(readBytes(spec), spec), spec)
    : namedCode(spec);
}

/** The files that loading a code reads, which no output may replace. */
export const filesOfCode = (spec: string | undefined): string[] =>
  typeof spec === 'string' && isPath(spec) ? [spec] : [];
