import { coalesced } from '../common/coalesced.ts';
import type { Database } from '../data/postgres/database.ts';
import { isServersHolder, SERVER_HOLDER } from '../runtime/hosts/reaper.ts';
import type { SandboxOwnership } from '../runtime/pool/ownership.ts';
import type { SandboxPool } from '../runtime/pool/pool.ts';
import type { SandboxSummary } from '../runtime/sandbox/driver.ts';
import { shareOut, type ServerDemand } from './capacity-share.ts';
import { ORPHANED } from './homes.ts';

const holderOf = (id: number): string => `${SERVER_HOLDER}-${String(id)}`;

/** Ownership among servers that share one capacity and one queue, and take over each other's sandboxes. */
export class SharedOwnership implements SandboxOwnership {
  readonly holder: string;
  /** Tells the others what this server has and wants, and gives its pool a new share. */
  readonly settle = coalesced(() => this.#settle());
  readonly #id: number;
  readonly #database: Database;
  readonly #capacity: number;
  #pool: SandboxPool | undefined;
  #told = '';
  #closed = false;

  constructor(id: number, database: Database, capacity: number) {
    this.holder = holderOf(id);
    this.#id = id;
    this.#database = database;
    this.#capacity = capacity;
  }

  assignShare(pool: SandboxPool): Promise<void> {
    this.#pool = pool;
    pool.on('demand', () => {
      // After a failure, the regular settling reports it.
      if (JSON.stringify(pool.demand) !== this.#told) this.settle().catch(() => undefined);
    });
    return this.settle();
  }

  /** A command's sandboxes are left alone, since its process id means nothing on another machine. */
  async findUnowned(pool: SandboxPool): Promise<(sandbox: SandboxSummary) => boolean> {
    const [known] = await this.#database.query<{ alive: number[]; claimed: string[]; orphans: boolean }>(
      `SELECT ARRAY(SELECT id FROM slipway_servers WHERE NOT gone) AS alive,
              ARRAY(SELECT sandbox FROM slipway_homes WHERE sandbox IS NOT NULL
                    UNION SELECT unnest(adopted) FROM slipway_servers) AS claimed,
              EXISTS (SELECT FROM slipway_homes WHERE ${ORPHANED}) AS orphans`,
    );
    const [alive, claimed] = [new Set(known?.alive.map(holderOf)), new Set(known?.claimed)];
    return ({ id, holder }) =>
      holder === this.holder
        ? !pool.holds(id)
        : isServersHolder(holder) && !alive.has(holder) && !claimed.has(id) && !known?.orphans;
  }

  async close(): Promise<void> {
    this.#closed = true;
    // This one does nothing, but comes after any that is under way.
    await this.settle();
  }

  async #settle(): Promise<void> {
    const pool = this.#pool;
    if (!pool || this.#closed) return;
    pool.share = await this.#database.inTurn('capacity', async (query) => {
      // The sandboxes of a server that has gone still count, but nobody waits there.
      const others = await query<ServerDemand>(
        `SELECT id, lent, granted, CASE WHEN gone THEN '{}' ELSE waiting END AS waiting FROM slipway_servers WHERE id <> $1`,
        [this.#id],
      );
      const { demand } = pool;
      this.#told = JSON.stringify(demand);
      const share = shareOut(this.#capacity, this.#id, demand, others);
      // Room is given up before the others hear of it, and taken only after.
      pool.share = { ...share, limit: Math.min(share.limit, pool.share.limit) };
      await query('UPDATE slipway_servers SET lent = $2, granted = $3, waiting = $4, adopted = $5 WHERE id = $1', [
        this.#id,
        demand.lent,
        Math.max(share.limit, pool.size),
        demand.waiting,
        pool.adoptedIds,
      ]);
      await query('SET LOCAL synchronous_commit = off');
      return share;
    });
  }
}
