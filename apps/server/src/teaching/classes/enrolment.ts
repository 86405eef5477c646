import type { RosterEntry, RosterPreview } from '#protocol/class';
import type { Requester } from '../../accounts/accounts.ts';
import { SlipwayError } from '../../common/errors.ts';
import { newCode } from '../../common/secrets.ts';
import { newRecordId } from '../../data/cached-records.ts';
import type { Class, Student } from '../../data/records/classes.ts';
import { MAX_STUDENTS } from '../roster/read-roster.ts';
import { enrolledIn, studentIn, type Enrolment } from './classes.ts';

// These change a class in place, and so are called inside its `update`, or on a copy.

/** 79 bits, as it may lie in an inbox for weeks. */
const newStudentCode = (): string => newCode(4, 4);

export function addStudent({ students }: Class, student: Omit<Student, 'id'>): Student {
  if (students.length >= MAX_STUDENTS)
    throw new SlipwayError(`A class holds ${String(MAX_STUDENTS)} learners at most. Split it.`, 'too-large');
  const added = { id: newRecordId(), ...student };
  students.push(added);
  return added;
}

/** People are matched by email address. Someone who was removed comes back with their work. */
export function enrol(klass: Class, entries: RosterEntry[]): Pick<RosterPreview, 'entries' | 'absent'> {
  if (klass.lms) throw new SlipwayError('This class gets its learners from the LMS, as each one opens it.', 'conflict');
  const absent = new Map(klass.students.map((student) => [student.email.toLowerCase(), student]));
  const changes = entries.map(({ name, email }): RosterPreview['entries'][number] => {
    const known = absent.get(email.toLowerCase());
    absent.delete(email.toLowerCase());
    const change = !known || known.removed ? 'new' : known.name === name ? 'same' : 'renamed';
    if (known) Object.assign(known, { name, removed: undefined });
    else addStudent(klass, { name, email, code: newStudentCode() });
    return { name, email, change };
  });
  return { entries: changes, absent: [...absent.values()].filter(({ removed }) => !removed).map(({ name }) => name) };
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
    if (draft.ownerIds.includes(learnerId))
      throw new SlipwayError('You teach this class. To see it as a learner, use a private window.', 'conflict');
    const other = enrolledIn(draft).find((each) => each.learnerId === learnerId);
    if (other) throw new SlipwayError(`You are in this class already, as ${other.name}. Log out first.`, 'conflict');
    // A place that they were removed from must not come back as a second one.
    for (const each of draft.students) if (each.learnerId === learnerId) delete each.learnerId;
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
