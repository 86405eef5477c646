import { zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { SlipwayError } from '../../../common/errors.ts';
import { NO_RESULT, tidy, type Row, type Sheet } from '../sheet.ts';
import { GapCloser, MAX_GRID_CELLS, type RowPlace } from './close-gaps.ts';
import { numberFormatsIn, numberText } from './numbers.ts';
import { MAX_UNPACKED_BYTES, tooMuch, unpack } from './unpack.ts';

function requireWorkbook(parts: Map<string, string>): void {
  if (parts.has('xl/workbook.xml')) return;
  throw new SlipwayError(
    parts.get('mimetype')?.includes('opendocument')
      ? 'This is an OpenDocument file, such as .ods. Download or save it as .xlsx or CSV instead.'
      : 'This is a zip archive, but not an .xlsx workbook. Unpack it, or save the list as .xlsx or CSV.',
    'invalid',
  );
}

function textOf(value: unknown, format: string | undefined): string {
  if (typeof value === 'number') return numberText(value, format);
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'string' || typeof value === 'boolean' ? String(value) : '';
}

/** Puts each cell back where it was. */
function sheetsFrom(
  read: { sheet: string; data?: unknown[][] }[],
  places: RowPlace[],
  formats: (string | undefined)[],
): Sheet[] {
  const used = { cells: 0, characters: 0 };
  const rowOf = (place: RowPlace, values: unknown[]): Row => {
    const cells: string[] = [];
    place.cells.forEach(({ column, style, noResult }, index) => {
      const text = noResult ? NO_RESULT : textOf(values[index], formats[style]);
      if (!text) return;
      // Any number of cells can refer to one long text.
      used.characters += text.length;
      used.cells += Math.max(0, column + 1 - cells.length);
      if (used.characters > MAX_UNPACKED_BYTES) throw tooMuch('has too much text');
      if (used.cells > MAX_GRID_CELLS) throw tooMuch('has too many cells');
      while (cells.length < column) cells.push('');
      cells[column] = tidy(text);
    });
    return { number: place.number, cells };
  };
  // A sheet that is only a chart has no data.
  return read.map(({ sheet, data = [] }) => {
    const rows = data.flatMap(([index, ...values]) => {
      const place = typeof index === 'number' ? places[index] : undefined;
      const row = place && rowOf(place, values);
      return row?.cells.some(Boolean) ? { row, hidden: place?.hidden } : [];
    });
    const hasHiddenRows = rows.some(({ hidden }) => hidden);
    return { name: sheet, rows: rows.map(({ row }) => row), guessed: false, hasHiddenRows };
  });
}

/** The sheets of an .xlsx file. read-excel-file gets only an archive that has been measured and packed again here. */
export async function readWorkbook(bytes: Buffer): Promise<Sheet[]> {
  try {
    const parts = unpack(bytes);
    requireWorkbook(parts);
    const closer = new GapCloser();
    const files = [...parts].map(([name, xml]): [string, Buffer] => [
      name,
      Buffer.from(xml.includes('sheetData') ? closer.rewrite(xml) : xml),
    ]);
    const archive = new Blob([zipSync(Object.fromEntries(files), { level: 0 })]);
    const read = await readXlsxFile(archive, { trim: false });
    return sheetsFrom(read, closer.places, numberFormatsIn(parts.get('xl/styles.xml') ?? ''));
  } catch (error) {
    if (error instanceof SlipwayError) throw error;
    throw new SlipwayError('This workbook is damaged or incomplete. Download or save it again.', 'invalid');
  }
}
