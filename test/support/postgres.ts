import { afterAll, beforeAll } from 'vitest';
import { startPostgres } from './postgres-server.ts';

export { sql } from './postgres-server.ts';

/** One PostgreSQL for all the tests of a file. */
export function usePostgres() {
  const postgres = {} as Awaited<ReturnType<typeof startPostgres>>;
  beforeAll(async () => void Object.assign(postgres, await startPostgres()));
  afterAll(() => postgres.remove());
  return postgres;
}
