// How a learner's sandbox goes to sleep and wakes. sandbox-life.ts says when.

import { messageOf } from '../../common/errors.ts';
import type { GradingTarget } from '../../course/grading/inspection.ts';
import { storedOf, targetOf } from '../../course/grading/machines.ts';
import type { SandboxPool } from '../../runtime/pool/pool.ts';
import { NotAsleepError, type Sandbox, type SandboxDriver } from '../../runtime/sandbox/driver.ts';
import { LearnerEngine } from '../../runtime/sandbox/learner-engine.ts';
import { arrangeMachines } from '../../runtime/sandbox/machines.ts';
import { filesOf, sameFiles, type FilesOf } from '../saved-files/lost-files.ts';
import { listRunning, startAgain, stopPrograms } from '../sleep/containers.ts';
import { wakeNotice } from '../sleep/notice.ts';
import { machinesIn, parseNote, writeNote } from '../sleep/sleep-note.ts';
import { addSleeping, takeSleeping } from '../sleep/sleeping-list.ts';
import type { LearnerSandbox } from './learner-sandbox.ts';
import type { DrawnLesson, SandboxOptions } from './sandbox-options.ts';

/** Stops a sandbox's programs and keeps its disk. It never fails: the learner is told when they return. */
export type FallAsleep = (driver: SandboxDriver) => Promise<void>;

/** Notes what is running, while the workbench is still open. */
export async function prepareSleep({ workbench, files, record, options, ids }: LearnerSandbox): Promise<FallAsleep> {
  const { sandbox, position, machines } = workbench.subject;
  const stopping = await Promise.all(
    machines.map(async (machine) => ({ machine, containers: await listRunning(machine.engine).catch(() => []) })),
  );
  const [first, ...others] = stopping.map(({ machine, containers }) => ({
    ...storedOf(machine),
    running: containers.map(({ id, name, paused, temporary }) => ({ id, name, paused, temporary })),
    events: machine.engine.events,
  }));
  const note = writeNote({
    version: 1,
    seed: record.attempt?.seed,
    position,
    keepSavedFiles: files.saved.frozen,
    startingImages: workbench.subject.startingImages,
    running: first?.running ?? [],
    events: first?.events ?? [],
    ...(others.length > 0 && { name: first?.name, otherMachines: others }),
  });
  return async (driver) => {
    // If they cannot be stopped in good order, they are killed with the sandbox.
    await Promise.allSettled(stopping.map(({ machine, containers }) => stopPrograms(machine.sandbox, containers)));
    await driver.keepDisk(sandbox.id, note).catch((error: unknown) => {
      options.log.warn(`A sandbox could not be put to sleep, and is removed. ${messageOf(error)}`, ids);
    });
  };
}

/** Lists it in its learner's record, and removes the sleeping sandboxes that it pushes out. */
export async function recordSleep({ workbench, options }: LearnerSandbox): Promise<void> {
  const { learners, owner, settings, pool } = options;
  let pushedOut: string[] = [];
  await learners.update(owner.learnerId, (learner) => {
    const added = { id: workbench.id, ...filesOf(options) };
    pushedOut = addSleeping(learner, added, settings.sleepingPerLearner, owner.opening);
  });
  for (const id of pushedOut) void pool.removeSleeping(id);
}

/** The learner has a running sandbox for this lesson or attempt, which takes the place of a sleeping one. */
export async function dropReplacedSleep(options: SandboxOptions, pool: SandboxPool): Promise<void> {
  const matches = (sleeping: FilesOf): boolean => sameFiles(sleeping, filesOf(options));
  for (const id of await takeSleeping(options.learners, options.owner.learnerId, matches)) void pool.removeSleeping(id);
}

export interface WokenSandbox {
  subject: GradingTarget;
  keepSavedFiles: boolean;
  notice: string;
}

/** Starts the machines, engines and containers of a sandbox that has a kept disk. The caller closes the subject's engines. */
export async function wakeUp(
  sandbox: Sandbox,
  { lesson, attempt }: DrawnLesson,
  signal: AbortSignal,
): Promise<WokenSandbox> {
  const note = parseNote(await sandbox.readNote());
  const { seed, position, keepSavedFiles } = note;
  if (seed !== undefined && attempt && seed !== attempt.seed)
    throw new NotAsleepError('It was set up with other names and numbers than you have now.');
  const slept = machinesIn(note);
  if (slept.length > 1) await arrangeMachines(sandbox, slept, { used: slept, signal });
  // All at once, because the managers of a swarm wait for each other.
  const woken = await Promise.all(
    slept.map(async (machine) => ({
      ...machine,
      ...(await startAgain(sandbox.machine(machine.number), machine.running, signal)),
    })),
  );
  const machines = woken.map(({ number, name, startingImages, events, endedAtMs }) => {
    const machine = sandbox.machine(number);
    // The learner did not start those containers, so no check may count that.
    const engine = new LearnerEngine(machine, { events, resumesAtMs: endedAtMs });
    return { number, name, startingImages, sandbox: machine, engine };
  });
  return { subject: targetOf(machines, position), keepSavedFiles, notice: wakeNotice(woken, lesson?.machines) };
}
