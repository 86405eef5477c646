// The life of a learner's sandbox: its states, and then its steps in order. docs/architecture.md has the diagram.
// A Seat holds the state and decides when each step runs. It runs them one at a time.

import type { SandboxState } from '#protocol/sandbox';
import { messageOf } from '../../common/errors.ts';
import { detailsOf } from '../../common/log.ts';
import { prepareSandbox } from '../../course/lessons/prepare.ts';
import type { HeldSandbox } from '../../data/records/learners.ts';
import { SWAPPING, type SandboxPool } from '../../runtime/pool/pool.ts';
import type { SandboxSupply } from '../../runtime/pool/supply.ts';
import type { Sandbox } from '../../runtime/sandbox/driver.ts';
import { LearnerEngine } from '../../runtime/sandbox/learner-engine.ts';
import { progressIn } from '../progress/progress.ts';
import { startOver } from '../progress/self-paced-attempts.ts';
import { clearLostFiles, forgetSandbox } from '../saved-files/lost-files.ts';
import { Lifetime } from '../workbench/lifetime.ts';
import type { EndCause } from './assigned-work.ts';
import { LearnerSandbox } from './learner-sandbox.ts';
import { drawLesson, type SandboxOptions } from './sandbox-options.ts';

/** The states of a seat. Each names the phases that the learner's pages see in it. */
export type SeatStatus =
  /** `none` at first, `ended` afterwards, or `resuming` while a sandbox of an earlier server is looked for. */
  | { kind: 'empty'; state: SandboxState }
  /** `waiting` for the engine or for images, `queued` for room, and then `starting`. */
  | Opening
  /** `ready`. */
  | { kind: 'open'; learnerSandbox: LearnerSandbox };

/** A learner's request for a sandbox, until they have one. */
export interface Opening extends Pick<SandboxOptions, 'lesson' | 'assigned'> {
  kind: 'opening';
  /** The learner wants the lesson's original files, and not those that they saved. */
  freshFiles: boolean;
  cancel: AbortController;
  /** It decides the order of the queue. */
  askedAt: number;
  /** In the queue. */
  place?: number;
  /** The sandbox that is being set up, for the log. */
  sandboxId?: string;
}

/** Step 1: waits for the engine, the lesson's images and the learner's turn. Then it runs steps 2 and 3. */
export async function openSandbox(
  opening: Opening,
  previousEnded: Promise<void>,
  supply: SandboxSupply,
  options: SandboxOptions,
): Promise<LearnerSandbox> {
  const { askedAt } = opening;
  const { signal } = opening.cancel;
  const onPlace = (place: number): void => {
    // The learner's own previous sandbox is about to make room.
    if (askedAt === SWAPPING || opening.place === place) return;
    opening.place = place;
    options.owner.announce();
  };
  const pool = await supply.pool(signal, options.lesson?.needsImages);
  // Asking before the previous sandbox has gone is what keeps the learner's place.
  const sandbox = await pool.take(signal, { askedAt, onPlace });
  await previousEnded;
  if (opening.freshFiles) await forgetEarlierWork(options);
  const setUp = (taken: Sandbox): Promise<LearnerSandbox> => {
    opening.sandboxId = taken.id;
    return setUpSandbox(taken, pool, options, signal);
  };
  return setUp(sandbox).catch(async (error: unknown) => {
    // A warm sandbox can be handed out in the seconds before its host's loss is noticed.
    if (!(await sandbox.host?.isLost())) throw error;
    return setUp(await pool.take(signal, { askedAt: SWAPPING }));
  });
}

/**
 * Step 2, only for a learner who starts over: removes their saved files, and draws new values. If the files cannot be
 * removed they come back, with the attempt whose values they hold, which loses nothing.
 */
async function forgetEarlierWork(options: SandboxOptions): Promise<void> {
  const { workspaces, learners, owner, lesson, assigned, log } = options;
  const lessonId = lesson?.id ?? null;
  try {
    await (assigned ? workspaces.removeAll(assigned.attemptId) : workspaces.remove(owner.learnerId, lessonId));
    if (lesson && !assigned) await startOver(learners, owner.learnerId, lesson);
    await learners.update(owner.learnerId, (learner) => {
      clearLostFiles(learner, { lessonId, attemptId: assigned?.attemptId });
    });
  } catch (error) {
    log.warn(messageOf(error), { learner: owner.learnerId, attempt: assigned?.attemptId });
  }
}

