import { BLANKS } from './row.js';

/** White space, frames, and the punctuation that lies between cells or between a grid and its notes. */
const SEPARATORS = /[\s|¦!+,;:"'[\]\u2500-\u257f]+/;

/** The cells of the smallest Sudoku. A longer token is no group of cells within a row. */
export const SHORTEST_GRID = 16;

export const tokensOf = (text: string): string[] => text.split(SEPARATORS).filter((token) => token !== '');

/** The share of characters that are digits, blanks or in the user's alphabet. */
export function cellShare(text: string, alphabet = ''): number {
  let count = 0;
  for (const mark of text) {
    count += +((mark >= '0' && mark <= '9') || BLANKS.includes(mark) || alphabet.includes(mark));
  }
  return count / text.length;
}

/** Whether a token is prose. One that is mostly cells is not, so that a stray character cannot hide a row. */
export function isWord(token: string, alphabet?: string): boolean {
  if (token.length === 1) return false;
  const share = cellShare(token, alphabet);
  return share <= 0.5 || (share < 1 && /^\(|^[A-Z][a-wyz]|^[A-Za-z]+=/.test(token));
}

/** Whether text is cells in letters and not words: it has one case, and either many blanks or few repeats. */
export function isLettered(text: string): boolean {
  if (text.length < 10 || !/^(?:[A-Yx\d._*?·•-]+|[a-yX\d._*?·•-]+)$/.test(text)) return false;
  const letters = text.replace(/[^a-wy]/gi, '');
  return letters.length <= 0.75 * text.length || new Set(letters).size >= 0.85 * letters.length;
}

/** Whether a token is meant as a whole grid or as a row of a large one, even if it is damaged. */
export function isLongRun(token: string, alphabet?: string): boolean {
  if (token.length < SHORTEST_GRID) return false;
  if (/^[\d.]+$/.test(token)) return true;
  if (!/[^-_*=~]/.test(token)) return false;
  // No word or address is as long as a 10×10 grid and so nearly free of punctuation.
  if (token.length >= 90) return token.replace(/[\w.*?-]/g, '').length <= 3 || !isWord(token, alphabet);
  return cellShare(token, alphabet) >= 0.75 || isLettered(token);
}
