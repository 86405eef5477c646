import { KeyedQueue } from '../../common/keyed-queue.ts';
import type { CachedRecord, CachedRecords } from '../cached-records.ts';
import type { Collection, Kind } from '../collection.ts';
import { INSTANCE, newInstance, type Instance } from '../instance.ts';
import type { RecordingRepository } from '../recordings.ts';
import type { Storage } from '../storage.ts';
import { CachedRows } from './cached-rows.ts';
import { Database } from './database.ts';
import { PersistentConnection } from './persistent-connection.ts';
import { PostgresRecordings } from './recordings.ts';
import { ONLY_KEY, Rows } from './rows.ts';

/** Any number of servers may use it at once. */
export class PostgresStorage implements Storage {
  readonly place = 'the database';
  readonly database: Database;
  readonly connection: PersistentConnection;
  readonly recordings: RecordingRepository;
  readonly #writes = new KeyedQueue();

  static async open(url: string): Promise<PostgresStorage> {
    const database = await Database.open(url);
    try {
      return new PostgresStorage(database, await PersistentConnection.open(url));
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  private constructor(database: Database, connection: PersistentConnection) {
    this.database = database;
    this.connection = connection;
    this.recordings = new PostgresRecordings(database.query, this.#writes);
  }

  instance(): Promise<Instance> {
    return this.collection(INSTANCE).change(ONLY_KEY, (stored) => stored ?? newInstance());
  }

  collection<T extends object>(kind: Kind<T>): Collection<T> {
    return new Rows(kind, { database: this.database, writes: this.#writes });
  }

  async cached<T extends object>(kind: Kind<T>): Promise<CachedRecord<T>> {
    await this.collection(kind).change(ONLY_KEY, (stored) => stored ?? kind.schema.parse({}));
    const cached = (await this.cachedRecords(kind, () => undefined)).get(ONLY_KEY);
    if (!cached) throw new Error(`the ${kind.name} that was just stored is not there`);
    return cached;
  }

  async cachedRecords<T extends object>(kind: Kind<T>, log: (message: string) => void): Promise<CachedRecords<T>> {
    const { database, connection } = this;
    const rows = new Rows(kind, {
      database,
      writes: this.#writes,
      onWrite: (query, key): Promise<void> => connection.announce(query, kind.name, key),
    });
    const set = new CachedRows(rows, log);
    connection.follow(kind.name, (key) => set.reread(key));
    for (const key of await rows.keys()) await set.reread(key);
    return set;
  }

  async close(): Promise<void> {
    await this.#writes.idle();
    await this.connection.close();
    await this.database.close();
  }
}
