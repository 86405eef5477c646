import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Low } from 'lowdb';
import { codeOf } from '../../common/errors.ts';
import { withFileLock } from '../../common/file-lock.ts';
import type { KeyedQueue } from '../../common/keyed-queue.ts';
import { checkedKey, type Collection, type Kind } from '../collection.ts';
import { DurableJsonFile } from './durable-file.ts';

/** The names in a folder that need not exist. */
export function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') return [];
    throw error;
  });
}

/** One small file per record: lowdb rewrites a whole file on each change, and one damaged file harms one learner. */
export class RecordFolder<T extends object> implements Collection<T> {
  readonly #path: string;
  readonly #kind: Kind<T>;
  readonly #writes: KeyedQueue;

  constructor(dataDir: string, kind: Kind<T>, writes: KeyedQueue) {
    this.#path = join(dataDir, kind.name);
    this.#kind = kind;
    this.#writes = writes;
  }

  file(key: string): DurableJsonFile<T> {
    return new DurableJsonFile(this.#pathOf(key), this.#kind);
  }

  async read(key: string): Promise<T | null> {
    return this.file(key).read();
  }

  async keys(): Promise<string[]> {
    return (await namesIn(this.#path)).flatMap((name) => /^([0-9a-f]+)\.json$/.exec(name)?.[1] ?? []);
  }

  write(key: string, value: T): Promise<void> {
    return this.#inTurn(key, () => this.#store(key, value));
  }

  change<Result extends T | null>(key: string, change: (stored: T | null) => Result): Promise<Result> {
    return this.#inTurn(key, async () => {
      const stored = await this.read(key);
      const changed = change(structuredClone(stored));
      if (!isDeepStrictEqual(stored, changed)) await this.#store(key, changed);
      return changed;
    });
  }

  remove(key: string): Promise<void> {
    return this.#inTurn(key, () => this.#store(key, null));
  }

  clear(): Promise<void> {
    return rm(this.#path, { recursive: true, force: true });
  }

  #inTurn<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    return this.#kind.commandsWrite
      ? this.#writes.run(this.#path, () => withFileLock(`${this.#path}.lock`, work))
      : this.#writes.run(`${this.#path}/${key}`, work);
  }

  #store(key: string, value: T | null): Promise<void> {
    return value ? new Low(this.file(key), value).write() : rm(this.#pathOf(key), { force: true });
  }

  #pathOf(key: string): string {
    return join(this.#path, `${checkedKey(key)}.json`);
  }
}
