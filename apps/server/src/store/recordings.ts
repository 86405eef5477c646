import { appendFile, mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf } from '../errors.ts';
import { KeyedQueue } from './keyed-queue.ts';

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
    const names = await readdir(this.#folder(attemptId)).catch((error: unknown) => {
      if (codeOf(error) === 'ENOENT') return [];
      throw error;
    });
    const sizes = new Map<number, number>();
    for (const name of names.filter((other) => /^\d+\.cast$/.test(other)).sort())
      sizes.set(parseInt(name), (await stat(join(this.#folder(attemptId), name))).size);
    return sizes;
  }

  append(attemptId: string, terminal: number, text: string): Promise<void> {
    return this.#writes.run(attemptId, async () => {
      await mkdir(this.#folder(attemptId), { recursive: true, mode: 0o700 });
      await appendFile(this.#file(attemptId, terminal), text, { mode: 0o600 });
    });
  }

  read(attemptId: string, terminal: number): Promise<string> {
    return readFile(this.#file(attemptId, terminal), 'utf8');
  }

  remove(attemptId: string): Promise<void> {
    return this.#writes.run(attemptId, () => rm(this.#folder(attemptId), { recursive: true, force: true }));
  }

  #folder(attemptId: string): string {
    if (!/^[0-9a-f]+$/.test(attemptId)) throw new Error(`not an attempt's id: ${attemptId}`);
    return join(this.#root, attemptId);
  }

  #file(attemptId: string, terminal: number): string {
    return join(this.#folder(attemptId), `${String(terminal)}.cast`);
  }
}
