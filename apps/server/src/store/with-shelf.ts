import { SlipwayError } from '../errors.ts';
import type { Settings } from '../settings/schema.ts';
import { FileShelf } from './file-shelf.ts';
import type { Shelf } from './shelf.ts';

/** Opens the installation's store for a command, which is safe beside running servers. */
export async function withShelf<T>(
  { dataDir, databaseUrl }: Pick<Settings, 'dataDir' | 'databaseUrl'>,
  work: (shelf: Shelf) => Promise<T>,
): Promise<T> {
  const shelf =
    databaseUrl === undefined
      ? new FileShelf(dataDir)
      : await (await import('./postgres/shelf.ts')).PostgresShelf.open(databaseUrl);
  try {
    return await work(shelf);
  } finally {
    await shelf.close();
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
