import { SlipwayError } from '../../common/errors.ts';
import type { Query } from './database.ts';

/** A database's version is how many of these it has had. Add to the end, and never change one that has been released. */
export const MIGRATIONS = [
  // Bodies are JSON as text, because jsonb refuses a NUL, which a sandbox can put in a verdict.
  `CREATE TABLE slipway_records (
     collection text COLLATE "C", key text COLLATE "C", body text NOT NULL, PRIMARY KEY (collection, key));
   CREATE TABLE slipway_recordings (
     attempt text, terminal integer, piece bigserial, content bytea NOT NULL, PRIMARY KEY (attempt, terminal, piece));
   CREATE TABLE slipway_servers (
     id serial PRIMARY KEY, url text, gone boolean NOT NULL DEFAULT false,
     lent integer NOT NULL DEFAULT 0, granted integer NOT NULL DEFAULT 0, waiting float8[] NOT NULL DEFAULT '{}',
     adopted text[] NOT NULL DEFAULT '{}');
   CREATE TABLE slipway_homes (key text PRIMARY KEY, server integer NOT NULL, sandbox text);
   CREATE INDEX ON slipway_homes (server);
   CREATE TABLE slipway_tickets (
     kind text, key text, body text NOT NULL, expires_at timestamptz NOT NULL, PRIMARY KEY (kind, key));
   CREATE TABLE slipway_limits (key varchar(255) PRIMARY KEY, points integer NOT NULL DEFAULT 0, expire bigint);`,
];

/** Brings the tables up to date. `query` is in a transaction that no other server is in. */
export async function migrate(query: Query, migrations: readonly string[]): Promise<void> {
  await query(
    'CREATE TABLE IF NOT EXISTS slipway_migrations (version integer PRIMARY KEY, at timestamptz DEFAULT now())',
  );
  const [last] = await query<{ version: number | null }>('SELECT max(version) AS version FROM slipway_migrations');
  const version = last?.version ?? 0;
  if (version > migrations.length)
    throw new SlipwayError(`The database has version ${String(version)}, from a newer Slipway. Upgrade to open it.`);
  for (const [index, statements] of [...migrations.entries()].slice(version)) {
    await query(statements);
    await query('INSERT INTO slipway_migrations (version) VALUES ($1)', [index + 1]);
  }
}
