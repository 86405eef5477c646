import { randomBytes } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { Low, type Adapter } from 'lowdb';
import { messageOf } from '../common/errors.ts';
import { KeyedQueue } from '../common/keyed-queue.ts';
import type { RecordFolder } from './files/record-folder.ts';

// Records that are read far more often than they change, and so are held in memory.

export const newRecordId = (): string => randomBytes(8).toString('hex');

export interface CachedRecord<T> {
  /** What is stored. It is replaced, never changed in place. */
  readonly value: T;
  /** `change` edits a copy. Resolves once that is stored; if it throws or cannot be saved, nothing has changed. */
  update<Result>(change: (draft: T) => Result): Promise<Result>;
}

export interface CachedRecords<T> {
  all(): CachedRecord<T>[];
  get(id: string): CachedRecord<T> | undefined;
  add(id: string, value: T): Promise<CachedRecord<T>>;
  remove(id: string): Promise<void>;
  /** Calls `listener` after another server has added, changed or removed one. */
  onChangeElsewhere(listener: (id: string) => void): void;
}

export class CachedFile<T extends object> implements CachedRecord<T> {
  value: T;
  readonly #file: Adapter<T>;
  readonly #writes = new KeyedQueue();
  #retired = false;

  static async open<T extends object>(file: Adapter<T>, ifNone: T): Promise<CachedFile<T>> {
    return new CachedFile(file, (await file.read()) ?? ifNone);
  }

  constructor(file: Adapter<T>, value: T) {
    this.#file = file;
    this.value = value;
  }

  update<Result>(change: (draft: T) => Result): Promise<Result> {
    return this.#writes.run('', async () => {
      const draft = structuredClone(this.value);
      const result = change(draft);
      if (!this.#retired && !isDeepStrictEqual(draft, this.value)) await new Low(this.#file, draft).write();
      this.value = draft;
      return result;
    });
  }

  /** Afterwards no write brings the file back. */
  retire(): Promise<void> {
    this.#retired = true;
    return this.#writes.idle();
  }
}

export class CachedFolder<T extends object> implements CachedRecords<T> {
  readonly #folder: RecordFolder<T>;
  readonly #files = new Map<string, CachedFile<T>>();

  static async open<T extends object>(
    folder: RecordFolder<T>,
    log: (message: string) => void,
  ): Promise<CachedFolder<T>> {
    const cached = new CachedFolder(folder);
    for (const id of await folder.keys()) {
      try {
        const value = await folder.file(id).read();
        if (value) cached.#files.set(id, new CachedFile(folder.file(id), value));
      } catch (error) {
        log(messageOf(error));
      }
    }
    return cached;
  }

  private constructor(folder: RecordFolder<T>) {
    this.#folder = folder;
  }

  all(): CachedRecord<T>[] {
    return [...this.#files.values()];
  }

  get(id: string): CachedRecord<T> | undefined {
    return this.#files.get(id);
  }

  async add(id: string, value: T): Promise<CachedRecord<T>> {
    await this.#folder.file(id).write(value);
    const file = new CachedFile(this.#folder.file(id), value);
    this.#files.set(id, file);
    return file;
  }

  async remove(id: string): Promise<void> {
    await this.#files.get(id)?.retire();
    await this.#folder.remove(id);
    this.#files.delete(id);
  }

  onChangeElsewhere(): void {
    // A data folder has one server.
  }
}
