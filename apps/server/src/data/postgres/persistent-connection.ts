import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { Socket } from 'node:net';
import type pg from 'pg';
import { coalesced } from '../../common/coalesced.ts';
import { messageOf } from '../../common/errors.ts';
import { openSession, queryOn, SILENCE_SECONDS, type Query } from './database.ts';

const CHANNEL = 'slipway';
const PING_MS = 2000;
// Before PostgreSQL would give this process up, so that no two servers ever act for one learner.
const GIVE_UP_MS = (SILENCE_SECONDS - 5) * 1000;

/**
 * A process's standing connection to the database. It hears what others have changed, and shows them that this process
 * is alive. It is never opened again: what was missed meanwhile cannot be known.
 */
export class PersistentConnection extends EventEmitter<{ lost: [cause: string] }> {
  readonly query: Query;
  readonly #client: pg.Client;
  readonly #sender = randomBytes(8).toString('hex');
  readonly #readers = new Map<string, (key: string) => Promise<void>>();
  readonly #reading = new Set<Promise<void>>();
  readonly #pinger = setInterval(() => void this.#ping().catch(() => undefined), PING_MS);
  readonly #watchdog = setTimeout(() => {
    this.#lose('it has stopped answering');
  }, GIVE_UP_MS);
  readonly #ping = coalesced(async () => {
    await this.query('SELECT');
    if (!this.#ended) this.#watchdog.refresh();
  });
  #ended = false;

  static async open(url: string): Promise<PersistentConnection> {
    const connection = new PersistentConnection(await openSession(url));
    try {
      await connection.query(`SET idle_session_timeout = '${String(SILENCE_SECONDS)}s'; LISTEN ${CHANNEL}`);
      return connection;
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  private constructor(client: pg.Client) {
    super();
    this.#client = client;
    this.query = queryOn(client);
    client.on('error', (error) => {
      this.#lose(messageOf(error));
    });
    client.on('notification', ({ payload = '' }) => {
      const [sender, collection = '', key = ''] = payload.split(' ');
      const reading = sender === this.#sender ? undefined : this.#readers.get(collection)?.(key);
      if (!reading) return;
      this.#reading.add(reading);
      void reading.finally(() => this.#reading.delete(reading));
    });
  }

  /** This machine's address on the way to the database. */
  get localAddress(): string | undefined {
    const { stream } = this.#client.connection;
    return stream instanceof Socket ? stream.localAddress : undefined;
  }

  /** `read` is called for each record of the collection that another process changes. It must not fail. */
  follow(collection: string, read: (key: string) => Promise<void>): void {
    this.#readers.set(collection, read);
  }

  /** Tells the others, if and when the transaction of `query` commits. */
  async announce(query: Query, collection: string, key: string): Promise<void> {
    await query('SELECT pg_notify($1, $2)', [CHANNEL, `${this.#sender} ${collection} ${key}`]);
  }

  /** Resolves once all that was committed before this call has been read. */
  async catchUp(): Promise<void> {
    // PostgreSQL sends the notices that it has before it ends its answer.
    await this.#ping();
    await Promise.all(this.#reading);
  }

  async close(): Promise<void> {
    this.#end();
    await this.#client.end();
    await Promise.all(this.#reading);
  }

  #lose(cause: string): void {
    if (this.#ended) return;
    this.#end();
    this.emit('lost', cause);
  }

  #end(): void {
    this.#ended = true;
    clearInterval(this.#pinger);
    clearTimeout(this.#watchdog);
  }
}
