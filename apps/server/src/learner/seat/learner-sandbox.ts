import type { ReadySandbox } from '#protocol/sandbox';
import { LazySaver } from '../../common/lazy-saver.ts';
import { detailsOf, type Log, type LogIds } from '../../common/log.ts';
import type { Settings } from '../../common/settings/schema.ts';
import type { GradingTarget } from '../../course/grading/inspection.ts';
import { prepareSandbox } from '../../course/lessons/prepare.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import type { Attempt, HeldSandbox, LearnerRepository } from '../../data/records/learners.ts';
import type { SavedScreens, ScreenStore } from '../../data/records/screens.ts';
import type { WorkspaceRepository } from '../../data/records/workspaces.ts';
import type { SandboxPool } from '../../runtime/pool/pool.ts';
import type { Sandbox } from '../../runtime/sandbox/driver.ts';
import { LearnerEngine } from '../../runtime/sandbox/learner-engine.ts';
import { progressIn, recordVerdict } from '../progress/progress.ts';
import { attemptIn, currentAttempt, keepAttempt, requireExamTime } from '../progress/self-paced-attempts.ts';
import { forgetSandbox, noteLostFiles } from '../saved-files/lost-files.ts';
import { SaveRetries } from '../saved-files/save-retries.ts';
import { WorkspaceSaver } from '../saved-files/workspace-saver.ts';
import { Lifetime } from '../workbench/lifetime.ts';
import { Workbench } from '../workbench/workbench.ts';
import type { AssignedWork, EndCause } from './assigned-work.ts';

export interface Stores {
  learners: LearnerRepository;
  workspaces: WorkspaceRepository;
  screens: ScreenStore;
}

export interface LearnerSandboxOptions extends Stores {
  /** Read anew for each write, because a guest may log in meanwhile. */
  owner: { readonly learnerId: string; announce(): void };
  lesson: Lesson | undefined;
  assigned?: AssignedWork;
  pool: SandboxPool;
  settings: Settings;
  log: Log;
}

interface Drawn {
  lesson: Lesson | undefined;
  attempt: Attempt | undefined;
}

async function drawFor({ learners, owner, lesson, assigned }: LearnerSandboxOptions): Promise<Drawn> {
  if (assigned) return { lesson: assigned.lesson, attempt: undefined };
  const attempt = lesson && (await currentAttempt(learners, owner.learnerId, lesson));
  return { lesson: attempt ? lesson.forAttempt(attempt) : lesson, attempt };
}

// What a crash of the server can lose of a screen.
const SAVE_SCREENS_MS = 1000;
// After a crash, an attempt's work may count as this much earlier than it was.
const STORE_USE_MS = 15_000;

