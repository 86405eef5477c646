import { appendFile, mkdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { KeyedQueue } from '../common/keyed-queue.ts';
import { checkedKey } from './collection.ts';
import { namesIn } from './files/record-folder.ts';

/** Terminal recordings, by attempt and terminal. They are only ever added to. */
export interface RecordingRepository {
  /** The size in bytes of each terminal's recording. */
  sizes(attemptId: string): Promise<Map<number, number>>;
  append(attemptId: string, terminal: number, text: string): Promise<void>;
  read(attemptId: string, terminal: number): Promise<string>;
  remove(attemptId: string): Promise<void>;
}

export class FileRecordings implements RecordingRepository {
  readonly #root: string;
  readonly #writes = new KeyedQueue();

  constructor(dataDir: string) {
    this.#root = join(dataDir, 'recordings');
  }

  async sizes(attemptId: string): Promise<Map<number, number>> {
    const names = await namesIn(this.#folder(attemptId));
    const sizes = new Map<number, number>();
    for (const name of names.filter((other) => /^\d+\.cast$/.test(other)).sort())
      sizes.set(parseInt(name), (await stat(join(this.#folder(attemptId), name))).size);
    return sizes;
  }

  append(attemptId: string, terminal: number, text: string): Promise<void> {
    return this.#writes.run(attemptId, async () => {
      await mkdir(this.#folder(attemptId), { recursive: true, mode: 0o700 });
      await appendFile(this.pathOf(attemptId, terminal), text, { mode: 0o600 });
    });
  }

  read(attemptId: string, terminal: number): Promise<string> {
    return readFile(this.pathOf(attemptId, terminal), 'utf8');
  }

  remove(attemptId: string): Promise<void> {
    return this.#writes.run(attemptId, () => rm(this.#folder(attemptId), { recursive: true, force: true }));
  }

  pathOf(attemptId: string, terminal: number): string {
    return join(this.#folder(attemptId), `${String(terminal)}.cast`);
  }

  #folder(attemptId: string): string {
    return join(this.#root, checkedKey(attemptId));
  }
}
