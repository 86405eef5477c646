import type { RosterEntry, RosterReview } from '#protocol/roster';
import type { Requester } from '../../accounts/accounts.ts';
import { SlipwayError } from '../../common/errors.ts';
import { newCode } from '../../common/secrets.ts';
import { code as quoted } from '../../course/grading/outcome.ts';
import { newRecordId } from '../../data/cached-records.ts';
import type { Class, Student } from '../../data/records/classes.ts';
import { IDENTIFIERS, keyOf, WORDS } from '../roster/identity.ts';
import { matchPeople, type Answers, type Match } from '../roster/match.ts';
import type { Listed } from '../roster/people.ts';
import { classIsFull, MAX_STUDENTS, rowsText } from '../roster/read-roster.ts';
import { staffIdsOf } from '../staff/roles.ts';
import { enrolledIn, studentIn, type Enrolment } from './classes.ts';

// These change a class in place, and so are called inside its `update`, or on a copy.

/** 79 bits, as it may lie in an inbox for weeks. */
const newStudentCode = (): string => newCode(4, 4);

export function addStudent({ students }: Class, student: Omit<Student, 'id'>): Student {
  const full = students.length >= MAX_STUDENTS && students.filter(({ rehearsal }) => !rehearsal).length >= MAX_STUDENTS;
  if (full && !student.rehearsal) throw classIsFull();
  const added = { id: newRecordId(), ...student };
  students.push(added);
  return added;
}

type Changes = Pick<RosterReview, 'entries' | 'absent'>;

const NO_ANSWERS: Answers = { same: () => false, different: () => false };

/** Takes over what a list says of a learner, keeps what it does not say, and describes each change. */
function update(student: Student, person: RosterEntry): string[] {
  const remarks = student.removed ? ['They were removed, and come back with their work.'] : [];
  if (student.name !== person.name) remarks.push(`The name was ${quoted(student.name)}.`);
  Object.assign(student, { name: person.name, removed: undefined });
  for (const field of [...IDENTIFIERS, 'section'] as const) {
    const [old, given] = [student[field], person[field]];
    if (!given || given === old) continue;
    // Another letter case, or the loss of leading zeros, is no reason to change an identifier.
    if (old && field !== 'section' && keyOf(field, old) === keyOf(field, given) && old.length >= given.length) continue;
    remarks.push(old ? `The ${WORDS[field]} was ${quoted(old)}.` : `The ${WORDS[field]} is new.`);
    student[field] = given;
  }
  return remarks;
}

function apply(klass: Class, { student, person, ...match }: Match): Changes['entries'][number] {
  const change = !student || student.removed ? 'new' : student.name === person.name ? 'same' : 'renamed';
  if (match.conflict !== null) return { ...person, ...match, change };
  if (student) return { ...person, ...match, change, remarks: update(student, person) };
  addStudent(klass, { ...person, code: newStudentCode() });
  return { ...person, ...match, change };
}

/** Adds and updates everyone who has no conflict. It is for a copy of the class, to show what `enrol` would do. */
export function tryEnrolling(klass: Class, people: Listed[], answers: Answers): Changes {
  if (klass.lms) throw new SlipwayError('This class gets its learners from the LMS.', 'conflict');
  const places = klass.students.filter(({ rehearsal }) => !rehearsal);
  const matches = matchPeople(people, places, answers);
  const listed = new Set(matches.map(({ student }) => student));
  const absent = enrolledIn(klass).filter((student) => !listed.has(student));
  return { entries: matches.map((match) => apply(klass, match)), absent: absent.map(({ name }) => name) };
}

/** Saves a class list, unless it has a conflict. Someone who was removed comes back with their work. */
export function enrolListed(klass: Class, people: Listed[], answers: Answers): Changes {
  const changes = tryEnrolling(klass, people, answers);
  const conflicts = changes.entries.flatMap(({ row, conflict }) => (conflict === null ? [] : { row, text: conflict }));
  if (conflicts.length > 0) throw new SlipwayError(rowsText(conflicts), 'conflict');
  return changes;
}

/** The same for people who come from no file. */
export function enrol(klass: Class, people: RosterEntry[]): void {
  const listed = people.map((person, index) => ({ row: index + 1, person }));
  const { conflict, answers } = tryEnrolling(klass, listed, NO_ANSWERS).entries.find((entry) => entry.conflict) ?? {};
  if (!conflict) return;
  const remedy = answers?.includes('different')
    ? 'Also give the kind of identifier that the learner in the class has.'
    : 'Check what you typed.';
  throw new SlipwayError(`${conflict} ${remedy}`, 'conflict');
}

/** Takes the place from whichever account has it, for a learner who has lost theirs or whose link went astray. */
export function renewLink(klass: Class, studentId: string): void {
  if (klass.lms) throw new SlipwayError('The learners of this class come in through the LMS.', 'conflict');
  Object.assign(studentIn(klass, studentId), { code: newStudentCode(), learnerId: undefined });
}

/** Gives a place to an account, and uses its code up. */
export function claim({ klass, student: { id, code } }: Enrolment, { learnerId, session }: Requester): Promise<void> {
  if (!session)
    throw new SlipwayError('Create an account or log in first, so that your work stays yours.', 'forbidden');
  return klass.update((draft) => {
    const student = studentIn(draft, id);
    if (student.learnerId === learnerId) return;
    if (student.code !== code) throw new SlipwayError('This link has just been used or replaced.', 'conflict');
    if (staffIdsOf(draft).includes(learnerId))
      throw new SlipwayError('You teach this class. To see it as a learner, rehearse an assignment.', 'conflict');
    const other = enrolledIn(draft).find((each) => each.learnerId === learnerId);
    if (other) throw new SlipwayError(`You are in this class already, as ${other.name}. Log out first.`, 'conflict');
    // A place that they were removed from must not come back as a second one.
    for (const each of draft.students) if (each.learnerId === learnerId && !each.rehearsal) delete each.learnerId;
    Object.assign(student, { learnerId, code: undefined });
  });
}

/** For the start of an attempt. Someone who has stopped teaching may now be a real learner, whose work must be seen. */
export async function listIfFormerInstructor({ klass, student: { id, taught, unlisted } }: Enrolment): Promise<void> {
  if (!taught || !unlisted) return;
  await klass.update(({ students }) => {
    for (const student of students) if (student.id === id) delete student.unlisted;
  });
}
