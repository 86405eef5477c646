import type { Collection, Kind } from '../collection.ts';
import { INSTANCE, newInstance, type Instance } from '../instance.ts';
import type { Kept, KeptSet } from '../kept.ts';
import { KeyedQueue } from '../keyed-queue.ts';
import type { RecordingRepository } from '../recordings.ts';
import type { Shelf } from '../shelf.ts';
import { Database } from './database.ts';
import { KeptRows } from './kept-rows.ts';
import { Line } from './line.ts';
import { PostgresRecordings } from './recordings.ts';
import { ONLY_KEY, Rows } from './rows.ts';

/** Any number of servers may use it at once. */
export class PostgresShelf implements Shelf {
  readonly place = 'the database';
  readonly database: Database;
  readonly line: Line;
  readonly recordings: RecordingRepository;
  readonly #writes = new KeyedQueue();

  static async open(url: string): Promise<PostgresShelf> {
    const database = await Database.open(url);
    try {
      return new PostgresShelf(database, await Line.open(url));
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  private constructor(database: Database, line: Line) {
    this.database = database;
    this.line = line;
    this.recordings = new PostgresRecordings(database.query, this.#writes);
  }

  instance(): Promise<Instance> {
    return this.collection(INSTANCE).change(ONLY_KEY, (stored) => stored ?? newInstance());
  }

  collection<T extends object>(kind: Kind<T>): Collection<T> {
    return new Rows(kind, { database: this.database, writes: this.#writes });
  }

  async kept<T extends object>(kind: Kind<T>): Promise<Kept<T>> {
    await this.collection(kind).change(ONLY_KEY, (stored) => stored ?? kind.schema.parse({}));
    const kept = (await this.keptSet(kind, () => undefined)).get(ONLY_KEY);
    if (!kept) throw new Error(`the ${kind.name} that was just stored is not there`);
    return kept;
  }

  async keptSet<T extends object>(kind: Kind<T>, log: (message: string) => void): Promise<KeptSet<T>> {
    const { database, line } = this;
    const rows = new Rows(kind, {
      database,
      writes: this.#writes,
      onWrite: (query, key): Promise<void> => line.announce(query, kind.name, key),
    });
    const set = new KeptRows(rows, log);
    line.follow(kind.name, (key) => set.reread(key));
    for (const key of await rows.keys()) await set.reread(key);
    return set;
  }

  async close(): Promise<void> {
    await this.#writes.idle();
    await this.line.close();
    await this.database.close();
  }
}
