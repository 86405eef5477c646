import type { z } from 'zod';

/** One kind of stored record. */
export interface Kind<T> {
  /** Its folder in the data folder, and its collection in a database. */
  name: string;
  schema: z.ZodType<T>;
  /** Ends the sentence "or move it away, …" in the message about a damaged record. */
  ifMovedAway: string;
  /**
   * Migrates a record of format 1, where the schema's defaults are not enough. The record has not been validated yet,
   * and this runs on every read until the record is next written.
   */
  fromFormat1?: (record: Record<string, unknown>) => unknown;
  /** A command writes it too, beside a running server. */
  commandsWrite?: true;
  /** It need not survive a power cut. */
  fleeting?: true;
}

/** The records of one kind, by key. Writes to a key happen in the order of the calls, and resolve once they are safe. */
export interface Collection<T> {
  read(key: string): Promise<T | null>;
  keys(): Promise<string[]>;
  write(key: string, value: T): Promise<void>;
  /**
   * Stores what `change` returns, with no other write between. Null, in or out, is no record. If it throws, or cannot
   * be saved, nothing has changed.
   */
  change<Result extends T | null>(key: string, change: (stored: T | null) => Result): Promise<Result>;
  remove(key: string): Promise<void>;
  clear(): Promise<void>;
}

/** Keys are hexadecimal, so none can name another path or clash on a file system that ignores case. */
export function checkedKey(key: string): string {
  if (!/^[0-9a-f]+$/.test(key)) throw new Error(`not a record key: ${key}`);
  return key;
}
