// The sleeping sandboxes in a learner's record. There is at most one for each lesson or attempt.

import type { Learner, LearnerRepository, Sleeping } from '../../data/records/learners.ts';
import { sameFiles, type FilesOf } from '../saved-files/lost-files.ts';

export const findSleeping = ({ sleeping }: Learner, files: FilesOf): Sleeping | undefined =>
  sleeping.find((other) => sameFiles(other, files));

/**
 * Adds one, and gives the ids of those that it pushes out. The one for `wanted` is about to be woken, so it neither
 * counts nor goes.
 */
export function addSleeping(learner: Learner, added: Sleeping, most: number, wanted?: FilesOf): string[] {
  const all = [...learner.sleeping, added];
  const current = all.filter((other) => other === added || !sameFiles(other, added));
  const counted = current.filter((other) => !wanted || !sameFiles(other, wanted));
  const tooOld = counted.slice(0, Math.max(0, counted.length - most));
  learner.sleeping = current.filter((other) => !tooOld.includes(other));
  return all.filter((other) => !learner.sleeping.includes(other)).map(({ id }) => id);
}

/** Takes those that match out of the record, and gives their ids. */
export async function takeSleeping(
  learners: LearnerRepository,
  learnerId: string,
  matches: (sleeping: Sleeping) => boolean,
): Promise<string[]> {
  const ids = (await learners.get(learnerId)).sleeping.filter(matches).map(({ id }) => id);
  if (ids.length > 0)
    await learners.update(learnerId, (learner) => {
      learner.sleeping = learner.sleeping.filter(({ id }) => !ids.includes(id));
    });
  return ids;
}
