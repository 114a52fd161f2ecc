// npm run bench [-- PART...] prints the project's figures. npm run bench -- --export FOLDER writes its words for a peer.

import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { namedCode } from '../dist/src/code/families.js';
import { floor, growth, memory, startup, stream, workers } from './commands.js';
import { collapse, exact, sweep, WORDS } from './decoding.js';
import { PAPER_GRID } from './grids.js';
import { receivedWords } from './measure.js';

const PARTS = { sweep, collapse, exact, startup, workers, memory, floor, stream, growth };

async function exportWords(folder) {
  const write = (name, words) =>
    writeFileSync(join(folder, name), words.map((word) => `${word.join('').replaceAll('0', '.')}\n`).join(''));
  mkdirSync(folder, { recursive: true });
  write('paper.txt', [PAPER_GRID]);
  for (const rate of [0.3, 0.4, 0.5, 0.6])
    write(`words-${rate}.txt`, await receivedWords(namedCode('sudoku9'), rate, WORDS.exact));
  console.log(
    `Wrote paper.txt and words-0.3.txt to words-0.6.txt in ${folder}. The quantum decoders use the first ${WORDS.quantum} words.`,
  );
}

const { values, positionals } = parseArgs({ options: { export: { type: 'string' } }, allowPositionals: true });
if (positionals.some((name) => !(name in PARTS))) {
  console.error(`choose from ${Object.keys(PARTS).join(', ')}`);
  process.exit(2);
}
if (values.export) await exportWords(values.export);
else console.log(`${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, Node ${process.version}`);
for (const name of positionals.length > 0 || values.export ? positionals : Object.keys(PARTS)) await PARTS[name]();
