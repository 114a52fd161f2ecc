import { readLines, type Source } from '../../base/text.js';
import type { Puzzle } from '../../puzzles/puzzle.js';
import type { ReadOptions } from './grid-file.js';
import { PuzzleReader } from './puzzle-reader.js';

/** The puzzles of a stream, a batch at a time. A malformed grid throws once those before it have been yielded. */
export async function* readPuzzles(source: Source, name: string, options: ReadOptions = {}): AsyncGenerator<Puzzle[]> {
  const found: Puzzle[] = [];
  const reader = new PuzzleReader(name, options, (puzzle) => found.push(puzzle));
  try {
    for await (const lines of readLines(source, name)) {
      for (const line of lines) reader.push(line);
      if (found.length > 0) yield found.splice(0);
    }
    reader.end();
  } finally {
    if (found.length > 0) yield found;
  }
}
