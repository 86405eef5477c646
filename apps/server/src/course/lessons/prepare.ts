import type { NamedMachine } from '#protocol/machines';
import { withSandbox } from '../../runtime/hosts/reaper.ts';
import { archiveOf } from '../../runtime/images/sources.ts';
import { BUSYBOX, mustRun, outputOf, runScript } from '../../runtime/sandbox/commands.ts';
import type { Sandbox, SandboxDriver } from '../../runtime/sandbox/driver.ts';
import { arrangeMachines, startNewEngine } from '../../runtime/sandbox/machines.ts';
import type { GradingTarget, Machine } from '../grading/inspection.ts';
import { closeEngines, followMachine, targetOf } from '../grading/machines.ts';
import { installImage } from './install-image.ts';
import { machinesOf } from './machines.ts';
import type { Lesson } from './schema.ts';
import { advanceTo } from './stages.ts';

// The learner is watching a spinner meanwhile. This allows for a small image build, in sandbox time.
const SETUP_TIMEOUT_MS = 120_000;

async function setUp(sandbox: Sandbox, lesson: Lesson, machines: NamedMachine[], signal: AbortSignal): Promise<void> {
  const further = machines.slice(1).map(({ number, name }) => ({ name, machine: sandbox.machine(number) }));
  if (further.length > 0) await arrangeMachines(sandbox, machines, { signal });
  await Promise.all(further.map(({ name, machine }) => startNewEngine(machine, name, signal)));
  for (const image of lesson.ownImages) {
    await installImage(image, sandbox, signal);
    for (const { machine } of further) await installImage(image, machine, signal);
  }
  if (lesson.files.length > 0)
    await mustRun(sandbox, [BUSYBOX, 'tar', '-x'], { input: await archiveOf(lesson.files), signal });
  for (const script of lesson.setupScripts) {
    const result = await runScript(sandbox, script, { timeoutMs: SETUP_TIMEOUT_MS, signal });
    outputOf(result, `The setup.sh of \`${lesson.id}\``);
  }
}

/** Turns a fresh sandbox into a lesson's, or the playground's. The caller closes the engines that it returns. */
export async function prepareSandbox(
  sandbox: Sandbox,
  lesson: Lesson | undefined,
  signal: AbortSignal,
): Promise<GradingTarget> {
  const named = machinesOf(lesson).map((name, index) => ({ number: index + 1, name }));
  if (lesson) await setUp(sandbox, lesson, named, signal);
  const machines: Machine[] = [];
  try {
    for (const machine of named) machines.push(await followMachine(sandbox, machine));
    return targetOf(machines, { stages: 0, milestones: [] });
  } catch (error) {
    closeEngines({ machines });
    throw error;
  }
}

/** Runs `work` in a fresh sandbox that is set up for the lesson, or as a playground, and is gone afterwards. */
export function withLessonSandbox<T>(
  driver: SandboxDriver,
  lesson: Lesson | undefined,
  limits: { signal: AbortSignal; seconds: number },
  work: (subject: GradingTarget) => Promise<T>,
): Promise<T> {
  return withSandbox(driver, limits, async (sandbox) => {
    const subject = await prepareSandbox(sandbox, lesson, limits.signal);
    try {
      if (lesson?.opensWithStage) await advanceTo(1, lesson, subject, limits.signal);
      return await work(subject);
    } finally {
      closeEngines(subject);
    }
  });
}
