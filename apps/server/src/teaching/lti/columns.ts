import type { CachedRecord } from '../../data/cached-records.ts';
import type { Assignment, Class } from '../../data/records/classes.ts';
import { markForResend } from '../classes/assignments.ts';
import type { Classes } from '../classes/classes.ts';

// A column of the LMS's gradebook belongs to one assignment: the one that its activity led to at the latest launch.

// An assignment that is linked again gets a new column, and the LMS does not say when it deletes an old one.
const MAX_COLUMNS = 5;

/** A course has a second class if the tool was installed in it again. Its activities keep their columns. */
export function classesOfCourse(classes: Classes, { lms }: Class): CachedRecord<Class>[] {
  return classes.all.filter(
    ({ value }) => lms !== undefined && value.lms?.issuer === lms.issuer && value.lms.contextId === lms.contextId,
  );
}

/** Another assignment that has this column too. Data of format 1 can have one, and does not say which is right. */
export function otherAssignmentWithColumn(
  classes: Classes,
  klass: Class,
  assignmentId: string,
  lineItem: string,
): Assignment | undefined {
  return classesOfCourse(classes, klass)
    .flatMap(({ value }) => value.assignments)
    .find(({ id, lineItems }) => id !== assignmentId && lineItems.includes(lineItem));
}

/** Gives a column to an assignment, which may be in another class, and takes it from all others. Changes `klass`. */
export function giveColumn(klass: Class, assignmentId: string, lineItem: string): void {
  for (const assignment of klass.assignments) {
    assignment.lineItems = assignment.lineItems.filter((other) => other !== lineItem);
    if (assignment.id !== assignmentId) continue;
    assignment.lineItems = [...assignment.lineItems, lineItem].slice(-MAX_COLUMNS);
    // The column lacks this assignment's earlier scores, and may hold another's.
    markForResend(assignment, klass.students);
  }
}
