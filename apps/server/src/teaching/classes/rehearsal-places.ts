import type { CachedRecord } from '../../data/cached-records.ts';
import type { Assignment, Class, Student } from '../../data/records/classes.ts';
import type { WorkRecords } from './records.ts';

// A rehearsal is an unlisted place in the class, which one assignment names in its `rehearsals`.

export interface RehearsalHolders {
  records: WorkRecords;
  openAttempts: { drop: (notice: { studentId: string; message: string }) => Promise<unknown> };
}

export const isRehearsedBy = ({ rehearsals }: Assignment, studentId: string): boolean =>
  rehearsals?.[studentId] !== undefined;

export const rehearsedAt = ({ assignments }: Class, { id }: Student): Assignment | undefined =>
  assignments.find((assignment) => isRehearsedBy(assignment, id));

/**
 * The first step of ending rehearsals, after which none of them starts an attempt. It changes a class in place, and
 * needs the class's lock. Gives their ids, with those of any earlier ones that a crash left half erased.
 */
export function closeRehearsals({ students }: Class, matches: (place: Student) => boolean): string[] {
  const places = students.filter((place) => place.rehearsal && (place.removed === true || matches(place)));
  for (const place of places) place.removed = true;
  return places.map(({ id }) => id);
}

/** The second step. A place goes last, since its work is found through it. */
export async function eraseRehearsals(
  klass: CachedRecord<Class>,
  ids: string[],
  { openAttempts, records }: RehearsalHolders,
): Promise<void> {
  if (ids.length === 0) return;
  for (const studentId of ids) {
    await openAttempts.drop({ studentId, message: 'The rehearsal has ended.' });
    await records.erase(studentId);
  }
  await klass.update((draft) => {
    draft.students = draft.students.filter(({ id }) => !ids.includes(id));
    for (const assignment of draft.assignments) {
      const others = Object.entries(assignment.rehearsals ?? {}).filter(([id]) => !ids.includes(id));
      if (others.length > 0) assignment.rehearsals = Object.fromEntries(others);
      else delete assignment.rehearsals;
    }
  });
}
