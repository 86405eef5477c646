import { isDeepStrictEqual } from 'node:util';
import { Low } from 'lowdb';
import type { z } from 'zod';
import { KeyedQueue } from './keyed-queue.ts';
import { RecordFolder } from './record-folder.ts';

export interface Repository<T> {
  /** A record that has stored nothing yet is an empty one. */
  get(id: string): Promise<T>;
  /** Resolves once the change is on disk. If it cannot be saved, nothing has changed. */
  update(id: string, change: (record: T) => void): Promise<T>;
  remove(id: string): Promise<void>;
  ids(): Promise<string[]>;
  /** Waits for the writes that are under way. */
  close(): Promise<void>;
}

/** One small file per record: lowdb rewrites a whole file on each change, and one damaged file harms one learner. */
export class LowdbRepository<T extends object> implements Repository<T> {
  readonly #folder: RecordFolder<T>;
  readonly #schema: z.ZodType<T>;
  readonly #writes = new KeyedQueue();

  /** The schema must accept `{}`. */
  constructor(path: string, schema: z.ZodType<T>, ifMovedAway: string) {
    this.#folder = new RecordFolder(path, schema, ifMovedAway);
    this.#schema = schema;
  }

  async get(id: string): Promise<T> {
    return (await this.#open(id)).data;
  }

  update(id: string, change: (record: T) => void): Promise<T> {
    return this.#writes.run(id, async () => {
      const database = await this.#open(id);
      const before = structuredClone(database.data);
      change(database.data);
      if (!isDeepStrictEqual(before, database.data)) await database.write();
      return database.data;
    });
  }

  remove(id: string): Promise<void> {
    return this.#writes.run(id, () => this.#folder.remove(id));
  }

  ids(): Promise<string[]> {
    return this.#folder.keys();
  }

  close(): Promise<void> {
    return this.#writes.idle();
  }

  async #open(id: string): Promise<Low<T>> {
    const database = new Low(this.#folder.file(id), this.#schema.parse({}));
    await database.read();
    return database;
  }
}
