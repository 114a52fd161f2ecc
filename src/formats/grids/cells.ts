import { quoted } from '../../base/errors.js';
import { cellName } from '../../code/code.js';
import { type Amplitudes, quantumPuzzle } from './amplitudes.js';
import { hasKet, parseKets } from './kets.js';
import type { Reading } from './reading.js';
import type { Row } from './row.js';
import { codeOfSide, noteBoxShape } from './sizes.js';
import { NO_SYMBOL, noteZeroBased, symbolsOf } from './symbols.js';

/** Turns the rows of one grid, already known to hold the right number of cells, into a puzzle. */
export function addPuzzle(rows: readonly Row[], side: number, reading: Reading): void {
  const start = rows[0].line;
  const code = codeOfSide(side, start, reading);
  const symbols = symbolsOf(rows, side, reading);
  const legend = rows.findLast((row) => row.legend)?.legend;
  const word = new Uint8Array(code.cells);
  const superposed = new Map<number, Amplitudes>();
  let cell = 0;
  for (const { cells, line } of rows) {
    for (let i = 0; i < cells.length; i++, cell++) {
      const text = cells[i];
      const symbol = symbols.of(text);
      if (symbol !== NO_SYMBOL) {
        word[cell] = symbol;
        continue;
      }
      const name = cellName(code, cell);
      const fail = (cause: string, at = line): Error => reading.error(at, `${name}: ${cause}`);
      if (!hasKet(text)) {
        throw fail(
          `${quoted(text)} is not a symbol (${symbols}) or a blank; mend it, or name the symbols with --alphabet`,
        );
      }
      superposed.set(cell, parseKets(text, { side, symbols, legend, fail }));
    }
  }
  const place = reading.place(start);
  const puzzle = superposed.size > 0 ? quantumPuzzle(code, word, superposed, place) : { code, word, place };
  noteZeroBased(rows, word, side, reading);
  noteBoxShape(code, word, start, reading);
  reading.add(puzzle);
}
