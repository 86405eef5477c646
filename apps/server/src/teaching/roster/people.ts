import type { RosterEntry, RosterReview } from '#protocol/roster';
import { code } from '../../course/grading/outcome.ts';
import type { Choices } from './choices.ts';
import { isSectionTitle } from './formats.ts';
import { headingsIn } from './headings.ts';
import { differences, identifiersOf, nameKey, WORDS } from './identity.ts';
import type { Layout } from './layout.ts';
import { isLabelRow, judgeOf } from './not-learners.ts';
import { candidateIn, faultOf, type Candidate } from './person.ts';
import type { Row } from './sheet.ts';
import { titlesIn } from './titles.ts';

/** A person, and the first row that has them. */
export interface Listed {
  row: number;
  person: RosterEntry;
}

export type People = Pick<RosterReview, 'skipped' | 'problems' | 'notes'> & { people: Listed[] };

const MEETING_PROGRAMS: Partial<Record<string, string>> = { teams: 'Teams', zoom: 'Zoom' };

/** The rows under the header. The later sections of a Teams report list the same people again. */
function bodyOf({ sheet, headerRow, format }: Layout): { rows: Row[]; later: Row[] } {
  const below = sheet.rows.filter(({ number }) => number > (headerRow ?? 0));
  const end = format.system === 'teams' ? below.findIndex(isSectionTitle) : -1;
  return end < 0 ? { rows: below, later: [] } : { rows: below.slice(0, end), later: below.slice(end) };
}

/** Finds rows of a text file in which a comma outside quotes has moved the later cells to the right. */
function shiftTest({ sheet, header }: Layout, rows: Row[]): (candidate: Candidate) => boolean {
  if (sheet.name !== null) return () => false;
  const width = (header ?? rows[0])?.cells.length ?? 0;
  const usual = Math.max(
    width,
    rows.reduce((least, { cells }) => Math.min(least, cells.length), Infinity),
  );
  // An address in its place shows that nothing has moved. A login could be any word.
  return ({ row: { cells }, person }) => cells.slice(width).some(Boolean) || (cells.length > usual && !person.email);
}

/** The people so far, found by any of their identifiers. */
class Seen {
  readonly people: Listed[] = [];
  readonly #byKey = new Map<string, Listed>();

  /** Gives the earlier entry if this row repeats one, or what is wrong if it contradicts one. */
  add({ row, person }: Listed, namesVary: boolean): Listed | string | undefined {
    const shared = identifiersOf(person).flatMap(({ key, value }) => {
      const twin = this.#byKey.get(key);
      return twin ? { twin, value } : [];
    });
    for (const { twin, value } of shared) {
      const clash = `${code(value)} is in row ${String(twin.row)} too`;
      const [kind] = differences(person, twin.person);
      if (!namesVary && nameKey(twin.person.name) !== nameKey(person.name)) return `${clash}, with another name.`;
      if (kind) return `${clash}, with another ${WORDS[kind]}.`;
      if (twin !== shared[0]?.twin) return `${clash}, and this row also matches row ${String(shared[0]?.twin.row)}.`;
    }
    const twin = shared[0]?.twin;
    const entry = twin ?? { row, person };
    if (!twin) this.people.push(entry);
    for (const { kind, key, value } of identifiersOf(person)) {
      if (!entry.person[kind]) entry.person[kind] = value;
      this.#byKey.set(key, entry);
    }
    const sections = [
      ...new Set([...(entry.person.section?.split(', ') ?? []), ...(person.section?.split(', ') ?? [])]),
    ];
    if (twin && sections.length > 0) entry.person.section = sections.join(', ').slice(0, 200).trim();
    return twin;
  }
}

/** Every row under the header becomes a person, is listed as left out, or is a problem. */
export function peopleIn(layout: Layout, { include, exclude }: Choices): People {
  const { rows, later } = bodyOf(layout);
  const meeting = MEETING_PROGRAMS[layout.format.system ?? ''];
  const { titles, under } = titlesIn(rows, layout);
  const candidates = rows.map((row) => candidateIn(row, layout));
  const { objectionTo, notes } = judgeOf(candidates, layout);
  const isShifted = shiftTest(layout, rows);
  const seen = new Seen();
  const result: People = { people: seen.people, skipped: [], problems: [], notes };
  const signatureOf = ({ person }: Candidate): string =>
    [nameKey(person.name), ...identifiersOf(person).map(({ key }) => key)].join('\n');
  const excluded = new Set(candidates.filter(({ row }) => exclude(row.number)).map(signatureOf));

  for (const candidate of candidates) {
    const {
      person,
      row: { number: row, cells },
    } = candidate;
    const [identifier] = identifiersOf(person);
    const text = (person.name && identifier ? [person.name, identifier.value] : cells.filter(Boolean))
      .join(', ')
      .slice(0, 100);
    const skip = (reason: string, canInclude = false): number => result.skipped.push({ row, text, reason, canInclude });
    const refuse = (cause: string, canInclude = false): number =>
      result.problems.push({ row, text: cause, canInclude });
    const objection = include(row) ? undefined : (objectionTo(candidate) ?? under.get(candidate.row));
    const fault = isShifted(candidate)
      ? 'it has more cells than there are columns. Put a name that holds a comma in quotes.'
      : faultOf(candidate, layout);

    if (exclude(row)) skip('You left it out.', true);
    else if (cells.join() === layout.header?.cells.join()) skip('It repeats the headings.');
    else if (titles.has(candidate.row)) skip('It is a title.');
    else if (!include(row) && isLabelRow(candidate)) skip('It is not a person.', !fault);
    else if (!include(row) && headingsIn(cells) === 2)
      refuse('another table starts here. Put each table in a file of its own.', !fault);
    else if (objection && 'leaveOut' in objection) skip(objection.leaveOut, !fault);
    else if (meeting && !identifier && !include(row))
      skip(`${meeting} has no address for them. Add them by hand if they are a learner.`);
    else if (fault) refuse(fault);
    else if (excluded.has(signatureOf(candidate))) skip('It repeats a row that you left out.');
    else if (objection) refuse(objection.unsure, true);
    else {
      // People can change their name in a meeting.
      const twin = seen.add({ row, person }, meeting !== undefined);
      if (typeof twin === 'string') refuse(twin);
      else if (twin) skip(`It repeats row ${String(twin.row)}.`);
    }
  }

  const rounded = candidates.find((each) => each.rounded);
  if (rounded)
    notes.push(
      `A spreadsheet has rounded numbers such as ${code(rounded.rounded ?? '')} in row ${String(rounded.row.number)}, so they were not read.`,
    );
  const addresses = new Set(rows.flatMap(({ cells }) => cells.map((cell) => cell.toLowerCase())));
  for (const { number: row, cells } of later) {
    const address = cells.find((cell) => /^[^\s@]+@[^\s@]+$/.test(cell) && !addresses.has(cell.toLowerCase()));
    if (!address) continue;
    addresses.add(address.toLowerCase());
    const text = `${cells[0] ?? ''}, ${address}`.slice(0, 100);
    result.skipped.push({ row, text, reason: 'They are not in the report’s list of participants.', canInclude: false });
  }
  return result;
}
