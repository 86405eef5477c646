import { SlipwayError } from '../common/errors.ts';
import { KeyedQueue } from '../common/keyed-queue.ts';
import type { Query } from '../data/postgres/database.ts';
import type { LocalLearners } from './local-learners.ts';

// Someone who has no page open and nothing running for this long may be given another home next time.
const IDLE_MS = 60_000;
// Each remaining server takes this many at a time, so that they share the learners of a server that has gone.
const ORPHANS_AT_ONCE = 8;

/** True of a row of slipway_homes whose server has gone. */
export const ORPHANED = 'NOT EXISTS (SELECT FROM slipway_servers WHERE id = slipway_homes.server AND NOT gone)';

interface HostedLearner {
  /** Requests and sockets that are open. */
  uses: number;
  usedAt: number;
}

/** Which server answers for whom. A row in the database decides it, so no learner ever has two. */
export class Homes {
  readonly #id: number;
  readonly #query: Query;
  readonly #localLearners: LocalLearners;
  readonly #here = new Map<string, HostedLearner>();
  /** Ours in the database, and not yet taken up. */
  readonly #unsettled = new Set<string>();
  readonly #turns = new KeyedQueue();
  #closed = false;

  constructor(id: number, query: Query, localLearners: LocalLearners) {
    this.#id = id;
    this.#query = query;
    this.#localLearners = localLearners;
  }

  has(key: string): boolean {
    return this.#here.has(key);
  }

  /** The number of their server. Someone who has none is at home here from now on. */
  find(key: string): Promise<number> {
    return this.#turns.run(key, async () => {
      const stay = this.#here.get(key);
      if (stay) stay.usedAt = Date.now();
      return stay ? this.#id : this.#settle(key);
    });
  }

  /** Keeps them here until what it returns is called. */
  use(key: string): () => void {
    const stay = this.#here.get(key) ?? { uses: 0, usedAt: 0 };
    stay.uses++;
    return () => {
      stay.uses--;
      stay.usedAt = Date.now();
    };
  }

  release(key: string, may: (stay: HostedLearner) => boolean): Promise<void> {
    return this.#turns.run(key, async () => {
      const stay = this.#here.get(key);
      if (!stay || !may(stay)) return;
      this.#here.delete(key);
      this.#localLearners.leave(key);
      await this.#query('DELETE FROM slipway_homes WHERE key = $1 AND server = $2', [key, this.#id]);
    });
  }

  async releaseIdle(): Promise<void> {
    const busy = this.#localLearners.busy();
    const idle = ({ uses, usedAt }: HostedLearner): boolean => uses === 0 && Date.now() - usedAt > IDLE_MS;
    for (const [key, stay] of [...this.#here]) if (idle(stay) && !busy.has(key)) await this.release(key, idle);
  }

  /** Takes in the learners of servers that have gone, without waiting for them to ask. */
  async claimOrphans(): Promise<void> {
    for (let keys = [...this.#unsettled]; !this.#closed; keys = []) {
      const orphans = await this.#query<{ key: string }>(
        `SELECT key FROM slipway_homes WHERE ${ORPHANED} ORDER BY random() LIMIT $1`,
        [ORPHANS_AT_ONCE],
      );
      await Promise.all([...keys, ...orphans.map(({ key }) => key)].map((key) => this.find(key)));
      if (orphans.length === 0) return;
    }
  }

  /** Nobody arrives afterwards. Those who are here stay until this server's persistent connection ends. */
  close(): Promise<void> {
    this.#closed = true;
    return this.#turns.idle();
  }

  async #settle(key: string): Promise<number> {
    for (;;) {
      const [home] = await this.#query<{ server: number; orphaned: boolean }>(
        `SELECT server, ${ORPHANED} AS orphaned FROM slipway_homes WHERE key = $1`,
        [key],
      );
      if (home && !home.orphaned && home.server !== this.#id) return home.server;
      if (this.#closed) throw new SlipwayError('This server is stopping. Try again in a moment.');
      // The sandbox is named in the same write, so that no server ever takes it for a stray.
      const claimed = await this.#query(
        `INSERT INTO slipway_homes VALUES ($1, $2, $3)
         ON CONFLICT (key) DO UPDATE SET server = $2, sandbox = $3 WHERE slipway_homes.server = $4 RETURNING key`,
        [key, this.#id, await this.#localLearners.sandboxOf(key), home?.server],
      );
      if (claimed.length === 0) continue;
      this.#here.set(key, { uses: 0, usedAt: Date.now() });
      try {
        await this.#localLearners.arrive(key);
        this.#unsettled.delete(key);
        return this.#id;
      } catch (error) {
        this.#here.delete(key);
        this.#unsettled.add(key);
        throw error;
      }
    }
  }
}
