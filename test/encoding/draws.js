import { range } from '../../dist/src/base/lists.js';
import { RandomStream } from '../../dist/src/base/random.js';

/** What `measure` makes of each of a sampler's first draws. */
export function sample(code, sampler, count, measure) {
  const random = new RandomStream('codewords');
  const square = new Uint8Array(code.cells);
  return range(count).map((trial) => {
    sampler.sample(square, random.at(trial));
    return measure(code, square);
  });
}
