import type { CachedRecord, CachedRecords } from './cached-records.ts';
import type { Collection, Kind } from './collection.ts';
import type { Instance } from './instance.ts';
import type { RecordingRepository } from './recordings.ts';

/** Where records lie: in a data folder, or in PostgreSQL. The repositories are the same on both. */
export interface Storage {
  /** For messages. */
  readonly place: string;
  readonly recordings: RecordingRepository;
  /** The installation's identity, which is made on first use. */
  instance(): Promise<Instance>;
  collection<T extends object>(kind: Kind<T>): Collection<T>;
  /** A kind that has one record. Its schema must accept `{}`. */
  cached<T extends object>(kind: Kind<T>): Promise<CachedRecord<T>>;
  /** A record that cannot be read is reported and left alone, and takes no other down. */
  cachedRecords<T extends object>(kind: Kind<T>, log: (message: string) => void): Promise<CachedRecords<T>>;
  /** Waits for the writes that are under way. */
  close(): Promise<void>;
}
