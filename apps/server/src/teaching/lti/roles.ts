import type { Class, Student } from '../../data/records/classes.ts';
import type { Coursework } from '../../data/records/coursework.ts';
import { addStudent } from '../classes/enrolment.ts';
import type { Launch } from './claims.ts';

// The LMS has the last word on who teaches. In Moodle's student view an instructor launches as a learner, and nothing
// tells that from someone who has stopped teaching. These change a class in place.

type User = Launch['user'];

export const hasWork = ({ attempts, overrides }: Coursework): boolean => attempts.length + overrides.length > 0;

export const studentFor = ({ students }: Class, { id }: User): Student | undefined =>
  students.find(({ lmsUserId }) => lmsUserId === id);

/**
 * Removes the place that an instructor has had as a learner, unless it holds work from before they taught. No work is
 * erased. Gives the place if it was removed.
 */
export function enrolAsInstructor(klass: Class, user: User, learnerId: string, worked: boolean): Student | undefined {
  if (!klass.ownerIds.includes(learnerId)) klass.ownerIds.push(learnerId);
  const student = studentFor(klass, user);
  if (!student || student.removed || (worked && !student.taught)) return undefined;
  student.removed = true;
  return student;
}

export function enrolAsLearner(klass: Class, user: User, learnerId: string, worked: boolean): Student {
  const { id: lmsUserId, name, email, isTestUser } = user;
  const known = studentFor(klass, user);
  const student = known ?? addStudent(klass, { name, email, lmsUserId });
  if (klass.ownerIds.includes(learnerId) && (!known || known.removed))
    Object.assign(student, { taught: true, unlisted: !worked });
  if (isTestUser) student.unlisted = true;
  klass.ownerIds = klass.ownerIds.filter((id) => id !== learnerId);
  return Object.assign(student, { name, email, learnerId, removed: undefined });
}
