import { SlipwayError } from '../../common/errors.ts';
import { code, codeList } from '../../course/grading/outcome.ts';
import type { Choices } from './choices.ts';
import { columnsOf, doubtAbout, withChosen, type Columns, type Headed } from './columns.ts';
import { formatOf, type Format } from './formats.ts';
import { AFTER_LAST_NAME, BEFORE_LAST_NAME, headingsIn, plainHeading } from './headings.ts';
import { letterOf, type Row, type Sheet } from './sheet.ts';
import { HEADER_WITHIN_ROWS } from './table.ts';

/** Where in a file the people are. */
export interface Layout {
  sheet: Sheet;
  format: Format;
  /** 0 if there is no header, and null if that is not known. */
  headerRow: number | null;
  header: Row | undefined;
  columns: Columns;
  /** The columns that make up a last name, in order. */
  lastNameParts: number[];
  /** Why the teacher must choose. */
  doubt: string | undefined;
  notes: string[];
}

// Further to the right, an export has only grades.
const ROLE_WITHIN_COLUMNS = 30;
const ONLY_NAMES =
  'this Teams list has only names. Download the attendance report after the meeting, which has email addresses.';

function headerIn(rows: Row[]): Row | undefined {
  const top = rows.slice(0, HEADER_WITHIN_ROWS);
  // A heading below the first address belongs to another table, or is somebody's name.
  const firstPerson = top.findIndex(({ cells }) => cells.some((cell) => cell.includes('@')));
  const above = firstPerson < 0 ? top : top.slice(0, firstPerson);
  const filled = ({ cells }: Row): number => cells.filter(Boolean).length;
  const partial = above.filter(({ cells }) => headingsIn(cells) === 1).sort((a, b) => filled(b) - filled(a));
  return top.find(({ cells }) => headingsIn(cells) === 2) ?? partial[0];
}

/** With no header, two columns of which one holds addresses can mean only one thing. */
function guessColumns({ cells }: Row): Columns | undefined {
  const email = cells.findIndex((cell) => cell.includes('@'));
  if (cells.filter(Boolean).length !== 2 || email < 0) return undefined;
  return { email, name: cells.findIndex((cell, at) => cell && at !== email) };
}

/** A column under another heading, such as "Type", can hold anything. Its values must show that it holds roles. */
function unnamedRoleColumn(header: Row, below: Row[]): number | undefined {
  const column = header.cells.slice(0, ROLE_WITHIN_COLUMNS).findIndex((heading, at) => {
    const has = (role: RegExp): boolean => below.some(({ cells }) => role.test(cells[at] ?? ''));
    const signs = [
      /role|type$|^(position|status)$/.test(plainHeading(heading)),
      has(/^(student|learner)(enrollment)?$/i),
      has(/^(teacher|instructor|lecturer|ta|teaching assistant)(enrollment)?$/i),
    ];
    return signs.filter(Boolean).length >= 2;
  });
  return column < 0 ? undefined : column;
}

function lastNamePartsOf(header: Row | undefined, columns: Columns): number[] {
  if (columns.lastName === undefined) return [];
  const taken = Object.values(columns);
  const headed = (heading: RegExp): number =>
    header?.cells.findIndex((cell, at) => heading.test(plainHeading(cell)) && !taken.includes(at)) ?? -1;
  return [headed(BEFORE_LAST_NAME), columns.lastName, headed(AFTER_LAST_NAME)].filter((column) => column >= 0);
}

function layoutOf(sheet: Sheet, choices: Choices): Layout {
  const { rows } = sheet;
  const header =
    choices.headerRow === undefined ? headerIn(rows) : rows.find(({ number }) => number === choices.headerRow);
  const format = formatOf(header, rows);
  const guess = !header && rows[0] ? guessColumns(rows[0]) : undefined;
  const below = rows.filter(({ number }) => number > (header?.number ?? 0));
  const found: Headed = header ? columnsOf(header.cells, format, below) : { columns: guess ?? {}, unclear: {} };
  const role = header && found.columns.role === undefined ? unnamedRoleColumn(header, below) : undefined;
  if (role !== undefined) found.columns.role = role;
  const headed = withChosen(found, choices.columns);
  const headerRow = choices.headerRow ?? header?.number ?? (guess ? 0 : null);

  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const outside = Object.values(headed.columns).find((column) => column >= width);
  const cause = doubtAbout(headed);
  let doubt: string | undefined;
  if (!rows[0]) doubt = `The ${sheet.name === null ? 'file' : 'sheet'} is empty.`;
  else if (headerRow === null)
    doubt = `Row ${String(rows[0].number)}: this is no header that Slipway knows, and none follows. Choose the header row and the columns.`;
  else if (outside !== undefined) doubt = `The file has no column ${letterOf(outside)}.`;
  else if (cause && !header)
    doubt = 'Choose the columns with the name, and with an email address, login or student number.';
  else if (cause && header?.cells.map(plainHeading).includes('useraction'))
    doubt = `Row ${String(headerRow)}: ${ONLY_NAMES}`;
  else if (cause) doubt = `Row ${String(headerRow)}: ${cause} Change the file, or choose the columns.`;

  const notes = [
    format.note,
    sheet.hasHiddenRows ? 'The sheet has hidden rows, and they were read too.' : undefined,
    ...Object.values(doubt ? {} : headed.unclear).map((text) => text && `${text} Neither was read.`),
  ].filter((note) => note !== undefined);
  return {
    sheet,
    format,
    headerRow,
    header,
    columns: headed.columns,
    lastNameParts: lastNamePartsOf(header, headed.columns),
    doubt,
    notes,
  };
}

/** Finds the sheet, the header and the columns, or says why the teacher must choose them. */
export function findLayout(sheets: Sheet[], choices: Choices): Layout {
  const namesOf = (some: Sheet[]): string => codeList(some.map(({ name }) => name ?? ''));
  if (choices.sheet !== undefined) {
    if (sheets[0]?.name === null) throw new SlipwayError('This is a text file, so it has no sheets.', 'invalid');
    const sheet = sheets.find(({ name }) => name === choices.sheet) ?? sheets[Number(choices.sheet) - 1];
    if (sheet) return layoutOf(sheet, choices);
    throw new SlipwayError(`There is no sheet ${code(choices.sheet)}. The workbook has ${namesOf(sheets)}.`, 'invalid');
  }
  const layouts = sheets.filter(({ rows }) => rows.length > 0).map((sheet) => layoutOf(sheet, choices));
  const hasRows = ({ sheet, headerRow }: Layout): boolean => (sheet.rows.at(-1)?.number ?? 0) > (headerRow ?? 0);
  const lists = layouts.filter((layout) => !layout.doubt && hasRows(layout));
  // One line such as "Contact, office@example.org" on a sheet of notes is no rival to a table with headings.
  const rivals = lists.filter(
    ({ header, sheet }) => header ?? (sheet.rows.every((row) => guessColumns(row)) && sheet.rows.length > 1),
  );
  const best = rivals[0] ?? lists[0] ?? layouts.find(({ header }) => header) ?? layouts[0];
  if (!best) throw new SlipwayError('The file is empty.', 'invalid');
  if (rivals.length > 1)
    return {
      ...best,
      doubt: `The sheets ${namesOf(rivals.map(({ sheet }) => sheet))} each list people. Choose the sheet.`,
    };
  const others = layouts.filter((layout) => layout !== best).map(({ sheet }) => sheet);
  if (others.length > 0)
    best.notes.push(`Only the sheet ${namesOf([best.sheet])} was read, and not ${namesOf(others)}.`);
  return best;
}
