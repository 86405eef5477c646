import { join } from 'node:path';
import { z } from 'zod';
import { terminalSizeSchema } from '../wire/terminal.ts';
import { KeyedQueue } from './keyed-queue.ts';
import { RecordFolder } from './record-folder.ts';

const screensSchema = z.object({
  /** `output` is the end of what the terminal printed, in base64. */
  terminals: z.array(terminalSizeSchema.extend({ number: z.int(), output: z.string() })),
});

export type SavedScreens = z.infer<typeof screensSchema>['terminals'];

/** What each running sandbox's terminals last showed, for a server that restarts. It goes when the sandbox does. */
export class ScreenStore {
  readonly #folder: RecordFolder<z.infer<typeof screensSchema>>;
  readonly #writes = new KeyedQueue();

  constructor(dataDir: string) {
    this.#folder = new RecordFolder(join(dataDir, 'screens'), screensSchema, 'which loses only some scrollback');
  }

  async get(sandboxId: string): Promise<SavedScreens> {
    return (await this.#folder.file(sandboxId).read())?.terminals ?? [];
  }

  /** Not synced: a power cut takes the sandbox too, and a room that is typing would keep the disk busy. */
  put(sandboxId: string, terminals: SavedScreens): Promise<void> {
    return this.#writes.run(sandboxId, () => this.#folder.file(sandboxId).writeUnsynced({ terminals }));
  }

  remove(sandboxId: string): Promise<void> {
    return this.#writes.run(sandboxId, () => this.#folder.remove(sandboxId));
  }

  async keepOnly(sandboxIds: Set<string>): Promise<void> {
    for (const id of await this.#folder.keys()) if (!sandboxIds.has(id)) await this.remove(id);
  }
}
