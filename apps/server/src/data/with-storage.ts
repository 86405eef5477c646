import { SlipwayError } from '../common/errors.ts';
import type { Settings } from '../common/settings/schema.ts';
import { FileStorage } from './files/file-storage.ts';
import type { Storage } from './storage.ts';

/** Opens the installation's store for a command, which is safe beside running servers. */
export async function withStorage<T>(
  { dataDir, databaseUrl }: Pick<Settings, 'dataDir' | 'databaseUrl'>,
  work: (storage: Storage) => Promise<T>,
): Promise<T> {
  const storage =
    databaseUrl === undefined
      ? new FileStorage(dataDir)
      : await (await import('./postgres/postgres-storage.ts')).PostgresStorage.open(databaseUrl);
  try {
    return await work(storage);
  } finally {
    await storage.close();
  }
}

/** For a command that would otherwise act on a folder which the servers no longer use. */
export function requireDataFolder({ databaseUrl }: Pick<Settings, 'databaseUrl'>, instead: string): void {
  if (databaseUrl === undefined) return;
  throw new SlipwayError(
    `The data is in PostgreSQL, so use \`${instead}\`. For a data folder, unset the database's address.`,
    'invalid',
  );
}
