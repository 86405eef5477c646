import { CsvError, parse } from 'csv-parse/sync';
import { SlipwayError } from '../../common/errors.ts';
import { headingsIn } from './columns.ts';

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: string[];
}

// A title and a few notes may come first.
const HEADER_WITHIN_ROWS = 30;

const tidy = (cell: string): string =>
  cell
    .normalize()
    .replace(/[\u200b\u2060\ufeff\u200e\u200f]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

function rowsOf(text: string, delimiter: string): Row[] {
  const options = { delimiter, relax_column_count: true, relax_quotes: true, ltrim: delimiter !== '\t' };
  // Or a space after its closing quote would make the quotes part of a cell.
  return parse(text.replace(/" +(?=[,;\t]|$)/gm, '"'), { ...options, record_delimiter: '\n' })
    .map((cells, index) => ({ number: index + 1, cells: cells.map(tidy) }))
    .filter(({ cells }) => cells.some(Boolean));
}

/** The rows that are not empty, and which of them is the header. The delimiter is the one that makes a header. */
export function readTable(text: string): { header: Row | undefined; rows: Row[] } {
  const top = text
    .trimStart()
    .split('\n', HEADER_WITHIN_ROWS)
    .map((line) => line.replaceAll('"', ''));
  const fit = (delimiter: string): number =>
    Math.max(...top.map((line) => 2 * headingsIn(line.split(delimiter)) + Number(line.includes(delimiter))));
  const [delimiter = ','] = ['\t', ';', ','].sort((a, b) => fit(b) - fit(a));
  try {
    const rows = rowsOf(text, delimiter);
    const headed = (count: number): Row | undefined =>
      rows
        .slice(0, HEADER_WITHIN_ROWS)
        .find(({ cells }) => headingsIn(cells) === count && !cells.some((cell) => /^\S+@\S+\.\S+$/.test(cell)));
    const header = headed(2) ?? headed(1);
    return { header, rows: rows.filter(({ number }) => number > (header?.number ?? 0)) };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new SlipwayError(`Row ${String(Number(error.records) + 1)}: a quote is opened and never closed.`, 'invalid');
  }
}
