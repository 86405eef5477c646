import { messageOf } from '../errors.ts';
import type { LogIds } from '../operations/log.ts';
import { KeptFiles } from '../workspace/kept-files.ts';
import { LazySaver } from './lazy-saver.ts';
import { clearLostFiles, hasLostFiles, type FilesOf } from './lost-files.ts';
import type { SaveRetries } from './save-retries.ts';
import type { TenancyOptions } from './tenancy.ts';
import type { Workbench } from './workbench.ts';

// What a sudden death of the sandbox can lose. An orderly end saves everything.
const SAVE_AFTER_MS = 15_000;

/** Decides when a sandbox's files are saved, and knows whether they are. */
export class WorkspaceSaver {
  readonly kept: KeptFiles;
  /** The learner has done something since the last save began, or that one failed. */
  unsaved = false;
  readonly #workbench: Workbench;
  readonly #options: TenancyOptions;
  readonly #ids: () => LogIds;
  readonly #saver = new LazySaver(() => this.#save(), SAVE_AFTER_MS);
  #failing = false;
  #lossIsNoted = false;
  readonly #unwanted = new AbortController();

  constructor(workbench: Workbench, options: TenancyOptions, ids: () => LogIds) {
    this.#workbench = workbench;
    this.#options = options;
    this.#ids = ids;
    this.kept = new KeptFiles({
      sandbox: workbench.subject.sandbox,
      lessonId: options.assigned ? null : this.#filesOf.lessonId,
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

  /** Unpacks the files that were saved for `owner`. A failure is shown to the learner, and leaves those as they are. */
  async restore(owner = this.#owner, folder?: string): Promise<void> {
    await this.kept.restore(owner, folder).catch((error: unknown) => {
      this.#options.log.error(`Saved files could not be brought back. ${messageOf(error)}`, this.#ids());
    });
  }

  /** Tells the learner if their last sandbox here lost files. They are told again until they have worked in one. */
  async tellOfLoss(): Promise<void> {
    const { learners, tenant } = this.#options;
    this.#lossIsNoted = hasLostFiles(await learners.get(tenant.learnerId), this.#filesOf);
    if (this.#lossIsNoted) this.kept.tellOfLoss();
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
      const packed = await retries.read(async () => (wanted() ? this.kept.pack() : undefined));
      await retries.write(async () => (packed && wanted() ? this.kept.store(this.#owner, packed) : undefined));
      if (packed) await this.#clearLoss();
      return undefined;
    } catch (error) {
      return wanted() && (this.unsaved || !stopped) ? messageOf(error) : undefined;
    }
  }

  get #wanted(): boolean {
    return (
      this.#workbench.worked && !this.kept.frozen && !this.#unwanted.signal.aborted && !this.#options.assigned?.closed
    );
  }

  /** An attempt's files are its own, so that they stay with it if its place goes to another account. */
  get #owner(): string {
    return this.#options.assigned?.attemptId ?? this.#options.tenant.learnerId;
  }

  get #filesOf(): FilesOf {
    return { lessonId: this.#options.lesson?.id ?? null, attemptId: this.#options.assigned?.attemptId };
  }

  async #save(): Promise<void> {
    if (!this.#wanted) return;
    try {
      this.unsaved = false;
      await this.kept.save(this.#owner);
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
    const { learners, tenant } = this.#options;
    if (!this.#lossIsNoted) return;
    // After a failure they are only told once more.
    this.#lossIsNoted = await learners
      .update(tenant.learnerId, (learner) => {
        clearLostFiles(learner, this.#filesOf);
      })
      .then(
        () => false,
        () => true,
      );
  }
}
