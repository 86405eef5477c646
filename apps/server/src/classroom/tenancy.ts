import { messageOf } from '../errors.ts';
import type { Subject } from '../grading/inspection.ts';
import { prepareSandbox } from '../lessons/prepare.ts';
import type { Lesson } from '../lessons/schema.ts';
import type { Sandbox } from '../sandbox/driver.ts';
import { LearnerEngine } from '../sandbox/learner-engine.ts';
import type { SandboxPool } from '../sandbox/pool.ts';
import type { Settings } from '../settings/schema.ts';
import { forgetSandbox, type Attempt, type HeldSandbox, type LearnerRepository } from '../store/learners.ts';
import type { SavedScreens, ScreenStore } from '../store/screens.ts';
import type { WorkspaceRepository } from '../store/workspaces.ts';
import type { ReadySandbox } from '../wire/sandbox.ts';
import { KeptFiles } from '../workspace/kept-files.ts';
import { type AssignedWork } from './assigned-work.ts';
import { attemptIn, currentAttempt, keepAttempt, requireExamTime } from './attempts.ts';
import { LazySaver } from './lazy-saver.ts';
import { Lifetime } from './lifetime.ts';
import { progressIn, recordVerdict } from './progress.ts';
import { Workbench } from './workbench.ts';

export interface Stores {
  learners: LearnerRepository;
  workspaces: WorkspaceRepository;
  screens: ScreenStore;
}

export interface TenancyOptions extends Stores {
  /** Read anew for each write, because a guest may log in meanwhile. */
  tenant: { readonly learnerId: string };
  lesson: Lesson | undefined;
  assigned?: AssignedWork;
  pool: SandboxPool;
  settings: Settings;
  log: (message: string) => void;
}

interface Drawn {
  lesson: Lesson | undefined;
  attempt: Attempt | undefined;
}

async function drawFor({ learners, tenant, lesson, assigned }: TenancyOptions): Promise<Drawn> {
  if (assigned) return { lesson: assigned.lesson, attempt: undefined };
  const attempt = lesson && (await currentAttempt(learners, tenant.learnerId, lesson));
  return { lesson: attempt ? lesson.forAttempt(attempt) : lesson, attempt };
}

// What a sudden death of the sandbox can lose. An orderly end saves everything.
const SAVE_FILES_MS = 15_000;
// What a crash of the server can lose of a screen.
const SAVE_SCREENS_MS = 1000;

