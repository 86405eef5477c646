import type { HeldSandbox, Learner, LearnerRepository } from '../../data/records/learners.ts';

// A learner's record names their sandbox until its files are safe. So a record that still names one which has gone
// shows a loss, even where the disk was too full to note anything.

/** What a sandbox's files belong to: a lesson, the playground or an attempt. */
export type FilesOf = Pick<HeldSandbox, 'lessonId' | 'attemptId'>;

// Each is dropped once the learner has worked there again. This bounds those that they never go back to.
const MAX_NOTED = 100;

export const filesOf = (purpose: {
  lesson: { id: string } | undefined;
  assigned?: { attemptId: string };
}): FilesOf => ({
  lessonId: purpose.lesson?.id ?? null,
  attemptId: purpose.assigned?.attemptId,
});

export const sameFiles = (a: FilesOf, b: FilesOf): boolean => a.lessonId === b.lessonId && a.attemptId === b.attemptId;

export function noteLostFiles(learner: Learner, { lessonId, attemptId }: FilesOf): void {
  const others = learner.lostFiles.filter((other) => !sameFiles(other, { lessonId, attemptId }));
  learner.lostFiles = [...others, { lessonId, attemptId }].slice(-MAX_NOTED);
}

export const hasLostFiles = ({ lostFiles }: Learner, files: FilesOf): boolean =>
  lostFiles.some((other) => sameFiles(other, files));

export function clearLostFiles(learner: Learner, files: FilesOf): void {
  learner.lostFiles = learner.lostFiles.filter((other) => !sameFiles(other, files));
}

/** Unless the learner has another by now. */
export async function forgetSandbox(
  learners: LearnerRepository,
  learnerId: string,
  sandboxId: string,
  { filesLost }: { filesLost: boolean },
): Promise<void> {
  await learners.update(learnerId, (learner) => {
    if (learner.sandbox?.id !== sandboxId) return;
    if (filesLost) noteLostFiles(learner, learner.sandbox);
    delete learner.sandbox;
  });
}
