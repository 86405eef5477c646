import { isDeepStrictEqual } from 'node:util';
import type { Collection, Kind } from './collection.ts';
import type { Storage } from './storage.ts';

/** Records that start empty. Their schema must accept `{}`. */
export class Repository<T extends object> {
  readonly #records: Collection<T>;
  readonly #kind: Kind<T>;

  constructor(storage: Storage, kind: Kind<T>) {
    this.#records = storage.collection(kind);
    this.#kind = kind;
  }

  async get(id: string): Promise<T> {
    return (await this.#records.read(id)) ?? this.#empty;
  }

  /** Resolves once the change is safe. If it cannot be saved, nothing has changed. */
  async update(id: string, change: (record: T) => void): Promise<T> {
    const changed = await this.#records.change(id, (stored) => {
      const record = stored ?? this.#empty;
      change(record);
      return stored === null && isDeepStrictEqual(record, this.#empty) ? null : record;
    });
    return changed ?? this.#empty;
  }

  remove(id: string): Promise<void> {
    return this.#records.remove(id);
  }

  ids(): Promise<string[]> {
    return this.#records.keys();
  }

  get #empty(): T {
    return this.#kind.schema.parse({});
  }
}
