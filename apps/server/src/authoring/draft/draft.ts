import { setTimeout as sleep } from 'node:timers/promises';
import type { CheckResult } from '#protocol/verdict';
import { SlipwayError } from '../../common/errors.ts';
import { parseYaml } from '../../common/text/yaml.ts';
import { checksFileSchema } from '../../course/grading/checks-file.ts';
import { Grader, SETTLE_MS } from '../../course/grading/grader.ts';
import { Inspection, nameOf, type GradingTarget } from '../../course/grading/inspection.ts';
import { withLessonSandbox } from '../../course/lessons/prepare.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { runAnswer } from '../../course/lessons/stages.ts';
import { fillIn } from '../../course/lessons/values.ts';
import { lastLines } from '../../runtime/engine/host-command.ts';
import { awaitIdle } from '../../runtime/sandbox/commands.ts';
import type { SandboxDriver } from '../../runtime/sandbox/driver.ts';
import type { Change, Proposal } from './change.ts';
import { checksText, generalise, keepOnly } from './checks-text.ts';
import { containerProposals, isNamed } from './containers.ts';
import { composeProposals, fileProposals, imageProposals, networkProposals, volumeProposals } from './resources.ts';
import { takeSnapshot } from './snapshot.ts';

const SOLUTION_SECONDS = 300;
const SANDBOX_SECONDS = 1800;
const MAX_OUTPUT_BYTES = 16 * 1024 * 1024;

export interface Draft {
  checks: Proposal[];
  /** What the solution did that no check covers, and why. */
  leftOut: string[];
}

async function solve(lesson: Lesson, subject: GradingTarget, signal: AbortSignal): Promise<void> {
  const { exitCode, timedOut, stderr } = await runAnswer(lesson, subject, lesson.solutionScript ?? '', {
    timeoutMs: SOLUTION_SECONDS * 1000,
    maxOutputBytes: MAX_OUTPUT_BYTES,
    signal,
  });
  if (timedOut || exitCode !== 0) {
    const ending = timedOut
      ? 'did not end. Does it run a container without -d?'
      : `exited with code ${String(exitCode)}.`;
    throw new SlipwayError(`The solution.sh of \`${lesson.id}\` ${ending}\n${lastLines(stderr.toString())}`.trim());
  }
  await awaitIdle(subject.sandbox);
  await sleep(SETTLE_MS);
}

async function propose(lesson: Lesson, subject: GradingTarget, signal: AbortSignal): Promise<Draft> {
  const before = await takeSnapshot(subject);
  await solve(lesson, subject, signal);
  const after = await takeSnapshot(subject);
  const change: Change = { before, after, inspection: new Inspection(subject), solution: lesson.solutionScript ?? '' };
  const proposals = [
    ...fileProposals(change),
    ...(await imageProposals(change)),
    ...(await volumeProposals(change)),
    ...composeProposals(change),
    ...(await containerProposals(change)),
    ...networkProposals(change),
  ];
  const unnamed = after.containers.filter((container) => !isNamed(container, change));
  return {
    checks: generalise(proposals, lesson.drawn),
    leftOut: [
      ...unnamed.map(
        (container) =>
          `The container of \`${container.Config.Image}\`: Docker named it \`${nameOf(container)}\`. Give it a --name.`,
      ),
      ...subject.machines
        .slice(1)
        .map(
          ({ name }) =>
            `The machine \`${name}\`: a draft looks only at the first. Add checks with \`machine: ${name}\`.`,
        ),
    ],
  };
}

async function grade(
  proposals: Proposal[],
  { drawn }: Lesson,
  subject: GradingTarget,
  final: boolean,
): Promise<CheckResult[]> {
  // Each stands alone, so that one which fails hides nothing about the others.
  const alone = proposals.map((proposal) => ({ ...proposal, needs: undefined }));
  const { checks } = parseYaml(fillIn(checksText(alone), drawn), checksFileSchema, 'the draft');
  const grader = new Grader({ checks, advice: 'none' }, subject);
  return (await (final ? grader.gradeFinally() : grader.grade({ probe: false }))).checks;
}

/** Keeps what is false at the start and true after the solution, in a second sandbox with other values. */
async function keepVerifiedChecks(
  draft: Draft,
  lesson: Lesson,
  subject: GradingTarget,
  signal: AbortSignal,
): Promise<Draft> {
  const valid = draft.checks.filter((proposal) => {
    const filled: unknown = JSON.parse(fillIn(JSON.stringify({ ...proposal, needs: undefined }), lesson.drawn));
    return checksFileSchema.safeParse({ checks: [filled] }).success;
  });
  if (valid.length === 0) return { ...draft, checks: [] };
  const atStart = await grade(valid, lesson, subject, false);
  await solve(lesson, subject, signal);
  const atEnd = await grade(valid, lesson, subject, true);
  const passes = (results: CheckResult[], id: string): boolean =>
    results.some((result) => result.id === id && result.passed);
  // Any port may not speak HTTP, and any Dockerfile may be another image's. Those were only guesses.
  const surprising = draft.checks.filter(({ id, kind }) => !passes(atEnd, id) && kind !== 'http' && kind !== 'build');
  return {
    checks: keepOnly(draft.checks, (id) => passes(atEnd, id) && !passes(atStart, id)),
    leftOut: [...draft.leftOut, ...surprising.map(({ title }) => `${title}: it did not hold in a second run.`)],
  };
}

/** The checks that describe what a lesson's solution does. */
export async function draftChecks(driver: SandboxDriver, lesson: Lesson, signal: AbortSignal): Promise<Draft> {
  const limits = { signal, seconds: SANDBOX_SECONDS };
  const first = lesson.forAttempt({ seed: 'draft' });
  const second = lesson.forAttempt({ seed: 'proof', fault: first.fault });
  const draft = await withLessonSandbox(driver, first, limits, (subject) => propose(first, subject, signal));
  return withLessonSandbox(driver, second, limits, (subject) => keepVerifiedChecks(draft, second, subject, signal));
}
