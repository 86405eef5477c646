import { stringify } from 'csv-stringify/sync';

export type Delimiter = 'comma' | 'semicolon';

const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
// What a spreadsheet would turn into a number, a date or a truth value.
const NOT_TAKEN_AS_TEXT = /^[\d\s.,:/%e$()-]*\d[\d\s.,:/%e$()-]*$|^(true|false)$/i;

/** Whether a spreadsheet would run this text. */
export const isFormula = (text: string): boolean => FORMULA.test(text);

/**
 * A table that Excel opens rightly: with the mark that tells it UTF-8, and with text kept as text by a leading
 * apostrophe. Where Excel expects semicolons, it also expects decimal commas.
 */
export function toCsv(rows: (string | number | null)[][], delimiter: Delimiter = 'comma'): string {
  return stringify(rows, {
    bom: true,
    record_delimiter: 'windows',
    delimiter: delimiter === 'comma' ? ',' : ';',
    // Or a spreadsheet that splits at the other delimiter would find a formula in the middle of a name.
    quoted_string: true,
    cast: {
      string: (text) => (isFormula(text) || NOT_TAKEN_AS_TEXT.test(text) ? `'${text}` : text),
      number: (number) => (delimiter === 'comma' ? String(number) : String(number).replace('.', ',')),
    },
  });
}

/** A table for another program: no byte-order mark, decimal points, and text as it is. The caller keeps formulas out. */
export const toPlainCsv = (rows: (string | number | null)[][]): string =>
  stringify(rows, { record_delimiter: 'windows', quoted_string: true });
