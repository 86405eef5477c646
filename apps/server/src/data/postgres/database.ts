import pg from 'pg';
import { codeOf, messageOf, SlipwayError } from '../../common/errors.ts';
import { migrate, MIGRATIONS } from './migrations.ts';

export type Query = <Row = unknown>(text: string, values?: unknown[]) => Promise<Row[]>;

/** How long PostgreSQL waits for a server that has gone silent, before it takes that server's locks away. */
export const SILENCE_SECONDS = 20;
// A transaction takes a few milliseconds. With PostgreSQL's default of 100 connections, this leaves room for eight servers.
const POOL_SIZE = 10;
const CONNECT_TIMEOUT_MS = 15_000;
// The first with idle_session_timeout.
const OLDEST_VERSION = 14;

function unusable(error: unknown): SlipwayError {
  const cause = messageOf(error) || (codeOf(error) ?? 'no answer');
  return new SlipwayError(`The database cannot be used (${cause}). Check --database-url, and that PostgreSQL runs.`);
}

export function queryOn(client: pg.Client | pg.Pool | pg.PoolClient): Query {
  return <Row>(text: string, values?: unknown[]) =>
    client.query(text, values).then(
      ({ rows }) => rows as Row[],
      (error: unknown) => Promise.reject(unusable(error)),
    );
}

const configFor = (url: string): pg.ClientConfig => ({
  connectionString: url,
  application_name: 'slipway',
  connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
  idle_in_transaction_session_timeout: SILENCE_SECONDS * 1000,
  keepAlive: true,
});

// Whoever uses a broken connection next meets its error there.
const ignore = (): void => undefined;

/** A connection of its own, for what lasts as long as that does: a lock, or listening. */
export async function openSession(url: string): Promise<pg.Client> {
  try {
    const client = new pg.Client(configFor(url)).on('error', ignore);
    await client.connect();
    return client;
  } catch (error) {
    throw unusable(error);
  }
}

/** Waits for the lock with this name, and holds it until the transaction ends. */
async function takeTurn(query: Query, name: string): Promise<void> {
  await query('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [name]);
}

export class Database {
  readonly url: string;
  readonly pool: pg.Pool;
  readonly query: Query;

  /** Makes or upgrades its tables. */
  static async open(url: string, migrations: readonly string[] = MIGRATIONS): Promise<Database> {
    const database = new Database(url);
    try {
      await database.#requireSuitable();
      await database.inTurn('migrations', (query) => migrate(query, migrations));
      return database;
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  private constructor(url: string) {
    this.url = url;
    this.pool = new pg.Pool({ ...configFor(url), max: POOL_SIZE });
    this.pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
    this.query = queryOn(this.pool);
  }

  /** Runs `work` in a transaction, while no other of this name runs on any server. */
  async inTurn<T>(name: string, work: (query: Query) => Promise<T>): Promise<T> {
    const client = await this.pool.connect().catch((error: unknown) => Promise.reject(unusable(error)));
    const query = queryOn(client);
    let broken = false;
    try {
      await query('BEGIN ISOLATION LEVEL READ COMMITTED');
      await takeTurn(query, name);
      const result = await work(query);
      await query('COMMIT');
      return result;
    } catch (error) {
      await query('ROLLBACK').catch(() => (broken = true));
      throw error;
    } finally {
      client.release(broken);
    }
  }

  close(): Promise<void> {
    return this.pool.end();
  }

  async #requireSuitable(): Promise<void> {
    const [{ version, encoding } = { version: '', encoding: '' }] = await this.query<{
      version: string;
      encoding: string;
    }>(`SELECT current_setting('server_version') AS version, current_setting('server_encoding') AS encoding`);
    if (parseInt(version) < OLDEST_VERSION)
      throw new SlipwayError(`Slipway needs PostgreSQL ${String(OLDEST_VERSION)} or later, and this is ${version}.`);
    if (encoding !== 'UTF8')
      throw new SlipwayError(`The database's encoding is ${encoding}. Make one with \`createdb --encoding UTF8\`.`);
  }
}
