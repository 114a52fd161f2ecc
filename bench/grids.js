// The grids whose results the SudoQ paper reports.

const word = (text) => Uint8Array.from(text.replaceAll(' ', ''), Number);

export const PAPER_GRID = word(
  '003020600 900305001 001806400 008102900 700000008 006708200 002609500 800203009 005010300',
);

/** The 13 essentially different 4×4 puzzles with four clues, in the paper's order. */
export const SHI_DOKU = [
  '0000 0001 0102 3000',
  '0000 0001 0120 0300',
  '0000 0001 0200 0304',
  '0000 0001 0200 0320',
  '0000 0001 0200 3040',
  '0000 0012 0000 1300',
  '0000 0102 0000 0340',
  '0000 0102 0000 1030',
  '0000 0102 0000 2030',
  '0000 0102 0000 3040',
  '0000 0102 0030 4000',
  '0001 0100 0020 3000',
  '0001 0200 0030 4000',
].map(word);
