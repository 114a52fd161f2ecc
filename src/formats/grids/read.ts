import { SudoqError } from '../../base/errors.js';
import { readLines, type Source } from '../../base/text.js';
import type { Puzzle } from '../../puzzles/puzzle.js';
import { Reading, type ReadOptions } from './reading.js';
import { Scanner } from './scanner.js';

export type { ReadOptions };

/**
 * The puzzles of a file in any of the forms of docs/grid-files.md, in order and a batch at a time.
 * A malformed grid throws once the puzzles before it have been yielded.
 *
 * Lines become rows (line.ts), runs of rows are cut into grids (blocks.ts), and cells become symbols (cells.ts).
 * Values in brackets (brackets.ts, json.ts) join that path as rows.
 */
export async function* readPuzzles(source: Source, name: string, options: ReadOptions = {}): AsyncGenerator<Puzzle[]> {
  const reading = new Reading(name, options);
  const scanner = new Scanner(reading);
  try {
    for await (const lines of readLines(source, name)) {
      for (const text of lines) scanner.push(text);
      yield* reading.drain();
    }
    scanner.end();
  } catch (error) {
    yield* reading.drain();
    throw error;
  }
  yield* reading.drain();
  if (!reading.lastCode) {
    throw new SudoqError(`${name}: no grid found; write one puzzle a line or one row a line, with . for an empty cell`);
  }
}
