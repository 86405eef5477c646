import { LONGEST_PAUSE_MINUTES } from '#protocol/progress-rules';
import { messageOf } from '../../common/errors.ts';
import { LazySaver } from '../../common/lazy-saver.ts';
import type { Activity } from '../../data/records/attempt-summary.ts';
import type { Workbench } from '../../learner/workbench/workbench.ts';
import { MistakeLog } from '../workshops/mistake-log.ts';

export const MAX_MISTAKES = 30;
// Each save rewrites the student's record, and a crash loses no more than this.
const SAVE_MS = 60_000;

const NOTHING_WRONG = { recognisedMistakes: [] as string[], failure: undefined };

type Followed = Pick<Workbench, 'mistakes' | 'recognisedMistakes' | 'failure' | 'completedOnce'> & {
  lifetime: { usedAt: number };
  on(event: 'change' | 'print' | 'close', listener: () => void): unknown;
};

/** Follows an attempt's sandboxes, and keeps its working time and the mistakes that were made on the way. */
export class ActivityLog {
  #seconds: number;
  #mistakes: string[];
  #unnamed: string[] | undefined;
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
    this.#unnamed = earlier?.unnamed;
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
    return {
      seconds: Math.round(this.#seconds),
      mistakes: this.#mistakes,
      ...(this.#unnamed?.length ? { unnamed: this.#unnamed } : {}),
    };
  }

  /** The time between two sandboxes is not counted. */
  follow(workbench: Followed): void {
    const log = new MistakeLog();
    let countedUntil = Date.now();
    const countTime = (): void => {
      const { usedAt } = workbench.lifetime;
      if (usedAt <= countedUntil) return;
      this.#seconds += Math.min(LONGEST_PAUSE_MINUTES * 60, (usedAt - countedUntil) / 1000);
      countedUntil = usedAt;
      this.#saver.changed();
    };
    // Output is no work by itself, but the echo of a key is the first sign of that key.
    workbench.on('print', countTime);
    workbench.on('change', () => {
      countTime();
      // Cleaning up after a finished exercise is no mistake.
      const { recognisedMistakes: mistakes, failure } = workbench.completedOnce ? NOTHING_WRONG : workbench;
      this.#mistakes = log.see({ mistakes, failure }, this.#mistakes, Date.now()).slice(0, MAX_MISTAKES);
      this.#unnamed = this.#mistakes.filter(
        (id) => mistakes.includes(id) && !workbench.mistakes.some(({ mistake }) => mistake?.id === id),
      );
      // A save that finds nothing new writes nothing.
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
