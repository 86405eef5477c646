import { rosterFieldSchema, type RosterField } from '#protocol/roster';
import type { Choices } from './choices.ts';
import type { Format } from './formats.ts';
import { HEADINGS, NAME_PARTS, plainHeading } from './headings.ts';
import { IDENTIFIERS, nameKey } from './identity.ts';
import type { Row } from './sheet.ts';

/** Where in a row each thing is. */
export type Columns = Partial<Record<RosterField, number>>;

/** What the headings say, and the fields for which they say two things. */
export interface Headed {
  columns: Columns;
  unclear: Partial<Record<RosterField, string>>;
}

const NAME_FIELDS: RosterField[] = ['name', 'sortableName', 'firstName', 'lastName'];

const only = (columns: Columns, keep: (field: RosterField, column: number) => boolean): Columns =>
  Object.fromEntries(Object.entries(columns).filter(([field, column]) => keep(field as RosterField, column)));

/** Beside a last name, "Name" is the whole name if it always holds the last name, and the first name if it never does. */
function besideLastName(name: number, lastName: number, below: Row[]): 'whole' | 'first' | undefined {
  const holds = below.flatMap(({ cells }) => {
    const [whole, part] = [cells[name], cells[lastName]];
    if (!whole || !part) return [];
    const words = new Set(nameKey(whole).split(' '));
    return nameKey(part)
      .split(' ')
      .some((word) => words.has(word));
  });
  if (new Set(holds).size !== 1) return undefined;
  return holds[0] ? 'whole' : 'first';
}

/** Leaves one way to get the name. */
function settleName({ columns, unclear }: Headed, cells: string[], format: Format, below: Row[]): Headed {
  const plain = cells.map(plainHeading);
  const rest = only(columns, (field) => !NAME_FIELDS.includes(field));
  const parts = NAME_PARTS.find((words) => words.every((word) => plain.includes(word)));
  const [first, last] = parts?.map((word) => plain.indexOf(word)) ?? [];
  const { firstName = first, lastName = last, name, sortableName } = columns;
  if (firstName !== undefined && lastName !== undefined)
    return { columns: { ...rest, firstName, lastName }, unclear: { ...unclear, name: undefined } };
  if (name === undefined) return { columns: sortableName === undefined ? columns : { ...rest, sortableName }, unclear };
  // Such as "Primer apellido" or "Vorname(n)".
  const variant = plain.findIndex((word) => /apellido|apelido|sobrenome|cognom|vorname|prenom|voornam/.test(word));
  const part = firstName ?? lastName ?? (variant < 0 ? undefined : variant);
  const bare = /^(name|nom|nombre|nome|naam)$/.test(plain[name] ?? '');
  const holds = bare && lastName !== undefined ? besideLastName(name, lastName, below) : undefined;
  if (holds === 'first') return { columns: { ...rest, firstName: name, lastName }, unclear };
  if (part !== undefined && bare && !holds) {
    const doubt = `beside “${cells[part] ?? ''}”, it is not clear what “${cells[name] ?? ''}” holds.`;
    return { columns: only(columns, (field) => field !== 'name'), unclear: { ...unclear, name: doubt } };
  }
  return { columns: { ...rest, [format.lastNameFirst ? 'sortableName' : 'name']: name }, unclear };
}

export function columnsOf(cells: string[], format: Format, below: Row[]): Headed {
  const plain = cells.map(plainHeading);
  const found: Headed = { columns: {}, unclear: {} };
  for (const field of rosterFieldSchema.options) {
    const [column, twin] =
      (format.headings?.[field] ?? HEADINGS[field])
        .map((words) => new Set(words.split(' ')))
        .map((words) => plain.flatMap((word, at) => (words.has(word) ? at : [])))
        .find((matches) => matches.length > 0) ?? [];
    if (column === undefined) continue;
    if (twin === undefined) found.columns[field] = column;
    else
      found.unclear[field] = `“${cells[column] ?? ''}” and “${cells[twin] ?? ''}” head two columns for the same thing.`;
  }
  return settleName(found, cells, format, below);
}

/** The teacher's choices replace what was found for the same fields and the same columns. */
export function withChosen({ columns, unclear }: Headed, chosen: Choices['columns']): Headed {
  const has = (field: RosterField): boolean => typeof chosen.get(field) === 'number';
  const [whole, inParts] = [has('name') || has('sortableName'), has('firstName') || has('lastName')];
  const replaced = (field: RosterField): boolean =>
    chosen.has(field) ||
    (whole && NAME_FIELDS.includes(field)) ||
    (inParts && ['name', 'sortableName'].includes(field));
  const taken = new Set(chosen.values());
  const result = only(columns, (field, column) => !replaced(field) && !taken.has(column));
  for (const [field, column] of chosen) if (column !== null) result[field] = column;
  const left = Object.entries(unclear).filter(([field]) => !replaced(field as RosterField));
  return { columns: result, unclear: Object.fromEntries(left) };
}

/** Why people cannot be read from these columns. */
export function doubtAbout({ columns, unclear }: Headed): string | undefined {
  const has = (field: RosterField): boolean => columns[field] !== undefined;
  const identified = IDENTIFIERS.some(has);
  // A list is still right without a second identifier or a section.
  const needed: RosterField[] = [...NAME_FIELDS, 'email', 'role', ...(identified ? [] : IDENTIFIERS)];
  const twice = needed.map((field) => unclear[field]).find(Boolean);
  if (twice) return twice;
  if (!identified) return 'no column is headed “Email”, “Login” or “Student number”.';
  const ways = [has('name'), has('sortableName'), has('firstName') || has('lastName')].filter(Boolean).length;
  if (ways > 1) return 'the name is chosen twice. It is in one column, or in a first name and a last name.';
  if (ways === 0 || has('firstName') !== has('lastName'))
    return 'head one column “Name”, or two “First name” and “Last name”.';
  return undefined;
}
