import { rosterEntrySchema, type RosterEntry, type RosterPreview } from '#protocol/class';
import { SlipwayError } from '../../common/errors.ts';
import { code } from '../../course/grading/outcome.ts';
import { columnsOf, plainHeading, type Columns } from './columns.ts';
import { decodeTable, looksMisread } from './decode.ts';
import { readTable, type Row } from './table.ts';

export interface Roster {
  entries: RosterEntry[];
  skipped: RosterPreview['skipped'];
}

// A gradebook's export has a column for every assignment of the term.
export const MAX_ROSTER_BYTES = 5 * 1024 * 1024;
export const MAX_STUDENTS = 5000;
const MAX_PROBLEMS_SHOWN = 10;

// Rows that Canvas, Moodle and Google Classroom put among the people.
const NOT_PEOPLE = [
  '',
  'pointspossible',
  'studenttest',
  'teststudent',
  'date',
  'points',
  'classaverage',
  'overallaverage',
];

/** With no header, two columns of which one holds addresses can mean only one thing. */
function guessColumns([first]: Row[]): Columns {
  const email = first?.cells.findIndex((cell) => cell.includes('@')) ?? -1;
  if (first?.cells.filter(Boolean).length === 2 && email >= 0)
    return { email, name: { whole: first.cells.findIndex((cell, at) => cell && at !== email), lastFirst: false } };
  throw new SlipwayError(
    first
      ? `Row ${String(first.number)}: this is no header, and none follows. Head the columns “Name” and “Email”.`
      : 'The file is empty.',
    'invalid',
  );
}

function nameIn(cells: string[], { name }: Columns): string {
  if ('first' in name) return `${cells[name.first] ?? ''} ${cells[name.last] ?? ''}`.trim();
  const whole = cells[name.whole] ?? '';
  return name.lastFirst ? whole.replace(/^([^,]+), ?([^,]+)/, '$2 $1') : whole;
}

/** The person in a row, or else what is wrong with it. */
function entryOf(name: string, email: string, guessed: boolean): RosterEntry | string {
  if (!email) return `${code(name)} has no email address.`;
  if (!name) return `${code(email)} has no name.`;
  if (name.includes('\ufffd') || (guessed && looksMisread(name)))
    return `the name reads as ${code(name)}, which looks garbled. Save the file as “CSV UTF-8”.`;
  const { data, error } = rosterEntrySchema.safeParse({ name, email });
  const [issue] = error?.issues ?? [];
  return data ?? (issue?.path[0] === 'email' ? `${code(email)} is not an email address.` : (issue?.message ?? ''));
}

/** Reads a class list. It gives all of it or refuses, so that nobody is dropped unnoticed. */
export function readRoster(bytes: Buffer): Roster {
  if (bytes.length > MAX_ROSTER_BYTES) throw new SlipwayError('A class list may be 5 MB at most.', 'too-large');
  const { text, guessed } = decodeTable(bytes);
  const { header, rows } = readTable(text);
  const columns = header ? columnsOf(header.cells, header.number) : guessColumns(rows);
  const width = (header ?? rows[0])?.cells.length ?? 0;

  const byEmail = new Map<string, RosterEntry & { row: number }>();
  const skipped: Roster['skipped'] = [];
  const problems: string[] = [];
  for (const { number: row, cells } of rows) {
    const name = nameIn(cells, columns);
    const email = (cells[columns.email] ?? '').replace(/^mailto:|^.*<(?=.*>$)|>$/gi, '');
    const filled = cells.filter(Boolean);
    const notAPerson = !filled.some((cell) => cell.includes('@')) && NOT_PEOPLE.includes(plainHeading(name));
    if (notAPerson || cells.join() === header?.cells.join()) {
      skipped.push({ row, text: filled.join(', ').slice(0, 60) });
      continue;
    }
    const entry = cells.slice(width).some(Boolean)
      ? 'it has more cells than there are columns. Put a name that holds a comma in quotes.'
      : entryOf(name, email, guessed);
    const twin = byEmail.get(email.toLowerCase());
    if (typeof entry === 'string') problems.push(`Row ${String(row)}: ${entry}`);
    else if (!twin) byEmail.set(email.toLowerCase(), { ...entry, row });
    else if (twin.name === entry.name) skipped.push({ row, text: `${entry.name}, as in row ${String(twin.row)}` });
    else problems.push(`Row ${String(row)}: ${code(email)} is in row ${String(twin.row)} too, with another name.`);
  }

  const more = problems.splice(MAX_PROBLEMS_SHOWN).length;
  if (more > 0) problems.push(`${String(more)} more rows have problems.`);
  if (problems.length > 0) throw new SlipwayError(problems.join('\n'), 'invalid');
  if (byEmail.size === 0)
    throw new SlipwayError(`Row ${String(header?.number)} is the header, and nobody follows it.`, 'invalid');
  if (byEmail.size > MAX_STUDENTS)
    throw new SlipwayError(`A class holds ${String(MAX_STUDENTS)} learners at most. Split it.`, 'too-large');
  return { entries: [...byEmail.values()].map(({ name, email }) => ({ name, email })), skipped };
}
