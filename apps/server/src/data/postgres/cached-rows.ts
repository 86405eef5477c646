import { messageOf } from '../../common/errors.ts';
import { KeyedQueue } from '../../common/keyed-queue.ts';
import type { CachedRecord, CachedRecords } from '../cached-records.ts';
import type { Collection } from '../collection.ts';

const REREAD_MS = 5000;

type Copy<T> = Omit<CachedRecord<T>, 'value'> & { value: T };

/** Copies in memory of rows that other servers change too. A change is always made to the row, and not to the copy. */
export class CachedRows<T extends object> implements CachedRecords<T> {
  readonly #rows: Collection<T>;
  readonly #log: (message: string) => void;
  readonly #copies = new Map<string, Copy<T>>();
  /** Reads take turns with writes, so that a copy never goes back in time. */
  readonly #turns = new KeyedQueue();
  readonly #listeners: ((id: string) => void)[] = [];
  /** By id: why it could not be read. */
  readonly #problems = new Map<string, string>();

  constructor(rows: Collection<T>, log: (message: string) => void) {
    this.#rows = rows;
    this.#log = log;
  }

  all(): CachedRecord<T>[] {
    return [...this.#copies.values()];
  }

  get(id: string): CachedRecord<T> | undefined {
    return this.#copies.get(id);
  }

  add(id: string, value: T): Promise<CachedRecord<T>> {
    return this.#turns.run(id, async () => {
      await this.#rows.write(id, value);
      return this.#keep(id, value);
    });
  }

  remove(id: string): Promise<void> {
    return this.#turns.run(id, async () => {
      await this.#rows.remove(id);
      this.#copies.delete(id);
    });
  }

  onChangeElsewhere(listener: (id: string) => void): void {
    this.#listeners.push(listener);
  }

  /** It never fails. What cannot be read is reported once, and tried again. */
  reread(id: string): Promise<void> {
    return this.#turns.run(id, async () => {
      try {
        const value = await this.#rows.read(id);
        if (value) this.#keep(id, value);
        else this.#copies.delete(id);
        this.#problems.delete(id);
        for (const listener of this.#listeners) listener(id);
      } catch (error) {
        if (!this.#problems.has(id)) setTimeout(() => void this.#retry(id), REREAD_MS).unref();
        if (this.#problems.get(id) !== messageOf(error)) this.#log(messageOf(error));
        this.#problems.set(id, messageOf(error));
      }
    });
  }

  async #retry(id: string): Promise<void> {
    await this.reread(id);
    if (this.#problems.has(id)) setTimeout(() => void this.#retry(id), REREAD_MS).unref();
  }

  #keep(id: string, value: T): Copy<T> {
    const copy: Copy<T> = this.#copies.get(id) ?? { value, update: (change) => this.#update(id, copy, change) };
    this.#copies.set(id, Object.assign(copy, { value }));
    return copy;
  }

  #update<Result>(id: string, copy: Copy<T>, change: (draft: T) => Result): Promise<Result> {
    return this.#turns.run(id, async () => {
      let result: Result | undefined;
      let draft = copy.value;
      await this.#rows.change(id, (stored) => {
        result = change((draft = stored ?? structuredClone(copy.value)));
        // No write brings back what has been removed.
        return stored;
      });
      copy.value = draft;
      return result as Result;
    });
  }
}