/** A learner's hold on one sandbox, and all that is stored about it: verdicts, files, screens and its deadline. */
export class LearnerSandbox {
  readonly workbench: Workbench;
  readonly retries: SaveRetries;
  readonly #options: LearnerSandboxOptions;
  readonly #files: WorkspaceSaver;
  readonly #screens = new LazySaver(() => this.#saveScreens(), SAVE_SCREENS_MS);
  #attempt: Attempt | undefined;
  #storedPosition: string;
  #storedUseAt = 0;
  /** If what it holds cannot be saved, it is left running for the next server. */
  #handsOver = false;
  readonly #warn = (error: unknown): void => {
    this.#options.log.warn(detailsOf(error), this.ids);
  };

  /** Sets a fresh sandbox up for the lesson, with the learner's earlier files. On failure the sandbox is discarded. */
  static async begin(sandbox: Sandbox, options: LearnerSandboxOptions, signal: AbortSignal): Promise<LearnerSandbox> {
    const { learners, owner, pool, settings } = options;
    let learnerSandbox: LearnerSandbox | undefined;
    try {
      const { lesson, attempt } = await drawFor(options);
      const subject = await prepareSandbox(sandbox, lesson, signal);
      const started = attempt && { ...attempt, startedAt: attempt.startedAt ?? new Date().toISOString() };
      learnerSandbox = new LearnerSandbox(subject, new Lifetime(settings), { ...options, lesson, attempt: started });
      await learnerSandbox.#files.restore();
      if (lesson?.opensWithStage) await learnerSandbox.workbench.enterStage(1);
      await learnerSandbox.remember();
      await learnerSandbox.#files.tellOfLoss();
      if (lesson && !options.assigned)
        await learners.update(
          owner.learnerId,
          (learner) => (progressIn(learner, lesson.id).openedAt = new Date().toISOString()),
        );
      signal.throwIfAborted();
      await options.assigned?.attach(learnerSandbox.workbench, learnerSandbox.retries);
      return learnerSandbox;
    } catch (error) {
      await (learnerSandbox ? learnerSandbox.end('server') : pool.discard(sandbox.id));
      throw error;
    }
  }

  /** Takes back a sandbox that kept running while the server did not. On failure it is left running. */
  static async resume(held: HeldSandbox, options: LearnerSandboxOptions): Promise<LearnerSandbox> {
    const draw = await drawFor(options);
    const sandbox = options.pool.adopt(held.id);
    // Neither a shell that lingers nor a lost screen is worth losing the sandbox for.
    await sandbox.hangUpTerminals().catch(() => undefined);
    const screens = await options.screens.get(held.id).catch(() => []);
    const subject = {
      sandbox,
      engine: new LearnerEngine(sandbox),
      startingImages: held.startingImages,
      position: structuredClone(held.headway),
    };
    const learnerSandbox = new LearnerSandbox(
      subject,
      new Lifetime(
        options.settings,
        Date.parse(held.startedAt),
        Date.parse(held.expiresAt),
        held.usedAt === undefined ? undefined : Date.parse(held.usedAt),
      ),
      { ...options, ...draw },
      screens,
    );
    learnerSandbox.#files.saved.frozen = held.keepSavedFiles;
    try {
      await learnerSandbox.#files.tellOfLoss();
      await options.assigned?.attach(learnerSandbox.workbench, learnerSandbox.retries);
    } catch (error) {
      await Promise.all([learnerSandbox.workbench.close(), learnerSandbox.#screens.stop()]);
      throw error;
    }
    // The last server may have died before its save.
    learnerSandbox.#files.changed();
    return learnerSandbox;
  }

  private constructor(
    subject: GradingTarget,
    lifetime: Lifetime,
    options: LearnerSandboxOptions & Drawn,
    earlierScreens?: SavedScreens,
  ) {
    const { lesson, attempt, learners, owner, assigned, pool, log } = (this.#options = options);
    this.#attempt = attempt;
    this.workbench = new Workbench({
      subject,
      lesson,
      lifetime,
      earlierScreens,
      record: async (verdict, startedAt) => {
        if (assigned) {
          // A score that is confirmed from the files is safe only once they are.
          const gained = verdict.score > (this.workbench.grading.recordedScore ?? 0);
          if (gained && lesson?.rebuild && this.#files.unsaved) await this.saveFiles();
          return assigned.record(verdict, subject.sandbox.id, startedAt);
        }
        // A Check that was pressed in time counts, however long it takes.
        if (lesson) requireExamTime(lesson, attempt, startedAt);
        await learners.update(owner.learnerId, (learner) => {
          if (this.workbench.lesson) recordVerdict(learner, this.workbench.lesson, verdict);
        });
      },
    });
    this.#files = new WorkspaceSaver(this.workbench, options, () => this.ids);
    this.retries = new SaveRetries({
      isRunning: () => pool.isRunning(subject.sandbox.id),
      onDelay: (error) => {
        log.warn(`A sandbox is kept until its work can be saved. ${detailsOf(error)}`, this.ids);
        owner.announce();
      },
    });
    this.#storedPosition = JSON.stringify(subject.position);
    this.workbench.on('change', () => {
      if (JSON.stringify(subject.position) !== this.#storedPosition) this.remember().catch(this.#warn);
    });
    this.workbench.on('work', () => {
      if (!assigned || Date.now() - this.#storedUseAt < STORE_USE_MS) return;
      this.#storedUseAt = Date.now();
      this.remember().catch(this.#warn);
    });
    this.workbench.on('output', () => {
      this.#screens.changed();
    });
  }

  get assigned(): AssignedWork | undefined {
    return this.#options.assigned;
  }

  get ids(): LogIds {
    return { learner: this.#options.owner.learnerId, sandbox: this.workbench.id, attempt: this.assigned?.attemptId };
  }

  get state(): ReadySandbox {
    const { id, lifetime, grading, worked, terminalNumbers, previews } = this.workbench;
    return {
      phase: 'ready',
      id,
      lessonId: this.#lessonId,
      attemptId: this.assigned?.attemptId,
      secondsLeft: lifetime.secondsLeft,
      idleSecondsLeft: lifetime.idleSecondsLeft,
      extendable: lifetime.extendable,
      unfinished: this.assigned !== undefined || (worked && !this.workbench.completedOnce),
      terminals: terminalNumbers,
      stages: this.workbench.subject.position.stages,
      previews: [...previews.keys()],
      savedWorkspaceMb: this.#options.settings.savedWorkspaceMb,
      filesWarning: this.#files.saved.warning,
      grading,
      troubles: this.workbench.troubles.current,
      overseen: this.workbench.watchers.state,
    };
  }

  /** Stores what `resume` needs. */
  async remember(): Promise<void> {
    const { id, lifetime, subject } = this.workbench;
    this.#storedPosition = JSON.stringify(subject.position);
    await this.#options.learners.update(this.#options.owner.learnerId, (learner) => {
      // A guest's running attempt goes with the sandbox to the account that they log in to.
      if (this.#attempt && this.#lessonId !== null) keepAttempt(learner, this.#lessonId, this.#attempt);
      if (learner.sandbox && learner.sandbox.id !== id) noteLostFiles(learner, learner.sandbox);
      learner.sandbox = {
        id,
        lessonId: this.#lessonId,
        attemptId: this.assigned?.attemptId,
        startedAt: new Date(lifetime.startedAt).toISOString(),
        expiresAt: new Date(lifetime.expiresAt).toISOString(),
        usedAt: new Date(lifetime.usedAt).toISOString(),
        startingImages: subject.startingImages,
        headway: structuredClone(subject.position),
        keepSavedFiles: this.#files.saved.frozen,
      };
    });
  }

  /** Goes on with a lesson that its author has changed. An assignment's attempt keeps the one that it began with. */
  async revise(lesson: Lesson): Promise<void> {
    const earlier = this.workbench.lesson;
    if (this.assigned || lesson.id !== earlier?.id) return;
    const draw = await drawFor({ ...this.#options, lesson });
    if (this.workbench.closed || !draw.lesson) return;
    this.#attempt ??= draw.attempt;
    const withheld = earlier.advice === 'none' && !earlier.exam;
    this.workbench.teach(withheld ? { ...draw.lesson, advice: 'none' } : draw.lesson);
  }

  async extend(): Promise<void> {
    this.workbench.lifetime.extend();
    this.workbench.emit('change');
    await this.remember();
  }

  /** The guest has done nothing here, and the account is part of the way through another attempt, whose files it has. */
  async wouldDisplaceAttemptOf(accountId: string): Promise<boolean> {
    if (!this.#attempt || this.#lessonId === null || this.workbench.worked) return false;
    return attemptIn(await this.#options.learners.get(accountId), this.#lessonId)?.startedAt !== undefined;
  }

  /** Before a guest's sandbox becomes an account's, so that its next save does not replace the account's files. */
  takeInFilesOf(accountId: string): Promise<void> {
    return this.#files.restore(accountId, this.workbench.worked ? 'account-files' : undefined);
  }

  saveFiles(): Promise<void> {
    return this.#files.saveNow();
  }

  /** The learner has asked for its files to be forgotten, so they are not saved again. */
  discardFiles(): void {
    this.#files.discard();
    this.retries.wake();
  }

  /** With `keep`, another server is to follow this one. */
  serverStops(keep: boolean): void {
    this.#handsOver = keep;
    this.retries.serverStops();
  }

  /** Stores all that the next server needs, and lets go of the sandbox, which keeps running. It never fails. */
  async suspend(): Promise<void> {
    await Promise.all([this.#files.stop(), this.#screens.stop()]);
    await this.#saveScreens();
    await this.workbench.close().catch(this.#warn);
    await Promise.all([this.saveFiles(), this.remember().catch(this.#warn)]);
  }

  /** Saves the learner's work, trying again while the sandbox runs, and then destroys it. It never fails. */
  async end(cause: EndCause): Promise<void> {
    const { learners, screens, owner, pool, log } = this.#options;
    const { id } = this.workbench;
    const notGraded = await this.assigned?.leave(this.workbench, cause).then(() => undefined, detailsOf);
    await Promise.all([this.workbench.close().catch(this.#warn), this.#screens.stop()]);
    const notSaved = await this.#files.saveFinally(this.retries, cause === 'stopped');
    if (this.#handsOver && (notGraded ?? notSaved) !== undefined) {
      log.warn('A sandbox is left for the next server, since its work is not saved yet.', this.ids);
      return;
    }
    if (notGraded !== undefined)
      log.error(`A sandbox ended before its last grading was stored. ${notGraded}`, this.ids);
    if (notSaved !== undefined) log.error(`A sandbox ended before its files were saved. ${notSaved}`, this.ids);
    await pool.discard(id);
    await forgetSandbox(learners, owner.learnerId, id, { filesLost: notSaved !== undefined }).catch(this.#warn);
    await screens.remove(id).catch(this.#warn);
  }

  get #lessonId(): string | null {
    return this.#options.lesson?.id ?? null;
  }

  async #saveScreens(): Promise<void> {
    // A full disk is reported by the saves that matter.
    await this.#options.screens.put(this.workbench.id, this.workbench.screens).catch(() => undefined);
  }
}
