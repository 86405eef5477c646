import type { Assignment, Class } from '../../data/records/classes.ts';
import type { Classes } from '../classes/classes.ts';
import { LmsError } from './lms-error.ts';

// When an LMS copies a course, its links still name the assignments of the earlier course.

/** The assignment that a link names, or else the class's copy of that. */
export const linkedIn = ({ assignments }: Class, linkedId: string): Assignment | undefined =>
  assignments.find(({ id }) => id === linkedId) ?? assignments.find(({ copiedFrom }) => copiedFrom?.includes(linkedId));

/** For a link that leads to nothing in its own class. Passes only if it is a copied link, which this person can repair. */
export function requireRepairable(classes: Classes, linkedId: string, mayRepair: boolean): void {
  const copied = classes.all.some(({ value }) => linkedIn(value, linkedId));
  if (copied && mayRepair) return;
  throw new LmsError(
    'assignment-missing',
    copied
      ? 'This link was copied from another course, and is not ready yet. An instructor must open it first.'
      : 'This link leads to an assignment that was deleted, or belongs to another course. The instructor can pick it again in the LMS.',
    'not-found',
  );
}
