import { Board } from '../classical/board.js';
import type { Decoder, DecoderDefinition, Verdict } from './decoder.js';

export const peeling: DecoderDefinition = {
  name: 'peeling',
  about: "removes known cells' symbols from their neighbours, to a fixed point",
  parameters: {},
  unit: 'passes',
  finishesPeeling: true,
  style: 0,

  prepare(code): Decoder {
    const board = new Board(code);
    return {
      guesses: false,
      decode(word): Verdict {
        const passes = board.load(word) ? board.peel() : -1;
        if (passes < 0) return { status: 'unsolvable', iterations: 0 };
        word.set(board.word);
        return { status: board.openCount === 0 ? 'solved' : 'gave-up', iterations: passes };
      },
    };
  },
};