/** Step 3: sets a fresh sandbox up for the lesson, with the learner's saved files. On failure it is destroyed. */
async function setUpSandbox(
  sandbox: Sandbox,
  pool: SandboxPool,
  options: SandboxOptions,
  signal: AbortSignal,
): Promise<LearnerSandbox> {
  const { learners, owner, assigned, settings } = options;
  let made: LearnerSandbox | undefined;
  try {
    const { lesson, attempt } = await drawLesson(options);
    const subject = await prepareSandbox(sandbox, lesson, signal);
    const started = attempt && { ...attempt, startedAt: attempt.startedAt ?? new Date().toISOString() };
    made = new LearnerSandbox(subject, new Lifetime(settings), { ...options, pool, lesson, attempt: started });
    await made.files.restore();
    if (lesson?.opensWithStage) await made.workbench.enterStage(1);
    await made.record.save();
    await made.files.reportLoss();
    if (lesson && !assigned)
      await learners.update(
        owner.learnerId,
        (learner) => (progressIn(learner, lesson.id).openedAt = new Date().toISOString()),
      );
    signal.throwIfAborted();
    await assigned?.attach(made.workbench, made.retries);
    return made;
  } catch (error) {
    await (made ? endSandbox(made, 'server') : pool.discard(sandbox.id));
    throw error;
  }
}

// The sandbox is now ready, and the learner works in its Workbench. Steps 4 and 5 happen only across a restart.

/** Step 4: stores all that the next server needs, and lets go of the sandbox, which keeps running. It never fails. */
export async function suspendSandbox({ workbench, files, screens, record, warn }: LearnerSandbox): Promise<void> {
  await Promise.all([files.stop(), screens.stop()]);
  await screens.save();
  await workbench.close().catch(warn);
  await Promise.all([files.saveNow(), record.save().catch(warn)]);
}

/** Step 5: takes back a sandbox that outlived its server. On failure it is left running. */
export async function resumeSandbox(
  held: HeldSandbox,
  pool: SandboxPool,
  options: SandboxOptions,
): Promise<LearnerSandbox> {
  const drawn = await drawLesson(options);
  const sandbox = pool.adopt(held.id);
  // Neither a shell that lingers nor a lost screen is worth losing the sandbox for.
  await sandbox.hangUpTerminals().catch(() => undefined);
  const earlierScreens = await options.screens.get(held.id).catch(() => []);
  const subject = {
    sandbox,
    engine: new LearnerEngine(sandbox),
    startingImages: held.startingImages,
    position: structuredClone(held.headway),
  };
  const usedAt = held.usedAt === undefined ? undefined : Date.parse(held.usedAt);
  const lifetime = new Lifetime(options.settings, Date.parse(held.startedAt), Date.parse(held.expiresAt), usedAt);
  const resumed = new LearnerSandbox(subject, lifetime, { ...options, ...drawn, pool }, earlierScreens);
  const { workbench, files, screens, retries } = resumed;
  files.saved.frozen = held.keepSavedFiles;
  try {
    await files.reportLoss();
    await options.assigned?.attach(workbench, retries);
  } catch (error) {
    await Promise.all([workbench.close(), screens.stop()]);
    throw error;
  }
  // The last server may have died before its save.
  files.changed();
  return resumed;
}

/** Step 6: saves the learner's work, trying again while the sandbox runs, and then destroys it. It never fails. */
export async function endSandbox(ending: LearnerSandbox, cause: EndCause): Promise<void> {
  const { workbench, files, retries, warn } = ending;
  const { learners, screens, owner, assigned, pool, log } = ending.options;
  const notGraded = await assigned?.leave(workbench, cause).then(() => undefined, detailsOf);
  await Promise.all([workbench.close().catch(warn), ending.screens.stop()]);
  const notSaved = await files.saveFinally(retries, cause === 'stopped');
  if (ending.hasNextServer && (notGraded ?? notSaved) !== undefined) {
    log.warn('A sandbox is left for the next server, since its work is not saved yet.', ending.ids);
    return;
  }
  if (notGraded !== undefined)
    log.error(`A sandbox ended before its last grading was stored. ${notGraded}`, ending.ids);
  if (notSaved !== undefined) log.error(`A sandbox ended before its files were saved. ${notSaved}`, ending.ids);
  await pool.discard(workbench.id);
  await forgetSandbox(learners, owner.learnerId, workbench.id, { filesLost: notSaved !== undefined }).catch(warn);
  await screens.remove(workbench.id).catch(warn);
}
