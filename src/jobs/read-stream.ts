import { SudoqError } from '../base/errors.js';
import { type Piece, WordStreamParser } from '../formats/word-stream.js';
import { readLines, type Source } from '../node/lines.js';

/** The header, each group of blocks, and the end. A malformed stream throws, with the line. */
export async function* readWordStream(source: Source, name: string): AsyncGenerator<Piece> {
  const parser = new WordStreamParser();
  let number = 0;
  const located = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      const place = number > 0 ? `${name}:${number}` : name;
      throw error instanceof SudoqError ? new SudoqError(`${place}: ${error.message}`) : error;
    }
  };
  for await (const lines of readLines(source, name)) {
    located(() => {
      for (const line of lines) {
        number++;
        parser.take(line.trim());
      }
    });
    yield* parser.pieces.splice(0);
  }
  located(() => parser.finish());
}
