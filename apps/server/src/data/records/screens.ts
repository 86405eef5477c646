import { z } from 'zod';
import { terminalSizeSchema } from '#protocol/terminal';
import type { Collection, Kind } from '../collection.ts';
import type { Storage } from '../storage.ts';

const screensSchema = z.object({
  /** `output` is the end of what the terminal printed, in base64. */
  terminals: z.array(terminalSizeSchema.extend({ number: z.int(), output: z.string() })),
});

type Screens = z.infer<typeof screensSchema>;
export type SavedScreens = Screens['terminals'];

/** Fleeting, because a power cut takes the sandbox too, and a room that is typing would keep the disk busy. */
export const SCREENS: Kind<Screens> = {
  name: 'screens',
  schema: screensSchema,
  ifMovedAway: 'which loses only some scrollback',
  fleeting: true,
};

/** What each running sandbox's terminals last showed, for the next server. It goes when the sandbox does. */
export class ScreenStore {
  readonly #records: Collection<Screens>;

  constructor(storage: Storage) {
    this.#records = storage.collection(SCREENS);
  }

  async get(sandboxId: string): Promise<SavedScreens> {
    return (await this.#records.read(sandboxId))?.terminals ?? [];
  }

  put(sandboxId: string, terminals: SavedScreens): Promise<void> {
    return this.#records.write(sandboxId, { terminals });
  }

  remove(sandboxId: string): Promise<void> {
    return this.#records.remove(sandboxId);
  }

  async keepOnly(sandboxIds: Set<string>): Promise<void> {
    for (const id of await this.#records.keys()) if (!sandboxIds.has(id)) await this.remove(id);
  }
}
