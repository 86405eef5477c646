import { messageOf } from '../../common/errors.ts';
import { LazySaver } from '../../common/lazy-saver.ts';
import type { Log, LogIds } from '../../common/log.ts';
import type { Settings } from '../../common/settings/schema.ts';
import type { LearnerRepository } from '../../data/records/learners.ts';
import type { WorkspaceRepository } from '../../data/records/workspaces.ts';
import type { Workbench } from '../workbench/workbench.ts';
import { clearLostFiles, filesOf, hasLostFiles } from './lost-files.ts';
import type { SaveRetries } from './save-retries.ts';
import { SavedFiles, type RestoreOptions } from './saved-files.ts';

// What a sudden death of the sandbox can lose. An orderly end saves everything.
const SAVE_AFTER_MS = 15_000;

interface WorkspaceSaverOptions {
  learners: LearnerRepository;
  workspaces: WorkspaceRepository;
  owner: { readonly learnerId: string; announce(): void };
  lesson: { id: string } | undefined;
  /** An assignment's attempt has files of its own, until it is closed. */
  assigned?: { readonly attemptId: string; readonly closed: boolean };
  settings: Pick<Settings, 'savedWorkspaceMb'>;
  log: Log;
}

/** Decides when a sandbox's files are saved, and knows whether they are. */
export class WorkspaceSaver {
  readonly saved: SavedFiles;
  /** The learner has done something since the last save began, or that one failed. */
  unsaved = false;
  readonly #workbench: Workbench;
  readonly #options: WorkspaceSaverOptions;
  readonly #ids: () => LogIds;
  readonly #saver = new LazySaver(() => this.#save(), SAVE_AFTER_MS);
  #failing = false;
  #lossIsNoted = false;
  readonly #unwanted = new AbortController();

  constructor(workbench: Workbench, options: WorkspaceSaverOptions, ids: () => LogIds) {
    this.#workbench = workbench;
    this.#options = options;
    this.#ids = ids;
    this.saved = new SavedFiles({
      sandbox: workbench.subject.sandbox,
      lessonId: options.assigned ? null : filesOf(options).lessonId,
      workspaces: options.workspaces,
      limitMb: options.settings.savedWorkspaceMb,
      signal: this.#unwanted.signal,
      onWarning: () => workbench.emit('change'),
    });
    workbench.on('work', () => {
      this.changed();
    });
  }

  changed(): void {
    this.unsaved = true;
    this.#saver.changed();
  }

  /** Unpacks the files that were saved under `key`. A failure is shown to the learner, and leaves those as they are. */
  async restore(options: RestoreOptions = {}, key = this.#storageKey): Promise<void> {
    await this.saved.restore(key, options).catch((error: unknown) => {
      this.#options.log.error(`Saved files could not be brought back. ${messageOf(error)}`, this.#ids());
    });
  }

  /** Tells the learner if their last sandbox here lost files. They are told again until they have worked in one. */
  async reportLoss({ afterSleep = false } = {}): Promise<void> {
    const { learners, owner } = this.#options;
    this.#lossIsNoted = hasLostFiles(await learners.get(owner.learnerId), filesOf(this.#options));
    // A woken sandbox still has the files that could not be saved.
    if (this.#lossIsNoted && !afterSleep) this.saved.reportLoss();
  }

  /** It never fails. After a failure, another save follows by itself. */
  saveNow(): Promise<void> {
    return this.#saver.saveNow();
  }

  /** Resolves when no save is running. None starts by itself afterwards. */
  stop(): Promise<void> {
    return this.#saver.stop();
  }

  /** The learner has asked for these files to be forgotten. */
  discard(): void {
    this.#unwanted.abort();
  }

  /** The last save of a sandbox that is ending. It never fails, and gives the cause if files may be lost. */
  async saveFinally(retries: SaveRetries, stopped: boolean): Promise<string | undefined> {
    await this.stop();
    const wanted = (): boolean => this.#wanted;
    try {
      const packed = await retries.read(async () => (wanted() ? this.saved.pack() : undefined));
      await retries.write(async () => (packed && wanted() ? this.saved.store(this.#storageKey, packed) : undefined));
      if (packed) await this.#clearLoss();
      return undefined;
    } catch (error) {
      return wanted() && (this.unsaved || !stopped) ? messageOf(error) : undefined;
    }
  }

  get #wanted(): boolean {
    return (
      this.#workbench.worked && !this.saved.frozen && !this.#unwanted.signal.aborted && !this.#options.assigned?.closed
    );
  }

  /** An attempt's files are its own, so that they stay with it if its place goes to another account. */
  get #storageKey(): string {
    return this.#options.assigned?.attemptId ?? this.#options.owner.learnerId;
  }

  async #save(): Promise<void> {
    if (!this.#wanted) return;
    try {
      this.unsaved = false;
      await this.saved.save(this.#storageKey);
      this.#failing = false;
      await this.#clearLoss();
    } catch (error) {
      if (this.#unwanted.signal.aborted) return;
      if (!this.#failing) this.#options.log.warn(`Files are not saved yet. ${messageOf(error)}`, this.#ids());
      this.#failing = true;
      this.changed();
    }
  }

  async #clearLoss(): Promise<void> {
    const { learners, owner } = this.#options;
    if (!this.#lossIsNoted) return;
    // After a failure they are only told once more.
    this.#lossIsNoted = await learners
      .update(owner.learnerId, (learner) => {
        clearLostFiles(learner, filesOf(this.#options));
      })
      .then(
        () => false,
        () => true,
      );
  }
}
