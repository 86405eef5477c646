import type { Class, Student } from '../../data/records/classes.ts';
import type { Coursework } from '../../data/records/coursework.ts';
import { markForResend } from '../classes/assignments.ts';
import { addStudent } from '../classes/enrolment.ts';
import { storedRoleIn } from '../staff/roles.ts';
import { giveLmsRole, hasLmsRole, takeLmsRole } from './lms-staff.ts';
import { placeholderName, type LmsUser } from './lms-user.ts';

// The LMS has the last word on who teaches. In Moodle's student view an instructor launches as a learner, and nothing
// tells that from someone who has stopped teaching. These change a class in place.

export const hasWork = ({ attempts, overrides }: Coursework): boolean => attempts.length + overrides.length > 0;

export const studentFor = ({ students }: Class, { id }: LmsUser): Student | undefined =>
  students.find(({ lmsUserId }) => lmsUserId === id);

/** An LMS's privacy settings can hide from its list what a launch gives. So a missing detail erases nothing. */
export function takeDetails(student: Student, { id, name, email, login, studentNumber }: LmsUser): Student {
  const hasName = name !== placeholderName(id) && (name !== email || student.name === placeholderName(id));
  if (hasName) student.name = name;
  if (email) student.email = email;
  if (login) student.login = login;
  if (studentNumber) student.studentNumber = studentNumber;
  return student;
}

export const addLmsStudent = (klass: Class, user: LmsUser): Student =>
  takeDetails(addStudent(klass, { name: user.name, email: '', lmsUserId: user.id }), user);

/** Their scores are sent again, since an LMS may delete the grades of someone who leaves. */
export function bringBack(klass: Class, student: Student): void {
  if (student.removed) for (const assignment of klass.assignments) markForResend(assignment, [student]);
  delete student.removed;
  delete student.leftLms;
}

/**
 * Removes the place that a teacher or a teaching assistant has had as a learner, unless it holds work from before they
 * taught. No work is erased. Gives the place if it was removed.
 */
export function enrolAsStaff(klass: Class, user: LmsUser, learnerId: string, worked: boolean): Student | undefined {
  giveLmsRole(klass, user.id, learnerId, user.role);
  const student = studentFor(klass, user);
  if (!student || (worked && !student.taught)) return undefined;
  delete student.leftLms;
  if (student.removed) return undefined;
  student.removed = true;
  return student;
}

export function enrolAsLearner(klass: Class, user: LmsUser, learnerId: string, worked: boolean): Student {
  const known = studentFor(klass, user);
  const student = known ? takeDetails(known, user) : addLmsStudent(klass, user);
  if (hasLmsRole(klass, learnerId) && (!known || known.removed))
    Object.assign(student, { taught: true, unlisted: !worked });
  takeLmsRole(klass, learnerId);
  // Someone who was invited to the staff can mark work, and so is not listed among those who are marked.
  if (user.isTestUser || storedRoleIn(klass, learnerId)) student.unlisted = true;
  else if (!student.taught) delete student.unlisted;
  bringBack(klass, student);
  return Object.assign(student, { learnerId });
}
