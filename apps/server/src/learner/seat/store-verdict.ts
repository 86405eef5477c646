import type { Verdict } from '#protocol/verdict';
import { recordVerdict } from '../progress/progress.ts';
import { requireExamTime } from '../progress/self-paced-attempts.ts';
import type { WorkspaceSaver } from '../saved-files/workspace-saver.ts';
import type { Workbench } from '../workbench/workbench.ts';
import type { DrawnLesson, SandboxOptions } from './sandbox-options.ts';

/** Stores a verdict with the assignment's attempt, or else with the learner's own progress. */
export async function storeVerdict(
  verdict: Verdict,
  startedAt: number,
  { workbench, files }: { workbench: Workbench; files: WorkspaceSaver },
  { learners, owner, lesson, attempt, assigned }: SandboxOptions & DrawnLesson,
): Promise<void> {
  if (assigned) {
    // A score that is confirmed from the files is safe only once they are saved.
    const gained = verdict.score > (workbench.grading.recordedScore ?? 0);
    if (gained && lesson?.rebuild && files.unsaved) await files.saveNow();
    return assigned.record(verdict, workbench.id, startedAt);
  }
  // A Check that was pressed in time counts, however long it takes.
  if (lesson) requireExamTime(lesson, attempt, startedAt);
  await learners.update(owner.learnerId, (learner) => {
    if (workbench.lesson) recordVerdict(learner, workbench.lesson, verdict);
  });
}
