import { storedOf } from '../../course/grading/machines.ts';
import type { Attempt } from '../../data/records/learners.ts';
import { keepAttempt } from '../progress/self-paced-attempts.ts';
import { filesOf, noteLostFiles } from '../saved-files/lost-files.ts';
import type { SavedFiles } from '../saved-files/saved-files.ts';
import type { Workbench } from '../workbench/workbench.ts';
import type { DrawnLesson, SandboxOptions } from './sandbox-options.ts';

// After a crash, an attempt's work may count as this much earlier than it was.
const STORE_USE_MS = 15_000;

/** Keeps a running sandbox's entry in its learner's record current. The next server resumes the sandbox from that. */
export class SandboxRecord {
  /** The self-paced attempt that the sandbox is for. It is stored together with the sandbox. */
  attempt: Attempt | undefined;
  readonly #workbench: Workbench;
  readonly #files: SavedFiles;
  readonly #options: SandboxOptions;
  #storedPosition: string;
  #storedUseAt = 0;

  constructor(
    workbench: Workbench,
    files: SavedFiles,
    options: SandboxOptions & DrawnLesson,
    onFailure: (error: unknown) => void,
  ) {
    this.attempt = options.attempt;
    this.#workbench = workbench;
    this.#files = files;
    this.#options = options;
    this.#storedPosition = JSON.stringify(workbench.subject.position);
    workbench.on('change', () => {
      if (JSON.stringify(workbench.subject.position) !== this.#storedPosition) this.save().catch(onFailure);
    });
    workbench.on('work', () => {
      if (!options.assigned || Date.now() - this.#storedUseAt < STORE_USE_MS) return;
      this.#storedUseAt = Date.now();
      this.save().catch(onFailure);
    });
  }

  async save(): Promise<void> {
    const { id, lifetime, subject } = this.#workbench;
    const { learners, owner, lesson } = this.#options;
    this.#storedPosition = JSON.stringify(subject.position);
    await learners.update(owner.learnerId, (learner) => {
      // A guest's running attempt goes with the sandbox to the account that they log in to.
      if (this.attempt && lesson) keepAttempt(learner, lesson.id, this.attempt);
      if (learner.sandbox && learner.sandbox.id !== id) noteLostFiles(learner, learner.sandbox);
      learner.sandbox = {
        id,
        ...filesOf(this.#options),
        startedAt: new Date(lifetime.startedAt).toISOString(),
        expiresAt: new Date(lifetime.expiresAt).toISOString(),
        usedAt: new Date(lifetime.usedAt).toISOString(),
        startingImages: subject.startingImages,
        machines: subject.machines.length > 1 ? subject.machines.map(storedOf) : undefined,
        headway: structuredClone(subject.position),
        keepSavedFiles: this.#files.frozen,
      };
    });
  }
}
