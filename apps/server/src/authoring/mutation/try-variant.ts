import { SlipwayError } from '../../common/errors.ts';
import { withLessonSandbox } from '../../course/lessons/prepare.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { fillIn } from '../../course/lessons/values.ts';
import type { SandboxDriver } from '../../runtime/sandbox/driver.ts';
import { mismatchWith } from '../testing/answers.ts';
import { ANSWER_TIMEOUT_SECONDS, gradeAnswer, runLogged, SITTING_SECONDS } from '../testing/run-answer.ts';
import { transcribe, type TrialGroupOptions } from '../testing/trial-group.ts';
import type { Variant } from './variants.ts';

export type VariantOutcome =
  | { kind: 'expected'; warning?: string }
  /** A `surprise` is the wrong verdict. `unchecked` is no verdict at all, which an author cannot settle. */
  | { kind: 'surprise' | 'unchecked'; problem: string; output: string };

// In sandbox time. A script that lacks something may wait for ever for it. One that should pass has the usual limit.
const LACKING_TIMEOUT_SECONDS = 45;

/** Runs one variant in a fresh sandbox, and grades it. */
export async function tryVariant(
  driver: SandboxDriver,
  lesson: Lesson,
  { name, script, expectation }: Variant,
  options: Pick<TrialGroupOptions, 'signal' | 'transcript'>,
): Promise<VariantOutcome> {
  const { signal } = options;
  const seconds = expectation === 'fail' ? LACKING_TIMEOUT_SECONDS : ANSWER_TIMEOUT_SECONDS;
  const late = `the script did not end within ${String(seconds)} seconds`;
  try {
    return await withLessonSandbox(driver, lesson, { signal, seconds: SITTING_SECONDS }, async (subject) => {
      const { timedOut, tail } = await runLogged(lesson, subject, fillIn(script, lesson.drawn), { seconds, signal });
      signal.throwIfAborted();
      if (timedOut && expectation === 'pass') return { kind: 'unchecked', problem: late, output: tail };

      const verdict = await gradeAnswer(lesson, subject, expectation);
      signal.throwIfAborted();
      transcribe(`${lesson.id}: ${name}`, verdict, options);
      const problem = mismatchWith({ expectation }, verdict);
      if (problem === undefined)
        return { kind: 'expected', warning: timedOut ? `${late}, so it was graded unfinished` : undefined };
      const unchecked = verdict.checks.some(({ status }) => status === 'error');
      return { kind: unchecked ? 'unchecked' : 'surprise', problem, output: tail };
    });
  } catch (error) {
    signal.throwIfAborted();
    if (!(error instanceof SlipwayError)) throw error;
    return { kind: 'unchecked', problem: error.message, output: '' };
  }
}
