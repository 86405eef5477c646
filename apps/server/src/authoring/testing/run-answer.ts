import { Writable } from 'node:stream';
import type { Verdict } from '#protocol/verdict';
import type { Check } from '../../course/grading/check.ts';
import { Grader } from '../../course/grading/grader.ts';
import type { GradingTarget } from '../../course/grading/inspection.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { runAnswer } from '../../course/lessons/stages.ts';
import type { RunResult } from '../../runtime/sandbox/driver.ts';
import { longestWaitMs } from '../../runtime/sandbox/sandbox-time.ts';
import type { Answer } from './answers.ts';
import type { SlowSolution } from './slow-solution.ts';

export const ANSWER_TIMEOUT_SECONDS = 300;
// Far beyond what any group of trials needs. It ends the sandbox of a test run that has been killed.
export const SITTING_SECONDS = longestWaitMs(1800_000) / 1000;
// The end of a script's output, shown when its answer does not get the verdict that it should.
const LOG_TAIL_CHARACTERS = 1500;

/** Runs an answer's script, and keeps the end of what it prints. */
export async function runLogged(
  lesson: Lesson,
  subject: GradingTarget,
  script: string,
  { seconds, signal }: { seconds: number; signal: AbortSignal },
  slow?: SlowSolution,
): Promise<{ timedOut: boolean; tail: string }> {
  let tail = '';
  const log = new Writable({
    write(chunk: Buffer, _encoding, done): void {
      tail = (tail + chunk.toString()).slice(-LOG_TAIL_CHARACTERS);
      done();
    },
  });
  const limits = { timeoutMs: seconds * 1000, pipeTo: { stdout: log, stderr: log }, signal };
  const run = slow && ((part: string): Promise<RunResult> => slow.run(part, limits));
  const timedOut = script !== '' && (await runAnswer(lesson, subject, script, limits, run)).timedOut;
  return { timedOut, tail };
}

/** One check and all that it waits for. */
function withPrerequisites(checks: Check[], id: string): Check[] {
  const wanted = new Set([id]);
  for (const check of checks.toReversed()) if (wanted.has(check.id)) for (const need of check.needs) wanted.add(need);
  return checks.filter((check) => wanted.has(check.id));
}

/** Grades only as much as it takes to tell whether the expectation is met. */
export async function gradeAnswer(
  lesson: Lesson,
  subject: GradingTarget,
  expectation: Answer['expectation'],
): Promise<Verdict> {
  const checks = typeof expectation === 'string' ? lesson.checks : withPrerequisites(lesson.checks, expectation.check);
  const grader = new Grader({ ...lesson, checks }, subject);
  // An exercise that is plainly not done needs no builds and clones to prove it.
  const glance = expectation === 'fail' ? await grader.grade({ probe: false }) : undefined;
  const plainlyUndone = glance?.checks.some(({ status }) => status === 'failed') && !grader.pending;
  return glance && plainlyUndone ? glance : grader.gradeFinally();
}
