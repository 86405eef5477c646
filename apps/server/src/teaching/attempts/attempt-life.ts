// The life of an attempt at an assignment: its steps in order. docs/architecture.md has the diagram.
//
//   State       What the store has by then          The phase in the API
//   open        the attempt, and its pinned lesson  open
//   submitted   the attempt's `submission`          grading
//   collected   the evidence's `submitted`          grading
//   scored      the attempt's `result`              graded
//
// Each state is stored before the next step begins, so any step can be run again after a failure or a crash.
// OpenAttempts decides when each step runs.

import { SlipwayError } from '../../common/errors.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { newAttempt, type GradedAttempt } from '../../data/records/coursework.ts';
import type { Submitted } from '../../data/records/evidence.ts';
import { nextAttempt } from '../../learner/progress/self-paced-attempts.ts';
import type { Enrolment } from '../classes/classes.ts';
import { attemptIn, newAttemptId, studentIdOf } from '../classes/records.ts';
import { isRehearsedBy } from '../classes/rehearsal-places.ts';
import type { AttemptOptions } from './attempt-options.ts';
import { confirm, hadErrors } from './confirm-verdict.ts';
import { findingsOf } from './findings.ts';
import type { OpenAttempt } from './open-attempt.ts';

export type Submitter = 'learner' | 'clock';

/** Step 1, to open: draws the attempt's values and pins its lesson. `open` may refuse it before it is stored. */
export async function startAttempt(
  { klass, student }: Enrolment,
  { assignmentId, lessonId, previous }: { assignmentId: string; lessonId: string; previous: GradedAttempt | undefined },
  { course, pins, records }: AttemptOptions,
  open: (attempt: GradedAttempt, lesson: Lesson) => OpenAttempt,
): Promise<OpenAttempt> {
  const lesson = course.get(lessonId);
  const attempt = newAttempt({
    ...nextAttempt(lesson, previous),
    id: newAttemptId(student.id),
    assignmentId,
    lessonId,
    pin: await pins.pin(klass.value.id, lesson),
    createdAt: new Date().toISOString(),
    interrupted: true,
  });
  const opened = open(attempt, lesson);
  await records.coursework.update(student.id, ({ attempts }) => attempts.push(attempt));
  return opened;
}

// Step 2, while it is open: the learner works, in one sandbox after another. OpenAttempt follows those sandboxes. It
// starts the clock when the first is ready, and BestWork stores the best verdict and files that any of them reached.

/** Step 3, from open to submitted: stops the learner's input and stores the time. Then it runs step 4. */
export async function submitAttempt(open: OpenAttempt, by: Submitter, options: AttemptOptions): Promise<Submitted> {
  if (open.seat?.state.phase === 'resuming')
    throw new SlipwayError('Slipway has restarted, and is bringing your sandbox back. Try again in a moment.');
  open.workbench?.seal();
  await open.load();
  await open.noticeLoss();
  const [now, deadline] = [Date.now(), open.deadline];
  const at = open.stored.submission?.at ?? new Date(Math.min(now, deadline)).toISOString();
  const byArchiving = now >= deadline && at === open.klass.value.archivedAt;
  await open.update((attempt) => {
    attempt.submission ??= { at, by: now >= deadline ? 'clock' : by };
    // The learner had no warning. This is stored now, since the class may be restored before the attempt is graded.
    if (byArchiving) attempt.interrupted = true;
  });
  const evidence = await options.records.evidence.get(open.attemptId);
  const submitted = evidence.submitted ?? (await collectWork(open, at, options));
  open.closed = true;
  return submitted;
}

/** Step 4, from submitted to collected: grades the sandbox once more, and stores the best work and the recording. */
async function collectWork(open: OpenAttempt, at: string, { records }: AttemptOptions): Promise<Submitted> {
  const { final, cutOff } = await open.gradeLastSandbox();
  const submitted = { ...(await open.best.collect(final, at)), cutOff };
  await open.recorder?.save();
  await open.activity.save();
  await records.evidence.update(open.attemptId, (draft) => (draft.submitted = submitted));
  return submitted;
}

/** Step 5, from collected to scored. It first runs steps 3 and 4, unless they are done. */
export async function scoreAttempt(open: OpenAttempt, options: AttemptOptions): Promise<void> {
  const { records, workspaces, supply, rebuildInTurn, signal } = options;
  const submitted = await open.submit('clock');
  const { lesson, attemptId } = open;
  await open.seat?.end('closed', 'Your work has been submitted.');
  const confirmed =
    submitted.confirmed ?? (lesson.rebuild && (await rebuildInTurn(() => confirm(lesson, submitted, supply, signal))));
  await records.evidence.update(attemptId, (evidence) => {
    Object.assign(evidence, { latest: undefined, earlier: undefined, submitted: { ...submitted, confirmed } });
  });

  const verdict = confirmed ?? submitted.verdict;
  // The assignment as it is now, since the LMS may have named a column during the rebuild.
  const { assignment } = open;
  const studentId = studentIdOf(attemptId);
  // A rehearsal's score goes to no column.
  const lineItems = isRehearsedBy(assignment, studentId) ? [] : assignment.lineItems;
  const work = await records.rescore(studentId, { ...assignment, lineItems }, (draft) => {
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
    attempt.findings = findingsOf(verdict);
    delete attempt.sandboxId;
  });
  open.stored = attemptIn(work, attemptId);
  await workspaces.removeAll(attemptId);
  await open.removeSleepingSandbox();
}
