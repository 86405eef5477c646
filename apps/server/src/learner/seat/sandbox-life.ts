// The life of a learner's sandbox: its states, and then its steps in order. docs/architecture.md has the diagram.
// A Seat holds the state and decides when each step runs. It runs them one at a time.

import { ONLY_MACHINE } from '#protocol/machines';
import type { SandboxState } from '#protocol/sandbox';
import { messageOf } from '../../common/errors.ts';
import { detailsOf } from '../../common/log.ts';
import { targetOf } from '../../course/grading/machines.ts';
import { prepareSandbox } from '../../course/lessons/prepare.ts';
import type { HeldSandbox } from '../../data/records/learners.ts';
import type { Departure } from '../../runtime/pool/departures.ts';
import type { SandboxPool } from '../../runtime/pool/pool.ts';
import { SWAPPING, type TakeOptions } from '../../runtime/pool/queue.ts';
import type { SandboxSupply } from '../../runtime/pool/supply.ts';
import { NotAsleepError, type Sandbox } from '../../runtime/sandbox/driver.ts';
import { LearnerEngine } from '../../runtime/sandbox/learner-engine.ts';
import { progressIn } from '../progress/progress.ts';
import { startOver } from '../progress/self-paced-attempts.ts';
import { clearLostFiles, filesOf, forgetSandbox } from '../saved-files/lost-files.ts';
import { notWokenNotice } from '../sleep/notice.ts';
import { findSleeping } from '../sleep/sleeping-list.ts';
import { Lifetime } from '../workbench/lifetime.ts';
import type { EndCause } from './assigned-work.ts';
import { LearnerSandbox } from './learner-sandbox.ts';
import { drawLesson, type SandboxOptions } from './sandbox-options.ts';
import { dropReplacedSleep, prepareSleep, recordSleep, wakeUp } from './sandbox-sleep.ts';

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
  /** They want their sleeping sandbox for it, if they have one. */
  wake: boolean;
  /** Their previous sandbox is that very one, and may not be in their record yet. */
  followsSleep?: boolean;
  cancel: AbortController;
  /** It decides the order of the queue. */
  askedAt: number;
  /** In the queue for room, and in that for a turn to be started. */
  place?: number;
  placeToStart?: number;
  waking?: boolean;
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
  const { learners, owner, lesson } = options;
  const { signal } = opening.cancel;
  const pool = await supply.pool(signal, lesson?.needsImages);
  const take = async (askedAt: number, wakes?: string): Promise<Sandbox> => {
    // Asking before the previous sandbox has gone is what keeps the learner's place.
    const sandbox = await pool.take(signal, { askedAt, wakes, onPlace: placeReporter(opening, owner) });
    opening.sandboxId = sandbox.id;
    await previousEnded;
    return sandbox;
  };
  const setUp = (sandbox: Sandbox, woken = false): Promise<LearnerSandbox> =>
    setUpSandbox(sandbox, pool, { ...options, signal, woken });

  if (opening.followsSleep) await previousEnded;
  const sleeping = opening.wake ? findSleeping(await learners.get(owner.learnerId), filesOf(options)) : undefined;
  let sleepNotice: string | undefined;
  if (sleeping) {
    opening.waking = true;
    owner.announce();
    try {
      return await setUp(await take(opening.askedAt, sleeping.id), true);
    } catch (error) {
      // A new sandbox would remove the sleeping one. After any other failure, only the learner may choose that.
      if (!(error instanceof NotAsleepError)) throw error;
      opening.waking = false;
      sleepNotice = notWokenNotice(error.message);
    }
  }

  const sandbox = await take(opening.askedAt);
  if (opening.freshFiles) await forgetEarlierWork(options);
  const fresh = await setUp(sandbox).catch(async (error: unknown) => {
    // A warm sandbox can be handed out in the seconds before its host's loss is noticed.
    if (!(await sandbox.host?.isLost())) throw error;
    return setUp(await take(SWAPPING));
  });
  fresh.sleepNotice = sleepNotice;
  return fresh;
}

function placeReporter(opening: Opening, owner: SandboxOptions['owner']): TakeOptions['onPlace'] {
  return (forRoom, forStart) => {
    // The learner's own previous sandbox is about to make room.
    const place = opening.askedAt === SWAPPING ? 0 : forRoom;
    if (opening.place === place && opening.placeToStart === forStart) return;
    Object.assign(opening, { place, placeToStart: forStart });
    owner.announce();
  };
}

/**
 * Step 2, only for a learner who starts over: removes their saved files, and draws new values. If the files cannot be
 * removed they come back, with the attempt whose values they hold, which loses nothing.
 */