/** A learner's hold on one sandbox, and all that is stored about it: verdicts, files, screens and its deadline. */
export class Tenancy {
  readonly workbench: Workbench;
  readonly #options: TenancyOptions;
  readonly #files = new LazySaver(() => this.#saveFiles(), SAVE_FILES_MS);
  readonly #screens = new LazySaver(() => this.#saveScreens(), SAVE_SCREENS_MS);
  readonly #kept: KeptFiles;
  #attempt: Attempt | undefined;
  #storedHeadway: string;
  readonly #log = (error: unknown): void => {
    this.#options.log(messageOf(error));
  };

  /** Sets a fresh sandbox up for the lesson, with the learner's earlier files. On failure the sandbox is discarded. */
  static async begin(sandbox: Sandbox, options: TenancyOptions, signal: AbortSignal): Promise<Tenancy> {
    const { learners, tenant, pool, settings } = options;
    let tenancy: Tenancy | undefined;
    try {
      const { lesson, attempt } = await drawFor(options);
      const subject = await prepareSandbox(sandbox, lesson, signal);
      const started = attempt && { ...attempt, startedAt: attempt.startedAt ?? new Date().toISOString() };
      tenancy = new Tenancy(subject, new Lifetime(settings), { ...options, lesson, attempt: started });
      await tenancy.#kept.restore(tenancy.#filesOwner);
      if (lesson?.opensWithStage) await tenancy.workbench.enterStage(1);
      await tenancy.remember();
      if (lesson && !options.assigned)
        await learners.update(
          tenant.learnerId,
          (learner) => (progressIn(learner, lesson.id).openedAt = new Date().toISOString()),
        );
      signal.throwIfAborted();
      await options.assigned?.attach(tenancy.workbench);
      return tenancy;
    } catch (error) {
      await (tenancy ? tenancy.end() : pool.discard(sandbox.id));
      throw error;
    }
  }

  /** Takes back a sandbox that kept running while the server did not. */
  static async resume(held: HeldSandbox, options: TenancyOptions): Promise<Tenancy> {
    const draw = await drawFor(options);
    const sandbox = options.pool.adopt(held.id);
    // Neither a shell that lingers nor a lost screen is worth losing the sandbox for.
    await sandbox.hangUpTerminals().catch(() => undefined);
    const screens = await options.screens.get(held.id).catch(() => []);
    const subject = {
      sandbox,
      engine: new LearnerEngine(sandbox),
      startingImages: held.startingImages,
      headway: structuredClone(held.headway),
    };
    const tenancy = new Tenancy(
      subject,
      new Lifetime(options.settings, Date.parse(held.startedAt), Date.parse(held.expiresAt)),
      { ...options, ...draw },
      screens,
    );
    tenancy.#kept.frozen = held.keepSavedFiles;
    await options.assigned?.attach(tenancy.workbench);
    return tenancy;
  }

  private constructor(
    subject: Subject,
    lifetime: Lifetime,
    options: TenancyOptions & Drawn,
    earlierScreens?: SavedScreens,
  ) {
    const { lesson, attempt, learners, tenant, assigned } = (this.#options = options);
    this.#attempt = attempt;
    this.workbench = new Workbench({
      subject,
      lesson,
      lifetime,
      earlierScreens,
      record: async (verdict, startedAt) => {
        if (assigned) return assigned.record(verdict, subject.sandbox.id);
        // A Check that was pressed in time counts, however long it takes.
        if (lesson) requireExamTime(lesson, attempt, startedAt);
        await learners.update(tenant.learnerId, (learner) => {
          if (lesson) recordVerdict(learner, lesson.id, verdict);
        });
      },
    });
    this.#kept = new KeptFiles({
      sandbox: subject.sandbox,
      lessonId: assigned ? null : this.#lessonId,
      workspaces: options.workspaces,
      limitMb: options.settings.savedWorkspaceMb,
      onWarning: () => this.workbench.emit('change'),
    });
    this.#storedHeadway = JSON.stringify(subject.headway);
    this.workbench.on('change', () => {
      if (JSON.stringify(subject.headway) !== this.#storedHeadway) this.remember().catch(this.#log);
    });
    this.workbench.on('work', () => {
      this.#files.changed();
    });
    this.workbench.on('output', () => {
      this.#screens.changed();
    });
  }

  get assigned(): AssignedWork | undefined {
    return this.#options.assigned;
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
      stages: this.workbench.subject.headway.stages,
      previews: [...previews.keys()],
      savedWorkspaceMb: this.#options.settings.savedWorkspaceMb,
      filesWarning: this.#kept.warning,
      grading,
      troubles: this.workbench.troubles.current,
      overseen: this.workbench.oversight.state,
    };
  }

  /** Stores what `resume` needs. */
  async remember(): Promise<void> {
    const { id, lifetime, subject } = this.workbench;
    this.#storedHeadway = JSON.stringify(subject.headway);
    await this.#options.learners.update(this.#options.tenant.learnerId, (learner) => {
      // A guest's running attempt goes with the sandbox to the account that they log in to.
      if (this.#attempt && this.#lessonId !== null) keepAttempt(learner, this.#lessonId, this.#attempt);
      learner.sandbox = {
        id,
        lessonId: this.#lessonId,
        attemptId: this.assigned?.attemptId,
        startedAt: new Date(lifetime.startedAt).toISOString(),
        expiresAt: new Date(lifetime.expiresAt).toISOString(),
        startingImages: subject.startingImages,
        headway: structuredClone(subject.headway),
        keepSavedFiles: this.#kept.frozen,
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
    return this.#kept.restore(accountId, this.workbench.worked ? 'account-files' : undefined);
  }

  saveFiles(): Promise<void> {
    return this.#files.saveNow();
  }

  /** Stores all that the next server needs, and lets go of the sandbox, which keeps running. It never fails. */
  async suspend(): Promise<void> {
    await Promise.all([this.#files.stop(), this.#screens.stop()]);
    await this.#saveScreens();
    await this.workbench.close();
    await Promise.all([this.saveFiles(), this.remember().catch(this.#log)]);
  }

  /** Saves the learner's files if the sandbox still answers, and destroys it. It never fails. */
  async end(byLearner = false): Promise<void> {
    const { learners, screens, tenant, pool } = this.#options;
    if (byLearner) await this.assigned?.leave(this.workbench);
    await Promise.all([this.workbench.close(), this.#files.stop(), this.#screens.stop()]);
    await this.saveFiles();
    await pool.discard(this.workbench.id);
    try {
      await screens.remove(this.workbench.id);
      await forgetSandbox(learners, tenant.learnerId, this.workbench.id);
    } catch (error) {
      this.#log(error);
    }
  }

  /** An attempt's files are its own, so that they stay with it if its place goes to another account. */
  get #filesOwner(): string {
    return this.assigned?.attemptId ?? this.#options.tenant.learnerId;
  }

  get #lessonId(): string | null {
    return this.#options.lesson?.id ?? null;
  }

  async #saveFiles(): Promise<void> {
    if (this.workbench.worked) await this.#kept.save(this.#filesOwner);
  }

  async #saveScreens(): Promise<void> {
    // A full disk is reported by the saves that matter.
    await this.#options.screens.put(this.workbench.id, this.workbench.screens).catch(() => undefined);
  }
}
