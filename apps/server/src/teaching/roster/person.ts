import { emailSchema, rosterEntrySchema, type RosterEntry, type RosterField } from '#protocol/roster';
import { code } from '../../course/grading/outcome.ts';
import { looksMisread } from './decode.ts';
import { IDENTIFIERS, identifiersOf, WORDS } from './identity.ts';
import type { Layout } from './layout.ts';
import type { Row } from './sheet.ts';

/** What a row says, before it is known to be a learner. */
export interface Candidate {
  row: Row;
  person: RosterEntry;
  role: string;
  status: string;
  /** An identifier that a spreadsheet has rounded, such as 1.23E+11. It is not in `person`. */
  rounded: string | undefined;
}

// Longer than any name or identifier may be, so one that is cut is still refused.
const MAX_CELL_CHARACTERS = 500;
const MAX_SECTION_CHARACTERS = 200;
const PLACEHOLDER = /^([-–—?.]+|n\/a|none|null|unknown|tb[acd]|0)$/i;
const FORMULA_ERROR = /^#(N\/A|NAME\?|(VALUE|REF|NUM|NULL|DIV\/0|SPILL|ERROR)!)$/;
const ROUNDED = /^\d([.,]\d+)?E\+\d+$/i;
const NAME_SUFFIX = /^[^,]+, ?(jr|sr|ii|iii|iv|ph\.?d)\.?$/i;
const SUFFIX_IN_MIDDLE = /^([^,]+, ?(?:jr|sr|ii|iii|iv)\.?), ?([^,]+)$/i;
// Canvas and meeting programs show them after a name.
const PRONOUNS = / ?\((she|he|they|ze|xe)( ?\/ ?\p{L}+){1,3}\)$/iu;
const TEAMS_MARKS =
  /( ?[([](guest|external|unverified|gast|extern|invité|externe|invitado|externo|convidado|nicht überprüft|non vérifié|no comprobado|não verificado)[)\]]){1,3}$/i;

/** Exports write `="007"` or `'007` to keep a spreadsheet from changing a cell. */
const unguarded = (cell: string): string => cell.replace(/^="(.*)"$/, '$1').replace(/^'(?=[\d=+@-])/, '');

/** Undoes what a spreadsheet or a keyboard does to a number: "20,270,071", "20270071.0", or full-width digits. */
function plainNumber(cell: string): string {
  const [, first, rest = '', exponent] = /^(\d)[.,](\d+)E\+(\d+)$/i.exec(cell) ?? [];
  // With as many decimals as its exponent, it has lost no digit.
  if (first && rest.length === Number(exponent)) return first + rest;
  const [, digits] = /^(\d+|[1-9]\d{0,2}(?:[ ,']\d{3})+)(?:[.,]0{1,2})?$/.exec(cell.normalize('NFKC')) ?? [];
  return digits?.replace(/\D/g, '') ?? cell;
}

/** "Last, First" gives "First Last". */
function turnedRound(name: string): string {
  if (NAME_SUFFIX.test(name)) return name;
  return name.replace(SUFFIX_IN_MIDDLE.test(name) ? SUFFIX_IN_MIDDLE : /^([^,]+), ?([^,]+)/, '$2 $1');
}

export function candidateIn(row: Row, { columns, lastNameParts, format, header }: Layout): Candidate {
  const cellAt = (column: number): string => unguarded(row.cells[column]?.slice(0, MAX_CELL_CHARACTERS) ?? '');
  const cell = (field: RosterField): string => cellAt(columns[field] ?? -1);
  const turned = turnedRound(cell('sortableName').replace(PRONOUNS, ''));
  const name = [cell('name').replace(PRONOUNS, ''), turned, cell('firstName'), ...lastNameParts.map(cellAt)]
    .filter(Boolean)
    .join(' ');
  const person: RosterEntry = { name: format.system === 'teams' ? name.replace(TEAMS_MARKS, '') : name, email: '' };

  let rounded: string | undefined;
  for (const kind of IDENTIFIERS) {
    // Brightspace puts # before an identifier.
    const marked = kind !== 'email' || format.system === 'brightspace';
    let value = kind === 'email' ? cell(kind) : plainNumber(cell(kind));
    if (FORMULA_ERROR.test(value)) continue;
    if (marked) value = value.replace(/^#+ ?/, '');
    if (kind === 'email') value = value.replace(/^mailto:|^[^<]*<(?=.*>$)|>$/gi, '');
    if (kind !== 'email' && ROUNDED.test(value)) rounded = value;
    else if (value && !PLACEHOLDER.test(value)) person[kind] = value;
  }
  // At many schools the login is the address. Microsoft's login for a guest only looks like one.
  const { login = '' } = person;
  if (!person.email && !/#EXT#/i.test(login) && emailSchema.safeParse(login).success) person.email = login;
  // Microsoft's login must not replace the one by which the LMS knows them. Without an @, it is no lasting identifier.
  const fromMicrosoft =
    format.system === 'teams' && /upn|participant|principal/i.test(header?.cells[columns.login ?? -1] ?? '');
  if (fromMicrosoft && (person.email || !login.includes('@'))) delete person.login;
  const section = cell('section').slice(0, MAX_SECTION_CHARACTERS).trim();
  if (section) person.section = section;
  return { row, person, role: cell('role'), status: cell('status'), rounded };
}

/** What is wrong with a row that should be a learner. */
export function faultOf({ row, person, rounded }: Candidate, { columns, sheet }: Layout): string | undefined {
  const { name, email } = person;
  const [identifier] = identifiersOf(person);
  const failed = (...fields: RosterField[]): boolean =>
    fields.some((field) => FORMULA_ERROR.test(row.cells[columns[field] ?? -1] ?? ''));
  if (failed('name', 'sortableName', 'firstName', 'lastName', 'email') || (!identifier && failed(...IDENTIFIERS)))
    return 'a formula has an error or no result. Open the file in a spreadsheet, correct it, and save it.';
  if (!identifier && rounded)
    return `a spreadsheet has rounded a number to ${code(rounded)}. Export the list again, and do not save it from a spreadsheet.`;
  if (!identifier) {
    const kinds = IDENTIFIERS.filter((kind) => columns[kind] !== undefined).map((kind) => WORDS[kind]);
    return `${code(name)} has no ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(kinds)}.`;
  }
  if (!name) return `${code(identifier.value)} has no name.`;
  if (/^\d+$/.test(name)) return `${code(name)} is a number, and not a name. Choose the columns.`;
  if (name.includes('\ufffd') || (sheet.guessed && looksMisread(name)))
    return `the name reads as ${code(name)}, which looks garbled. Save the file as “CSV UTF-8”.`;
  const [issue] = rosterEntrySchema.safeParse(person).error?.issues ?? [];
  return issue?.path[0] === 'email' ? `${code(email)} is not an email address.` : issue?.message;
}
