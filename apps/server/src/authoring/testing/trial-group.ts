import type { Verdict } from '#protocol/verdict';
import { SlipwayError } from '../../common/errors.ts';
import { settingsSchema } from '../../common/settings/schema.ts';
import { Grader } from '../../course/grading/grader.ts';
import type { GradingTarget } from '../../course/grading/inspection.ts';
import { readAnswers } from '../../course/grading/questions.ts';
import { gradeRebuilt } from '../../course/grading/rebuild.ts';
import { withLessonSandbox } from '../../course/lessons/prepare.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import type { SandboxDriver } from '../../runtime/sandbox/driver.ts';
import { packWorkspace } from '../../runtime/workspace/archive.ts';
import { mismatchWith, type Answer } from './answers.ts';
import { followSteps } from './follow-steps.ts';
import type { TrialGroup } from './plan.ts';
import { ANSWER_TIMEOUT_SECONDS, gradeAnswer, runLogged, SITTING_SECONDS } from './run-answer.ts';
import { SlowSolution } from './slow-solution.ts';
import type { Step } from './steps.ts';

const REBUILT_FILES_BYTES = settingsSchema.parse({}).savedWorkspaceMb * 1024 * 1024;

export interface TrialGroupOptions {
  signal: AbortSignal;
  /** `problem` is undefined if the trial went as it should. */
  report(trial: string, problem: string | undefined, warning?: string): void;
  /** What would be a warning is a problem. */
  strict: boolean;
  /** Takes all that the steps print, and every message of the grader's. */
  transcript?: (text: string) => void;
}

/** Runs a group's trials in one fresh sandbox, and reports each. */
export async function runTrialGroup(
  driver: SandboxDriver,
  { lesson, trials, rebuilds }: TrialGroup,
  options: TrialGroupOptions,
): Promise<void> {
  const rebuild = rebuilds ? lesson.rebuild : undefined;
  const rebuildName = `${trials.at(-1)?.name ?? ''}, rebuilt`;
  const waiting = [...trials.map(({ name }) => name), ...(rebuild ? [rebuildName] : [])];
  const limits = { signal: options.signal, seconds: SITTING_SECONDS };
  try {
    const files = await withLessonSandbox(driver, lesson, limits, async (subject) => {
      for (const trial of trials) {
        const slow = 'slowly' in trial && trial.slowly ? new SlowSolution(lesson, subject) : undefined;
        const problem = await ('steps' in trial
          ? trySteps(lesson, subject, trial.steps, options)
          : tryAnswer(lesson, subject, trial, options, slow).finally(() => slow?.close()));
        options.signal.throwIfAborted();
        if (slow && problem && !options.strict) return 'failed-slowly' as const;
        waiting.shift();
        const warning = slow && describeMistakes(slow);
        if (options.strict) options.report(trial.name, [problem, warning].filter(Boolean).join('\n') || undefined);
        else options.report(trial.name, problem, warning);
      }
      return rebuild && packWorkspace(subject.sandbox, REBUILT_FILES_BYTES);
    });
    if (files === 'failed-slowly') {
      await sitAtOnce(driver, { lesson, trials, rebuilds }, options);
      return;
    }
    if (!rebuild || !files) return;
    const verdict = await withLessonSandbox(driver, lesson, limits, (clean) =>
      gradeRebuilt(lesson, rebuild, clean, files, options.signal),
    );
    transcribe(rebuildName, verdict, options);
    options.report(rebuildName, mismatchWith({ expectation: 'pass' }, verdict));
  } catch (error) {
    if (!(error instanceof SlipwayError)) throw error;
    for (const name of waiting) options.report(name, error.message);
  }
}

/** For a solution that has failed when run slowly. It may rely on its commands following each other at once. */
function sitAtOnce(driver: SandboxDriver, group: TrialGroup, options: TrialGroupOptions): Promise<void> {
  const trials = group.trials.slice(-1).map((trial) => ({ ...trial, slowly: false }));
  const report: TrialGroupOptions['report'] = (trial, problem) => {
    const warns = problem === undefined && trial === trials[0]?.name;
    options.report(trial, problem, warns ? 'it passes only if there is no pause between its commands' : undefined);
  };
  return runTrialGroup(driver, { ...group, trials }, { ...options, report });
}

function describeMistakes({ mistakes }: SlowSolution): string | undefined {
  if (mistakes.size === 0) return undefined;
  return [
    'typed slowly, it would add a mistake to the board of a workshop:',
    ...[...mistakes].map(([cause, message]) => `${cause}: ${message}`),
    "Declare that state under the check's `mistakes`, with `unfinished: true`.",
  ].join('\n');
}

export function transcribe(
  name: string,
  { checks }: Verdict,
  { transcript }: Pick<TrialGroupOptions, 'transcript'>,
): void {
  const failures = checks.filter(({ status }) => status === 'failed');
  for (const { id, mistake, message } of failures)
    transcript?.(`${name}: ${id}${mistake ? ` [${mistake.id}]` : ''}: ${message}`);
}

async function trySteps(
  lesson: Lesson,
  subject: GradingTarget,
  steps: Step[],
  options: TrialGroupOptions,
): Promise<string | undefined> {
  const grader = new Grader(lesson, subject);
  const blamesIn = ({ checks }: Verdict): string[] => checks.flatMap(({ mistake }) => mistake?.advice ?? []);
  const before = blamesIn(await grader.grade({ probe: false }));
  const problems = await followSteps(subject, steps, options);
  if (lesson.checks.length > 0) {
    // What a learner sees without pressing Check.
    const live = await grader.grade({ probe: false });
    transcribe('steps', live, options);
    for (const advice of blamesIn(live).filter((text) => !before.includes(text)))
      problems.push(`following the steps is taken for a mistake: ${advice}`);
    const undone = live.checks.some(({ status }) => status === 'failed');
    const problem = /^# same as: steps$/m.test(lesson.solutionScript ?? '')
      ? undefined
      : mismatchWith({ expectation: 'fail' }, undone ? live : await grader.grade({ probe: true }));
    if (problem) problems.push(`after the steps, the exercise ${problem}`);
  }
  return problems.join('\n') || undefined;
}

async function tryAnswer(
  lesson: Lesson,
  subject: GradingTarget,
  answer: Answer,
  options: TrialGroupOptions,
  slow?: SlowSolution,
): Promise<string | undefined> {
  const { name, script, expectation } = answer;
  const { timedOut, tail } = await runLogged(
    lesson,
    subject,
    script,
    { seconds: ANSWER_TIMEOUT_SECONDS, signal: options.signal },
    slow,
  );
  if (timedOut) return `the script did not end within ${String(ANSWER_TIMEOUT_SECONDS)} seconds\n${tail}`.trimEnd();

  const verdict = await gradeAnswer(lesson, subject, expectation);
  transcribe(name, verdict, options);

  const problem = mismatchWith(answer, verdict);
  if (problem) return `${problem}\n${tail}`.trimEnd();
  for (const question of expectation === 'pass' ? lesson.questions : []) {
    if (question.kind === 'typed' && question.from) await readAnswers(question.from, subject);
  }
  return undefined;
}