async function forgetEarlierWork(options: SandboxOptions): Promise<void> {
  const { workspaces, learners, owner, lesson, assigned, log } = options;
  const files = filesOf(options);
  try {
    await (assigned ? workspaces.removeAll(assigned.attemptId) : workspaces.remove(owner.learnerId, files.lessonId));
    if (lesson && !assigned) await startOver(learners, owner.learnerId, lesson);
    await learners.update(owner.learnerId, (learner) => {
      clearLostFiles(learner, files);
    });
  } catch (error) {
    log.warn(messageOf(error), { learner: owner.learnerId, attempt: assigned?.attemptId });
  }
}

/**
 * Step 3: sets a fresh sandbox up for the lesson, with the learner's saved files, or starts the programs of a woken one.
 * On failure it is destroyed, and a woken one stays asleep.
 */
async function setUpSandbox(
  sandbox: Sandbox,
  pool: SandboxPool,
  { signal, woken: afterSleep, ...options }: SandboxOptions & { signal: AbortSignal; woken: boolean },
): Promise<LearnerSandbox> {
  const { learners, owner, assigned, settings } = options;
  let made: LearnerSandbox | undefined;
  try {
    const { lesson, attempt } = await drawLesson(options);
    const woken = afterSleep ? await wakeUp(sandbox, { lesson, attempt }, signal) : undefined;
    const subject = woken?.subject ?? (await prepareSandbox(sandbox, lesson, signal));
    const started = attempt && { ...attempt, startedAt: attempt.startedAt ?? new Date().toISOString() };
    // No screen outlasts a sleep, but the sandbox counts as one that has been worked in.
    const screens = woken && [];
    made = new LearnerSandbox(subject, new Lifetime(settings), { ...options, pool, lesson, attempt: started }, screens);
    made.sleepNotice = woken?.notice;
    await made.files.restore({ afterSleep });
    made.files.saved.frozen ||= woken?.keepSavedFiles ?? false;
    if (lesson?.opensWithStage) await made.workbench.enterStage(1);
    await made.record.save();
    await made.files.reportLoss({ afterSleep });
    if (lesson && !assigned)
      await learners.update(
        owner.learnerId,
        (learner) => (progressIn(learner, lesson.id).openedAt = new Date().toISOString()),
      );
    signal.throwIfAborted();
    await assigned?.attach(made.workbench, made.retries);
    await dropReplacedSleep(options, pool).catch(made.warn);
    return made;
  } catch (error) {
    await (made ? (await endSandbox(made, 'server'))?.finish() : pool.discard(sandbox.id));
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
  const machines = (held.machines ?? [{ ...ONLY_MACHINE, startingImages: held.startingImages }]).map((stored) => {
    const machine = sandbox.machine(stored.number);
    return { ...stored, sandbox: machine, engine: new LearnerEngine(machine) };
  });
  const subject = targetOf(machines, structuredClone(held.headway));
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

/**
 * Step 6: saves the learner's work, trying again while the sandbox runs. Then it hands the sandbox to the pool, to be
 * destroyed or put to sleep. It never fails.
 */
export async function endSandbox(
  ending: LearnerSandbox,
  cause: EndCause,
  sleeps = false,
): Promise<Departure | undefined> {
  const { workbench, files, retries, warn } = ending;
  const { learners, screens, owner, assigned, pool, log } = ending.options;
  const notGraded = await assigned?.leave(workbench, cause).then(() => undefined, detailsOf);
  const fallAsleep = sleeps ? await prepareSleep(ending) : undefined;
  await Promise.all([workbench.close().catch(warn), ending.screens.stop()]);
  const notSaved = await files.saveFinally(retries, cause === 'stopped');
  if (ending.hasNextServer && (notGraded ?? notSaved) !== undefined) {
    log.warn('A sandbox is left for the next server, since its work is not saved yet.', ending.ids);
    return undefined;
  }
  if (notGraded !== undefined)
    log.error(`A sandbox ended before its last grading was stored. ${notGraded}`, ending.ids);
  if (notSaved !== undefined) log.error(`A sandbox ended before its files were saved. ${notSaved}`, ending.ids);
  const departure = pool.release(workbench.id, fallAsleep);
  if (fallAsleep) await recordSleep(ending).catch(warn);
  await forgetSandbox(learners, owner.learnerId, workbench.id, { filesLost: notSaved !== undefined }).catch(warn);
  await screens.remove(workbench.id).catch(warn);
  return departure;
}
