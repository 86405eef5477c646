import { SlipwayError } from '../../common/errors.ts';

/** Where in a row each thing is. */
export interface Columns {
  name: { whole: number; lastFirst: boolean } | { first: number; last: number };
  email: number;
}

// Without case, spaces or punctuation. Within each list of lists, an earlier one wins.
const HEADINGS = {
  first: [['firstname', 'givenname', 'forename', 'first', 'studentfirstname', 'givennames']],
  last: [['lastname', 'surname', 'familyname', 'last', 'studentlastname']],
  whole: [
    ['fullname', 'studentname', 'learnername', 'userfullname', 'firstnamelastname', 'firstnamesurname'],
    ['name'],
    ['student', 'learner', 'participant', 'displayname'],
    ['sortablename'],
  ],
  email: [
    ['email', 'emailaddress', 'studentemail', 'studentemailaddress'],
    ['mail', 'emailid', 'primaryemail'],
    // Canvas exports no email as such. At most schools, the login is one.
    ['sisloginid', 'loginid'],
    ['username', 'login'],
  ],
};

export const plainHeading = (cell: string): string => cell.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** How many of the things that are needed this row has headings for. */
export function headingsIn(cells: string[]): number {
  const plain = cells.map(plainHeading);
  const has = (part: keyof typeof HEADINGS): boolean => HEADINGS[part].flat().some((name) => plain.includes(name));
  return Number(has('email')) + Number(has('whole') || has('first') || has('last'));
}

export function columnsOf(cells: string[], row: number): Columns {
  const plain = cells.map(plainHeading);
  const refuse = (cause: string): SlipwayError => new SlipwayError(`Row ${String(row)}: ${cause}`, 'invalid');
  const find = (part: keyof typeof HEADINGS): number | undefined => {
    for (const names of HEADINGS[part]) {
      const [index, twin] = plain.flatMap((name, at) => (names.includes(name) ? at : []));
      if (index === undefined) continue;
      if (twin === undefined) return index;
      throw refuse(
        `“${cells[index] ?? ''}” and “${cells[twin] ?? ''}” head two columns for the same thing. Remove one.`,
      );
    }
    return undefined;
  };

  const [email, first, last] = [find('email'), find('first'), find('last')];
  if (email === undefined) throw refuse('no column is headed “Email”. Add one.');
  if (first !== undefined && last !== undefined) return { email, name: { first, last } };
  const whole = find('whole');
  if (whole === undefined) throw refuse('head one column “Name”, or two “First name” and “Last name”.');
  if (plain[whole] === 'name' && (first ?? last) !== undefined) {
    const other = cells[first ?? last ?? 0] ?? '';
    throw refuse(`beside “${other}”, it is not clear what “Name” holds. Head them “First name” and “Last name”.`);
  }
  // Canvas writes "Lovelace, Ada". Elsewhere a comma may as well come before "Jr.".
  const fromCanvas = plain[whole] === 'student' && plain.some((name) => name.startsWith('sis'));
  return { email, name: { whole, lastFirst: fromCanvas || plain[whole] === 'sortablename' } };
}
