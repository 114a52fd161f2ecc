import { printable } from '../../base/text.js';

export const WIDTH = Math.min(100, process.stdout.columns || 100);

/** Breaks a paragraph into lines, and indents those after the first. */
export function wrap(text: string, indent = ''): string {
  const lines = [''];
  for (const word of printable(text).split(' ')) {
    if (lines[lines.length - 1].length + word.length >= WIDTH) lines.push(indent + word);
    else lines[lines.length - 1] += lines[0] === '' ? word : ` ${word}`;
  }
  return lines.join('\n');
}

/** Facts as lines of a name and a value. Those without a value are left out. */
export function facts(entries: Readonly<Record<string, string | undefined>>): string {
  const width = Math.max(...Object.keys(entries).map(({ length }) => length));
  return Object.entries(entries)
    .flatMap(([name, value]) => (value === undefined ? [] : [`${name.padEnd(width)}  ${printable(value)}`]))
    .join('\n');
}
