import type { RosterReview } from '#protocol/roster';
import { SlipwayError } from '../../common/errors.ts';
import type { Choices } from './choices.ts';
import { findLayout, type Layout } from './layout.ts';
import { peopleIn, type Listed, type People } from './people.ts';
import { letterOf } from './sheet.ts';
import { HEADER_WITHIN_ROWS, readTable } from './table.ts';
import { isZip } from './workbook/unpack.ts';

/** All that was found in a file, whether or not it can be saved. */
export type Reading = Omit<RosterReview, 'entries' | 'absent'> & { people: Listed[] };

// A gradebook's export has a column for every assignment of the term.
export const MAX_ROSTER_BYTES = 5 * 1024 * 1024;
export const MAX_STUDENTS = 5000;
// A Teams report has a row for each time that someone joined.
const MAX_ROWS = 10 * MAX_STUDENTS;
const MAX_PROBLEMS_SHOWN = 10;
const SHOWN = { rowsAfterHeader: 6, columns: 52, characters: 80 };

export const classIsFull = (): SlipwayError =>
  new SlipwayError(`A class holds ${String(MAX_STUDENTS)} learners at most. Split it.`, 'too-large');

function firstRowsOf({ sheet: { rows }, header, columns }: Layout): Pick<Reading, 'firstRows' | 'letters'> {
  const shown = rows.slice(
    0,
    header ? Math.min(rows.indexOf(header), HEADER_WITHIN_ROWS) + 1 + SHOWN.rowsAfterHeader : HEADER_WITHIN_ROWS,
  );
  const width = Math.max(0, ...shown.map(({ cells }) => cells.findLastIndex(Boolean) + 1));
  const first = Array.from({ length: Math.min(width, SHOWN.columns) }, (_, column) => column);
  const indexes = [...new Set([...first, ...Object.values(columns)])].sort((a, b) => a - b);
  return {
    letters: indexes.map(letterOf),
    firstRows: shown.map(({ number, cells }) => ({
      row: number,
      cells: indexes.map((column) => (cells[column] ?? '').slice(0, SHOWN.characters)),
    })),
  };
}

/** Reads a class list as far as it can. It throws only if the file is no table, or is too large. */
export async function examineRoster(bytes: Buffer, choices: Choices): Promise<Reading> {
  if (bytes.length > MAX_ROSTER_BYTES) throw new SlipwayError('A class list may be 5 MB at most.', 'too-large');
  // Loaded here, so that a server starts without it.
  const sheets = isZip(bytes)
    ? await (await import('./workbook/read-workbook.ts')).readWorkbook(bytes)
    : [readTable(bytes)];
  const layout = findLayout(sheets, choices);
  if (layout.sheet.rows.length > MAX_ROWS)
    throw new SlipwayError(`A class list may have ${String(MAX_ROWS)} rows at most. Split it.`, 'too-large');
  const found: People = layout.doubt ? { people: [], skipped: [], problems: [], notes: [] } : peopleIn(layout, choices);
  if (found.people.length > MAX_STUDENTS) throw classIsFull();
  return {
    ...found,
    ...firstRowsOf(layout),
    format: layout.format.title,
    sheets: sheets.flatMap(({ name }) => name ?? []),
    sheet: layout.sheet.name,
    headerRow: layout.headerRow,
    columns: Object.fromEntries(Object.entries(layout.columns).map(([field, column]) => [field, letterOf(column)])),
    doubt: layout.doubt ?? null,
    notes: [...layout.notes, ...found.notes],
  };
}

export function rowsText(problems: { row: number; text: string }[]): string {
  const lines = problems.slice(0, MAX_PROBLEMS_SHOWN).map(({ row, text }) => `Row ${String(row)}: ${text}`);
  if (problems.length > lines.length) lines.push(`${String(problems.length - lines.length)} more rows have problems.`);
  return lines.join('\n');
}

/** A list is taken whole or refused, so that nobody is dropped unnoticed. */
export function requireSure({ doubt, problems, people, skipped, headerRow }: Reading): void {
  if (doubt !== null) throw new SlipwayError(doubt, 'invalid');
  if (problems.length > 0) throw new SlipwayError(rowsText(problems), 'invalid');
  if (people.length > 0) return;
  throw new SlipwayError(
    skipped.length > 0
      ? 'Every row was left out, so the file has no learners.'
      : `Row ${String(headerRow)} is the header, and nobody follows it.`,
    'invalid',
  );
}
