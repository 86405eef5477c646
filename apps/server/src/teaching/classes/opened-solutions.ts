import type { OpenedSolution } from '../../learner/certificates/achievement.ts';
import type { Classes } from './classes.ts';
import type { WorkRecords } from './records.ts';

/** The solutions that a learner has opened in assignments. Each is dated by the start of its attempt. */
export async function solutionsOpenedBy(
  learnerId: string,
  { classes, records }: { classes: Classes; records: WorkRecords },
): Promise<OpenedSolution[]> {
  // A learner can drop an LMS's course by themselves, which must not hide what they have seen.
  const places = classes
    .enrolmentsAt(learnerId)
    .filter(({ student }) => !student.rehearsal && (!student.removed || student.leftLms));
  const work = await Promise.all(places.map(({ student }) => records.coursework.get(student.id)));
  return work
    .flatMap(({ attempts }) => attempts)
    .filter(({ solutionSeen }) => solutionSeen)
    .map(({ lessonId, createdAt }) => ({ lessonId, at: createdAt }));
}
