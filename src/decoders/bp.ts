import { BeliefPropagation } from '../classical/belief.js';
import type { Decoder, DecoderDefinition, Verdict } from './decoder.js';

export const bp: DecoderDefinition = {
  name: 'bp',
  about: 'erasure belief propagation: keeps a candidate only if some permutation of each constraint uses it',
  parameters: {},
  unit: 'passes',
  usual: true,
  finishesPeeling: true,
  style: 1,

  prepare(code): Decoder {
    const belief = new BeliefPropagation(code);
    return {
      guesses: false,
      decode(word): Verdict {
        if (!belief.load(word)) return { status: 'unsolvable', iterations: belief.passes };
        return { status: belief.read(word) ? 'solved' : 'gave-up', iterations: belief.passes };
      },
    };
  },
};
