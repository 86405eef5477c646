import { LazySaver } from '../../common/lazy-saver.ts';
import type { ScreenStore } from '../../data/records/screens.ts';
import type { Workbench } from '../workbench/workbench.ts';

// What a crash of the server can lose of a screen.
const SAVE_AFTER_MS = 1000;

/** Stores what a sandbox's terminals show, so that the next server can show it again. */
export class ScreenWriter {
  readonly #workbench: Workbench;
  readonly #store: ScreenStore;
  readonly #saver = new LazySaver(() => this.save(), SAVE_AFTER_MS);

  constructor(workbench: Workbench, store: ScreenStore) {
    this.#workbench = workbench;
    this.#store = store;
    workbench.on('output', () => {
      this.#saver.changed();
    });
  }

  /** It never fails. A full disk is reported by the saves that matter. */
  async save(): Promise<void> {
    await this.#store.put(this.#workbench.id, this.#workbench.screens).catch(() => undefined);
  }

  /** Resolves when no save is running. None starts by itself afterwards. */
  stop(): Promise<void> {
    return this.#saver.stop();
  }
}
