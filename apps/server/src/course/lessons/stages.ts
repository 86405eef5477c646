import { mustRun, outputOf, QUICK_TIMEOUT_MS, runScript, TOOLBOX } from '../../runtime/sandbox/commands.ts';
import type { RunOptions, RunResult, Sandbox } from '../../runtime/sandbox/driver.ts';
import { longestWaitMs } from '../../runtime/sandbox/sandbox-time.ts';
import { Grader } from '../grading/grader.ts';
import type { GradingTarget } from '../grading/inspection.ts';
import type { Lesson, Stage } from './schema.ts';

// With no learner to read meanwhile, an answer would overtake a stage's scripts. One that starts a server never ends.
const BACKGROUND_WAIT_SECONDS = 20;
const FOREGROUND_WAIT_MS = 120_000;

/** In an answer, this line presses Check and then goes on to the next stage. */
const CONTINUE = /^# continue *$/m;

/** What a script changes in its shell should last, unless it could end that shell or is not for one. */
function commandFor(path: string, script: string): string {
  return /^#!(?!.*\b(ba)?sh\b)|\b(exit|exec +[^-\s])|^[ \t]*set +(-[a-z]*[eu]|-o)/m.test(script)
    ? path
    : `source ${path}`;
}

/** Starts a stage's background script, and gives the command that runs its foreground one. Stages count from 1. */
export async function startStage(
  sandbox: Sandbox,
  { background, foreground }: Stage,
  number: number,
  waitSeconds = 0,
): Promise<string | undefined> {
  const path = `/var/lib/slipway/stage-${String(number)}`;
  const save = `${TOOLBOX}/stage-script`;
  if (background !== undefined) {
    // The tool would count by the wall clock, so the wait is ended from here. The script goes on in its own session.
    const longestSeconds = waitSeconds && longestWaitMs(waitSeconds * 1000) / 1000;
    const result = await sandbox.run([save, `${path}-background`, String(longestSeconds)], {
      input: background,
      timeoutMs: waitSeconds * 1000 || QUICK_TIMEOUT_MS,
    });
    if (!result.timedOut || waitSeconds === 0) outputOf(result, "Starting a stage's script");
  }
  if (foreground === undefined) return undefined;
  await mustRun(sandbox, [save, path], { input: foreground });
  return commandFor(path, foreground);
}

/** Starts every stage up to this one, where there is no terminal. */
export async function advanceTo(
  last: number,
  { stages }: Lesson,
  { sandbox, position }: GradingTarget,
  signal: AbortSignal | undefined,
): Promise<void> {
  for (const stage of stages.slice(position.stages, last)) {
    // The two run side by side, and the foreground one usually waits for the other.
    const waitSeconds = stage.foreground === undefined ? BACKGROUND_WAIT_SECONDS : 0;
    const command = await startStage(sandbox, stage, ++position.stages, waitSeconds);
    if (command) await runScript(sandbox, command, { timeoutMs: FOREGROUND_WAIT_MS, signal });
  }
}

/** Runs an answer as the learner. Its last part has every stage, so one that never continues has them from the start. */
export async function runAnswer(
  lesson: Lesson,
  subject: GradingTarget,
  script: string,
  options: Omit<RunOptions, 'input'>,
  run = (part: string): Promise<RunResult> => runScript(subject.sandbox, part, options),
): Promise<RunResult> {
  const parts = script.split(CONTINUE);
  const last = parts.pop() ?? '';
  for (const part of parts) {
    const result = await run(part);
    if (result.timedOut) return result;
    await new Grader(lesson, subject).gradeFinally();
    await advanceTo(subject.position.stages + 1, lesson, subject, options.signal);
  }
  await advanceTo(lesson.stages.length, lesson, subject, options.signal);
  return run(last);
}
