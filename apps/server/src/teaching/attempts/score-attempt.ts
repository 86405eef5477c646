import { attemptIn, studentIdOf } from '../classes/records.ts';
import type { AttemptOptions } from './attempt-options.ts';
import { confirm, hadErrors } from './confirm-verdict.ts';
import type { OpenAttempt } from './open-attempt.ts';

/** Hands an attempt in, unless that is done, and gives it its score. After a failure it can be called again. */
export async function scoreAttempt(open: OpenAttempt, options: AttemptOptions): Promise<void> {
  const { records, workspaces, supply, rebuildInTurn, signal } = options;
  const submitted = await open.handIn('clock');
  const { lesson, attemptId } = open;
  await open.seat?.end('closed', 'Your work has been submitted.');
  const confirmed =
    submitted.confirmed ?? (lesson.rebuild && (await rebuildInTurn(() => confirm(lesson, submitted, supply, signal))));
  await records.evidence.update(attemptId, (evidence) => {
    Object.assign(evidence, { latest: undefined, earlier: undefined, submitted: { ...submitted, confirmed } });
  });

  const verdict = confirmed ?? submitted.verdict;
  // The assignment as it is now, since the LMS may have named a column during the rebuild.
  const work = await records.rescore(studentIdOf(attemptId), open.assignment, (draft) => {
    const attempt = attemptIn(draft, attemptId);
    attempt.interrupted = (attempt.interrupted && attempt.submission?.by === 'clock') || submitted.cutOff;
    attempt.result = {
      score: verdict.score,
      maxScore: verdict.maxScore,
      questions: lesson.questions.length,
      rightAnswers: lesson.questions.filter(({ id }) => attempt.answers[id]?.correct).length,
      unchecked: hadErrors(verdict),
      workedAt: Object.values(attempt.answers).reduce((last, { at }) => (at > last ? at : last), submitted.at),
    };
    delete attempt.sandboxId;
  });
  open.stored = attemptIn(work, attemptId);
  await workspaces.removeAll(attemptId);
}
