import { createHash } from 'node:crypto';
import type { Query } from '../data/postgres/database.ts';
import type { TicketLimits, Tickets } from './peers.ts';

// A key comes from a stranger, and may hold what PostgreSQL's text cannot.
const hashOf = (key: string): string => createHash('sha256').update(key).digest('hex');

export class PostgresTickets<T> implements Tickets<T> {
  readonly #query: Query;
  readonly #kind: string;
  readonly #limits: TicketLimits;

  constructor(query: Query, kind: string, limits: TicketLimits) {
    this.#query = query;
    this.#kind = kind;
    this.#limits = limits;
  }

  async put(key: string, value: T): Promise<void> {
    await this.#query('INSERT INTO slipway_tickets VALUES ($1, $2, $3, now() + make_interval(secs => $4))', [
      this.#kind,
      hashOf(key),
      JSON.stringify(value),
      this.#limits.seconds,
    ]);
  }

  get(key: string): Promise<T | undefined> {
    return this.#one('SELECT body FROM slipway_tickets WHERE kind = $1 AND key = $2 AND expires_at > now()', key);
  }

  take(key: string): Promise<T | undefined> {
    return this.#one(
      'DELETE FROM slipway_tickets WHERE kind = $1 AND key = $2 AND expires_at > now() RETURNING body',
      key,
    );
  }

  async prune(): Promise<void> {
    await this.#query(
      `DELETE FROM slipway_tickets WHERE kind = $1 AND (expires_at <= now() OR key IN (
         SELECT key FROM slipway_tickets WHERE kind = $1 ORDER BY expires_at DESC OFFSET $2))`,
      [this.#kind, this.#limits.max],
    );
  }

  async #one(statement: string, key: string): Promise<T | undefined> {
    const [row] = await this.#query<{ body: string }>(statement, [this.#kind, hashOf(key)]);
    return row && (JSON.parse(row.body) as T);
  }
}
