import type { KeyedQueue } from '../../common/keyed-queue.ts';
import { checkedKey, type Collection, type Kind } from '../collection.ts';
import { decodeRecord, encodeRecord } from '../format.ts';
import type { Database, Query } from './database.ts';

/** The key of a kind that has one record. */
export const ONLY_KEY = '0';

export async function putRow(query: Query, collection: string, key: string, body: string): Promise<void> {
  await query('INSERT INTO slipway_records VALUES ($1, $2, $3) ON CONFLICT (collection, key) DO UPDATE SET body = $3', [
    collection,
    key,
    body,
  ]);
}

export interface RowsOptions {
  database: Database;
  writes: KeyedQueue;
  /** Runs in the transaction of each write. */
  onWrite?: (query: Query, key: string) => Promise<void>;
}

/** One row for each record, with the same JSON as its file would have. */
export class Rows<T extends object> implements Collection<T> {
  readonly #kind: Kind<T>;
  readonly #options: RowsOptions;

  constructor(kind: Kind<T>, options: RowsOptions) {
    this.#kind = kind;
    this.#options = options;
  }

  read(key: string): Promise<T | null> {
    return this.#read(this.#options.database.query, key);
  }

  async keys(): Promise<string[]> {
    const rows = await this.#options.database.query<{ key: string }>(
      'SELECT key FROM slipway_records WHERE collection = $1 ORDER BY key',
      [this.#kind.name],
    );
    return rows.map(({ key }) => key);
  }

  write(key: string, value: T): Promise<void> {
    return this.#inTurn(key, (query) => this.#store(query, key, encodeRecord(value, this.#kind)));
  }

  change<Result extends T | null>(key: string, change: (stored: T | null) => Result): Promise<Result> {
    return this.#inTurn(key, async (query) => {
      const stored = await this.#read(query, key);
      const before = JSON.stringify(stored);
      const changed = change(stored);
      if (JSON.stringify(changed) !== before)
        await this.#store(query, key, changed && encodeRecord<T>(changed, this.#kind));
      return changed;
    });
  }

  remove(key: string): Promise<void> {
    return this.#inTurn(key, (query) => this.#store(query, key, null));
  }

  async clear(): Promise<void> {
    await this.#options.database.query('DELETE FROM slipway_records WHERE collection = $1', [this.#kind.name]);
  }

  #inTurn<Result>(key: string, work: (query: Query) => Promise<Result>): Promise<Result> {
    const { database, writes } = this.#options;
    const name = `${this.#kind.name}/${key}`;
    return writes.run(name, () => database.inTurn(name, work));
  }

  async #read(query: Query, key: string): Promise<T | null> {
    const { name } = this.#kind;
    const [row] = await query<{ body: string }>('SELECT body FROM slipway_records WHERE collection = $1 AND key = $2', [
      name,
      checkedKey(key),
    ]);
    return row ? decodeRecord(row.body, this.#kind, `The row ${name}/${key} of slipway_records`) : null;
  }

  async #store(query: Query, key: string, body: string | null): Promise<void> {
    const { name } = this.#kind;
    checkedKey(key);
    if (body !== null) await putRow(query, name, key, body);
    else await query('DELETE FROM slipway_records WHERE collection = $1 AND key = $2', [name, key]);
    if (this.#kind.fleeting) await query('SET LOCAL synchronous_commit = off');
    await this.#options.onWrite?.(query, key);
  }
}
