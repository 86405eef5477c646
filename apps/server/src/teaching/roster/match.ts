import type { RosterEntry, RosterReview } from '#protocol/roster';
import { code } from '../../course/grading/outcome.ts';
import type { Student } from '../../data/records/classes.ts';
import type { Choices } from './choices.ts';
import { differences, identifiersOf, nameKey, WORDS } from './identity.ts';
import type { Listed } from './people.ts';

/** Who in the class a row is. With no student and no conflict, it is somebody new. */
export interface Match extends Listed, Pick<RosterReview['entries'][number], 'conflict' | 'answers' | 'remarks'> {
  student: Student | undefined;
}

export type Answers = Pick<Choices, 'same' | 'different'>;

const described = (student: Student): string =>
  `${code(student.name)} (${identifiersOf(student)
    .map(({ value }) => code(value))
    .join(', ')})`;

function indexBy(students: Student[], keysOf: (student: Student) => string[]): Map<string, Student[]> {
  const index = new Map<string, Student[]>();
  for (const student of students)
    for (const key of new Set(keysOf(student))) {
      if (!index.has(key)) index.set(key, []);
      index.get(key)?.push(student);
    }
  return index;
}

/** So that removing one of two entries for a person ends a conflict between them. */
const preferPresent = (students: Student[]): Student[] =>
  students.some(({ removed }) => !removed) ? students.filter(({ removed }) => !removed) : students;

/** One shared identifier under another name can be a typing mistake, or a number that two systems both use. */
function isSurely(person: RosterEntry, student: Student): boolean {
  if (nameKey(person.name) === nameKey(student.name)) return true;
  if (differences(person, student).length > 0) return false;
  const keys = new Set(identifiersOf(student).map(({ key }) => key));
  const shared = new Set(
    identifiersOf(person)
      .map(({ key }) => key)
      .filter((key) => keys.has(key)),
  );
  return shared.size > 1 || [...shared].some((key) => key.startsWith('email:'));
}

function byIdentifiers({ row, person }: Listed, index: Map<string, Student[]>, { same }: Answers): Match {
  const identifiers = identifiersOf(person);
  const [student, second] = preferPresent([...new Set(identifiers.flatMap(({ key }) => index.get(key) ?? []))]);
  const match: Match = { row, person, student, conflict: null, answers: [], remarks: [] };
  if (!student) return match;
  if (second)
    return {
      ...match,
      conflict: `${code(person.name)} matches two learners: ${described(student)} and ${described(second)}.`,
    };
  if (isSurely(person, student) || same(row)) return match;
  const kind = identifiers.find(({ key }) => index.get(key)?.includes(student))?.kind ?? 'email';
  const who = `${described(student)}${student.removed ? ', who was removed' : ''}`;
  return { ...match, conflict: `${code(person.name)} has the same ${WORDS[kind]} as ${who}.`, answers: ['same'] };
}

/** A name alone never joins two entries, but it is a reason to ask. */
function askAboutNamesakes(match: Match, namesakes: Student[], { same, different }: Answers): void {
  const { row, person } = match;
  const undecidable = namesakes.filter((student) => differences(person, student).length === 0);
  const [student, second] = undecidable.length > 0 ? undecidable : namesakes;
  if (!student || different(row)) return;
  if (same(row) && !second) {
    match.student = student;
    return;
  }
  const fact = `${described(student)} ${student.removed ? 'was' : 'is'} in the class`;
  if (undecidable.length === 0)
    Object.assign(match, { remarks: [`Another ${fact}.`], answers: second ? [] : ['same'] });
  else {
    match.conflict = `${fact}, and no identifier shows whether this is the same person.`;
    match.answers = second ? ['different'] : ['same', 'different'];
  }
}

/** Matches people by any identifier. Where that could join two people, or list one twice, it reports a conflict. */
export function matchPeople(people: Listed[], students: Student[], answers: Answers): Match[] {
  const index = indexBy(students, (student) => identifiersOf(student).map(({ key }) => key));
  const matches = people.map((listed) => byIdentifiers(listed, index, answers));
  const found = new Set(matches.map(({ student }) => student));
  const byName = indexBy(
    students.filter((student) => !found.has(student)),
    ({ name }) => [nameKey(name)],
  );
  const firstRowOf = new Map<Student, number>();
  for (const match of matches) {
    if (!match.student) askAboutNamesakes(match, preferPresent(byName.get(nameKey(match.person.name)) ?? []), answers);
    if (!match.student || match.conflict) continue;
    const first = firstRowOf.get(match.student);
    if (first === undefined) firstRowOf.set(match.student, match.row);
    else match.conflict = `This row and row ${String(first)} both match ${described(match.student)}.`;
  }
  return matches;
}
