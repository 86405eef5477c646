import type { Collection, Kind } from './collection.ts';
import type { Instance } from './instance.ts';
import type { Kept, KeptSet } from './kept.ts';
import type { RecordingRepository } from './recordings.ts';

/** Where records lie: in a data folder, or in PostgreSQL. The repositories are the same on both. */
export interface Shelf {
  /** For messages. */
  readonly place: string;
  readonly recordings: RecordingRepository;
  /** The installation's identity, which is made on first use. */
  instance(): Promise<Instance>;
  collection<T extends object>(kind: Kind<T>): Collection<T>;
  /** A kind that has one record. Its schema must accept `{}`. */
  kept<T extends object>(kind: Kind<T>): Promise<Kept<T>>;
  /** A record that cannot be read is reported and left alone, and takes no other down. */
  keptSet<T extends object>(kind: Kind<T>, log: (message: string) => void): Promise<KeptSet<T>>;
  /** Waits for the writes that are under way. */
  close(): Promise<void>;
}
