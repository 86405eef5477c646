import { messageOf } from '../../common/errors.ts';
import { LazySaver } from '../../common/lazy-saver.ts';
import type { Activity } from '../../data/records/attempt-summary.ts';
import type { Workbench } from '../../learner/workbench/workbench.ts';
import { MistakeLog } from '../workshops/mistake-log.ts';

/** A longer pause counts as this long. It is enough to read a step of a lesson, or to wait for a build. */
export const LONGEST_PAUSE_SECONDS = 240;
export const MAX_MISTAKES = 30;
// Each save rewrites the student's record, and a crash loses no more than this.
const SAVE_MS = 60_000;

type Followed = Pick<Workbench, 'mistakes' | 'failure' | 'completedOnce'> & {
  lifetime: { usedAt: number };
  on(event: 'change' | 'print' | 'close', listener: () => void): unknown;
};

/** Follows an attempt's sandboxes, and keeps its working time and the mistakes that were made on the way. */
export class ActivityLog {
  #seconds: number;
  #mistakes: string[];
  #saved: string;
  readonly #saver: LazySaver;

  /** A failed save is only reported, because no grade depends on it. The next save makes up for it. */
  constructor(
    earlier: Activity | undefined,
    store: (activity: Activity) => Promise<unknown>,
    log: (message: string) => void,
  ) {
    this.#seconds = earlier?.seconds ?? 0;
    this.#mistakes = earlier?.mistakes ?? [];
    this.#saved = JSON.stringify(this.value);
    this.#saver = new LazySaver(async () => {
      const { value } = this;
      if (JSON.stringify(value) === this.#saved) return;
      try {
        await store(value);
        this.#saved = JSON.stringify(value);
      } catch (error) {
        log(messageOf(error));
      }
    }, SAVE_MS);
  }

  get value(): Activity {
    return { seconds: Math.round(this.#seconds), mistakes: this.#mistakes };
  }

  /** The time between two sandboxes is not counted. */
  follow(workbench: Followed): void {
    const log = new MistakeLog();
    let countedUntil = Date.now();
    const countTime = (): void => {
      const { usedAt } = workbench.lifetime;
      if (usedAt <= countedUntil) return;
      this.#seconds += Math.min(LONGEST_PAUSE_SECONDS, (usedAt - countedUntil) / 1000);
      countedUntil = usedAt;
      this.#saver.changed();
    };
    // Output is no work by itself, but the echo of a key is the first sign of that key.
    workbench.on('print', countTime);
    workbench.on('change', () => {
      countTime();
      // Cleaning up after a finished exercise is no mistake.
      if (workbench.completedOnce) return;
      const mistakes = workbench.mistakes.flatMap(({ mistake }) => mistake?.id ?? []);
      const listed = log.see({ mistakes, failure: workbench.failure }, this.#mistakes, Date.now());
      if (listed.join() === this.#mistakes.join()) return;
      this.#mistakes = listed.slice(0, MAX_MISTAKES);
      this.#saver.changed();
    });
    workbench.on('close', () => {
      countTime();
      void this.save();
    });
  }

  /** It never fails. */
  save(): Promise<void> {
    return this.#saver.saveNow();
  }
}
