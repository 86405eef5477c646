export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: string[];
}

/** A text file, or one sheet of a workbook. */
export interface Sheet {
  /** Null for a text file. */
  name: string | null;
  /** Those that are not empty. */
  rows: Row[];
  /** Its encoding is a guess. */
  guessed: boolean;
  hasHiddenRows: boolean;
}

/** Stands for a formula that has an error or no stored result. Spreadsheets write the same into a CSV file. */
export const NO_RESULT = '#VALUE!';

export const tidy = (cell: string): string =>
  cell
    .normalize()
    .replace(/[\u200b\u2060\ufeff\u200e\u200f\u202a-\u202e]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/** A for 0, and AA for 26. */
export const letterOf = (column: number): string =>
  (column >= 26 ? letterOf(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));

export const columnAt = (letters: string): number =>
  Buffer.from(letters.toUpperCase()).reduce((column, letter) => column * 26 + letter - 64, 0) - 1;
