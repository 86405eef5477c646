import { messageOf } from '../../common/errors.ts';
import type { CachedRecord } from '../../data/cached-records.ts';
import type { Assignment, Class } from '../../data/records/classes.ts';
import type { Coursework } from '../../data/records/coursework.ts';
import type { ClassDependencies } from '../classes/assignments.ts';
import { hasWork } from './roles.ts';

/** Format 1 marked a score as sent when the LMS had refused it as old, and does not say which. So all go again. */
function queueAgain(work: Coursework, assignments: Assignment[]): void {
  const scored = [...work.attempts.filter(({ result }) => result), ...work.overrides];
  // Another server may have done this already.
  const known = Object.keys(work.columns ?? {});
  for (const { id, lineItems } of assignments) {
    const unknown = lineItems.filter((lineItem) => !known.includes(lineItem));
    if (unknown.length === 0 || !scored.some(({ assignmentId }) => assignmentId === id)) continue;
    for (const lineItem of unknown) (work.columns ??= {})[lineItem] = { holdsScore: true };
    work.unsent[id] ??= { changedAt: new Date().toISOString(), repeat: true };
  }
}

/**
 * The part of a class's migration from format 1 that needs its learners' work. Call it before unsent scores are taken
 * up. A learner whose record cannot be read or written is left for the next start.
 */
export async function finishUpgrade(
  klass: CachedRecord<Class>,
  { records, log }: Pick<ClassDependencies, 'records' | 'log'>,
): Promise<void> {
  if (!klass.value.toUpgrade) return;
  /** By student: whether they have work. */
  const done = new Map<string, boolean>();
  for (const studentId of klass.value.toUpgrade) {
    try {
      const work = await records.coursework.update(studentId, (draft) => {
        queueAgain(draft, klass.value.assignments);
      });
      done.set(studentId, hasWork(work));
    } catch (error) {
      log.error(`A learner's scores are not upgraded yet. ${messageOf(error)}`, {
        class: klass.value.id,
        student: studentId,
      });
    }
  }
  const finish = (draft: Class): void => {
    // An instructor's place with no work is left over from the LMS's student view.
    for (const student of draft.students)
      if (done.get(student.id) === false && draft.ownerIds.includes(student.learnerId ?? '')) student.removed = true;
    draft.toUpgrade = draft.toUpgrade?.filter((id) => !done.has(id));
    if (!draft.toUpgrade?.length) delete draft.toUpgrade;
  };
  await klass.update(finish).catch((error: unknown) => {
    log.warn(`A class's upgrade is repeated at the next start. ${messageOf(error)}`, { class: klass.value.id });
  });
}
