// A likeliest codeword by HiGHS: the rival of `nearest` in the benchmark, and its oracle in the tests.

import loadHighs from 'highs';
import { range } from '../dist/src/base/lists.js';

/**
 * The usual model: a binary variable for each cell and symbol, and an equation for each cell and for each symbol in each
 * constraint. Returns a function from the gain of each variable to the greatest total gain. Whole gains let HiGHS round its bound.
 */
export async function integerProgramme({ alphabet, cells, constraints }) {
  const highs = await loadHighs();
  const name = (cell, symbol) => `x${cell * alphabet + symbol}`;
  const equations = [
    ...range(cells).map((cell) => range(alphabet).map((symbol) => name(cell, symbol))),
    ...constraints.flatMap((one) => range(alphabet).map((symbol) => one.cells.map((cell) => name(cell, symbol)))),
  ].map((terms) => `${terms.join(' + ')} = 1`);
  const rest = ['Subject To', ...equations, 'Binary', ...range(cells * alphabet).map((i) => `x${i}`), 'End'].join('\n');
  return (gains) => {
    const terms = [...gains].flatMap((gain, i) =>
      gain === 0 ? [] : `${gain < 0 ? '-' : '+'} ${Math.abs(gain)} x${i}`,
    );
    const { Status, ObjectiveValue } = highs.solve(`Maximize\n${terms.join('\n')}\n${rest}`, { mip_rel_gap: 0 });
    if (Status !== 'Optimal') throw new Error(`HiGHS ended with the status ${Status}`);
    return ObjectiveValue;
  };
}
