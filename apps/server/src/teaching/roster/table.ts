import { CsvError, parse } from 'csv-parse/sync';
import { SlipwayError } from '../../common/errors.ts';
import { addressListIn } from './address-list.ts';
import { decodeTable } from './decode.ts';
import { headingsIn } from './headings.ts';
import { tidy, type Row, type Sheet } from './sheet.ts';

/** A title and a few notes may come first. */
export const HEADER_WITHIN_ROWS = 30;

function rowsOf(text: string, delimiter: string): Row[] {
  const options = { delimiter, relax_column_count: true, relax_quotes: true, ltrim: delimiter !== '\t' };
  // Or a space after its closing quote would make the quotes part of a cell.
  return parse(text.replace(/" +(?=[,;\t]|$)/gm, '"'), { ...options, record_delimiter: '\n' })
    .map((cells, index) => ({ number: index + 1, cells: cells.map(tidy) }))
    .filter(({ cells }) => cells.some(Boolean));
}

/** The delimiter is the one that makes a header, or else the one that is in most lines. */
function delimiterOf(text: string): string {
  const top = text.trimStart().split('\n', 2 * HEADER_WITHIN_ROWS);
  const fit = (delimiter: string): number => {
    const lines = top.map((line) => line.replaceAll('"', '').split(delimiter));
    const split = top.filter((line) => line.replace(/"[^"]*"/g, '').includes(delimiter)).length;
    return (
      Math.max(...lines.map((cells) => 2 * headingsIn(cells) + Number(cells.length > 1))) + split / (top.length + 1)
    );
  };
  const fits = ['\t', ';', ',', '|'].map((delimiter) => ({ delimiter, fit: fit(delimiter) }));
  return fits.reduce((best, next) => (next.fit > best.fit ? next : best)).delimiter;
}

/** Reads a file of text that is separated by commas, semicolons, tabs or vertical bars. */
export function readTable(bytes: Buffer): Sheet {
  const { text, guessed } = decodeTable(bytes);
  try {
    return { name: null, rows: addressListIn(text) ?? rowsOf(text, delimiterOf(text)), guessed, hasHiddenRows: false };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new SlipwayError(`Row ${String(Number(error.records) + 1)}: a quote is opened and never closed.`, 'invalid');
  }
}
