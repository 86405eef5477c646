import type { OwnAssignment, Rehearsal } from '#protocol/term';
import type { Peers } from '../../cluster/peers.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { Course } from '../../course/lessons/course.ts';
import { newRecordId, type CachedRecord } from '../../data/cached-records.ts';
import type { Class, Student } from '../../data/records/classes.ts';
import { withClassLock } from './assignments.ts';
import { assignmentIn, requireNotArchived, type Classes, type Enrolment } from './classes.ts';
import { assignmentsAt } from './own-assignments.ts';
import type { WorkRecords } from './records.ts';
import { closeRehearsals, eraseRehearsals, rehearsedAt, type RehearsalHolders } from './rehearsal-places.ts';

// Staff try an assignment as a learner will. Each person has one rehearsal in a class at most, which bounds the places.

export type RehearsalDependencies = RehearsalHolders & { peers: Pick<Peers, 'exclusively'> };

export const rehearsalPlaceOf = ({ students }: Class, learnerId: string): Student | undefined =>
  students.find((place) => place.rehearsal && !place.removed && place.learnerId === learnerId);

/** Null for any other place. */
export function rehearsalAt({ klass, student }: Enrolment): Rehearsal | null {
  const assignment = rehearsedAt(klass.value, student);
  return assignment ? { classId: klass.value.id, assignmentId: assignment.id } : null;
}

export function rehearsalOf(klass: CachedRecord<Class>, assignmentId: string, learnerId: string): Enrolment {
  const assignment = assignmentIn(klass.value, assignmentId);
  const student = rehearsalPlaceOf(klass.value, learnerId);
  if (student && rehearsedAt(klass.value, student) === assignment) return { klass, student };
  throw new SlipwayError("This rehearsal has ended. Press Rehearse on the class's Assignments tab.", 'not-found');
}

/** Continues their rehearsal of this assignment, unless `again`. Any other that they have in the class ends. */
export async function startRehearsal(
  klass: CachedRecord<Class>,
  assignmentId: string,
  { learnerId, name, again }: { learnerId: string; name: string; again: boolean },
  dependencies: RehearsalDependencies,
): Promise<void> {
  const ended = await withClassLock(klass, dependencies, () =>
    klass.update((draft) => {
      requireNotArchived(draft);
      const assignment = assignmentIn(draft, assignmentId);
      const present = rehearsalPlaceOf(draft, learnerId);
      if (present && !again && rehearsedAt(draft, present) === assignment) return [];
      const closed = closeRehearsals(draft, (place) => place.learnerId === learnerId);
      const id = newRecordId();
      draft.students.push({ id, name, email: '', learnerId, rehearsal: true, unlisted: true });
      assignment.rehearsals = { ...assignment.rehearsals, [id]: new Date().toISOString() };
      return closed;
    }),
  );
  await eraseRehearsals(klass, ended, dependencies);
}

/** Ends someone's rehearsal in a class and erases its work, if they have one. With `assignmentId`, only one of that. */
export async function endRehearsal(
  klass: CachedRecord<Class>,
  learnerId: string,
  dependencies: RehearsalDependencies,
  assignmentId?: string,
): Promise<void> {
  const matches = (place: Student): boolean =>
    place.rehearsal === true &&
    place.learnerId === learnerId &&
    (assignmentId === undefined || rehearsedAt(klass.value, place)?.id === assignmentId);
  if (!klass.value.students.some(matches)) return;
  const ended = await withClassLock(klass, dependencies, () =>
    klass.update((draft) => closeRehearsals(draft, matches)),
  );
  // Outside the lock, since it may wait for a grading, and learners would then wait to start their attempts.
  await eraseRehearsals(klass, ended, dependencies);
}

/** The same in every class. */
export async function endRehearsalsOf(
  learnerId: string,
  dependencies: RehearsalDependencies & { classes: Classes },
): Promise<void> {
  for (const klass of dependencies.classes.all) await endRehearsal(klass, learnerId, dependencies);
}

/** For the export of someone's data. */
export async function rehearsedBy(
  learnerId: string,
  sources: { classes: Classes; records: WorkRecords; course: Course },
): Promise<OwnAssignment[]> {
  const found = sources.classes.all.flatMap((klass) => {
    const student = rehearsalPlaceOf(klass.value, learnerId);
    return student ? [assignmentsAt({ klass, student }, sources)] : [];
  });
  return (await Promise.all(found)).flat();
}
