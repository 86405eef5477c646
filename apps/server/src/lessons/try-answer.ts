import type { Writable } from 'node:stream';
import { Grader } from '../grading/grader.ts';
import { readAnswers } from '../grading/questions.ts';
import { runScript } from '../sandbox/commands.ts';
import type { RunResult, SandboxDriver } from '../sandbox/driver.ts';
import { withSandbox } from '../sandbox/reaper.ts';
import type { Verdict } from '../wire/verdict.ts';
import type { Answer } from './answers.ts';
import { prepareSandbox } from './prepare.ts';
import type { Lesson } from './schema.ts';

// For starting, setting up and grading, on top of the script's own time.
const OVERHEAD_SECONDS = 900;

export interface Trial {
  script: string;
  timeoutSeconds: number;
  /** Takes what the script prints. */
  log: Writable;
  signal: AbortSignal;
  /** Also fail if a typed question has no answer in the sandbox afterwards. */
  withQuestions?: boolean;
}

/** Runs a script as the learner in the lesson's fresh sandbox, then grades what it left. */
export function tryAnswer(
  driver: SandboxDriver,
  lesson: Lesson,
  trial: Trial,
): Promise<{ verdict: Verdict; run: RunResult }> {
  const { script, timeoutSeconds, log, signal } = trial;
  return withSandbox(driver, { signal, seconds: timeoutSeconds + OVERHEAD_SECONDS }, async (sandbox) => {
    const subject = await prepareSandbox(sandbox, lesson, signal);
    try {
      const run = await runScript(sandbox, script, {
        timeoutMs: timeoutSeconds * 1000,
        pipeTo: { stdout: log, stderr: log },
        signal,
      });
      const verdict = await new Grader(lesson.checks, subject).gradeFinally();
      signal.throwIfAborted();
      for (const question of trial.withQuestions ? lesson.questions : []) {
        if (question.kind === 'typed') await readAnswers(question.from, subject);
      }
      return { verdict, run };
    } finally {
      subject.engine.close();
    }
  });
}

/** How a verdict differs from what the answer should get, or undefined if it is as expected. */
export function surprise({ expectation }: Answer, verdict: Verdict): string | undefined {
  const unchecked = verdict.checks.find(({ status }) => status === 'error');
  if (unchecked) return `${unchecked.id}: ${unchecked.message}`;

  if (expectation === 'pass') {
    const failed = verdict.checks.find(({ passed }) => !passed);
    return failed && `should pass, but ${failed.id} says: ${failed.message}`;
  }
  if (verdict.passed) return 'should fail, but passes';
  if (expectation === 'fail') return undefined;

  const result = verdict.checks.find(({ id }) => id === expectation.check);
  if (result?.status === 'failed' && result.message.includes(expectation.says)) return undefined;
  return `${expectation.check} should fail with "${expectation.says}", but ${result?.passed ? 'passes' : `says: ${result?.message ?? ''}`}`;
}
