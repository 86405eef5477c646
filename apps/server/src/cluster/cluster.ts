import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { RateLimiterPostgres, type RateLimiterAbstract } from 'rate-limiter-flexible';
import { z } from 'zod';
import { messageOf, SlipwayError } from '../common/errors.ts';
import { KeyedQueue } from '../common/keyed-queue.ts';
import type { Log } from '../common/log.ts';
import type { Settings } from '../common/settings/schema.ts';
import { withDatabaseLock } from '../data/postgres/lock.ts';
import type { PostgresStorage } from '../data/postgres/postgres-storage.ts';
import { registerServer } from '../data/postgres/presence.ts';
import { Homes } from './homes.ts';
import type { LocalLearners } from './local-learners.ts';
import { peerUrlOf } from './peer-url.ts';
import type { Peers, TicketLimits, Tickets } from './peers.ts';
import { Servers } from './servers.ts';
import { SharedOwnership } from './shared-ownership.ts';
import { PostgresTickets } from './tickets.ts';

// How soon a server that has gone is noticed, and how old the others' places in the queue can be.
const POLL_MS = 1000;
const TIDY_MS = 15_000;

export interface ClusterOptions {
  settings: Settings;
  localLearners: LocalLearners;
  log: Log;
}

/** The peers of a server that shares a database. PostgreSQL's locks and rows settle everything among them. */
export class Cluster extends EventEmitter<{ lost: [cause: string] }> implements Peers {
  readonly id: number;
  readonly mayHaveOthers = true;
  readonly servers: Servers;
  readonly homes: Homes;
  readonly ownership: SharedOwnership;
  readonly #storage: PostgresStorage;
  readonly #options: ClusterOptions;
  readonly #answers = new Map<string, (input: unknown) => Promise<unknown>>();
  readonly #tickets: PostgresTickets<unknown>[] = [];
  readonly #turns = new KeyedQueue();
  readonly #closing = new AbortController();
  readonly #loops: Promise<void>[] = [];
  #joining: Promise<void> | undefined;
  #hasUnclaimedWork = true;

  static async open(storage: PostgresStorage, options: ClusterOptions): Promise<Cluster> {
    const { cookieSecret } = await storage.instance();
    return new Cluster(await registerServer(storage.connection.query), cookieSecret, storage, options);
  }

  private constructor(id: number, secret: string, storage: PostgresStorage, options: ClusterOptions) {
    super();
    const { database, connection } = (this.#storage = storage);
    const { localLearners, settings, log } = (this.#options = options);
    this.id = id;
    this.servers = new Servers(id, database.query, secret);
    this.homes = new Homes(id, database.query, localLearners);
    this.ownership = new SharedOwnership(id, database, settings.maxSandboxes);
    connection.on('lost', (cause) => this.emit('lost', cause));
    this.servers.on('gone', (other) => {
      log.warn(`Server ${String(other)} has gone. The others take over its learners.`);
      this.#hasUnclaimedWork = true;
    });
    this.everywhere('let-learner-go', z.string(), (key) =>
      this.homes.release(key, () => !localLearners.hasSandbox(key)),
    );
  }

  /** Tells the others where this server listens, and starts to share the work. */
  join(port: number): Promise<void> {
    return (this.#joining = this.#join(port));
  }

  /** Resolves once this server has read all that any other had stored before the call. */
  async catchUp(): Promise<void> {
    if (!this.#joining) throw new SlipwayError('This server is starting. Try again in a moment.');
    await this.#joining;
    await this.#storage.connection.catchUp();
  }

  isHome(key: string): boolean {
    return this.homes.has(key);
  }

  async claim(key: string): Promise<boolean> {
    return (await this.homes.find(key)) === this.id;
  }

  async moveHere(learnerId: string): Promise<boolean> {
    const home = await this.homes.find(learnerId);
    if (home !== this.id) await this.servers.call(home, 'let-learner-go', learnerId);
    return this.claim(learnerId);
  }

  everywhere<Input, Output>(
    name: string,
    schema: z.ZodType<Input>,
    work: (input: Input) => Output | Promise<Output>,
  ): (input: Input) => Promise<Output[]> {
    this.#answers.set(name, async (input) => work(schema.parse(input)));
    const askOthers = async (input: Input): Promise<Output[]> => {
      const others = await this.servers.look();
      return (await Promise.all(others.map((id) => this.servers.call(id, name, input)))).flat() as Output[];
    };
    return async (input) => {
      const [own, others] = await Promise.all([work(input), askOthers(input)]);
      return [own, ...others];
    };
  }

  /** Does what another server has asked of all. */
  async answer(name: string, input: unknown): Promise<unknown> {
    const answer = this.#answers.get(name);
    if (!answer) throw new SlipwayError("Slipway's servers are of different versions. Upgrade them all.");
    await this.catchUp();
    return answer(input);
  }

  exclusively<T>(name: string, work: () => Promise<T>): Promise<T> {
    return this.#turns.run(name, () =>
      withDatabaseLock(this.#storage.database.url, name, () => this.catchUp().then(work)),
    );
  }

  limiter(name: string, limits: { points: number; duration: number }): RateLimiterAbstract {
    const table = { tableName: 'slipway_limits', tableCreated: true, clearExpiredByTimeout: false };
    return new RateLimiterPostgres({
      storeClient: this.#storage.database.pool,
      storeType: 'pool',
      keyPrefix: name,
      ...table,
      ...limits,
    });
  }

  tickets<T extends object>(name: string, limits: TicketLimits): Tickets<T> {
    const tickets = new PostgresTickets<T>(this.#storage.database.query, name, limits);
    this.#tickets.push(tickets);
    return tickets;
  }

  /** Takes no more learners. The others take this server's once its storage is closed. */
  async leave(): Promise<void> {
    this.#closing.abort();
    await Promise.all([this.homes.close(), this.ownership.close(), ...this.#loops]);
  }

  async #join(port: number): Promise<void> {
    const { settings, localLearners, log } = this.#options;
    // It fails if the persistent connection was lost before anyone listened for that.
    await this.#storage.connection.catchUp();
    const others = await this.servers.look();
    if (others.length > 0 && settings.previewDomain === undefined)
      throw new SlipwayError(
        'Another server is using this database. Servers that share one need --preview-domain, since a preview on a port would reach only one of them.',
        'invalid',
      );
    const url = peerUrlOf(settings, this.#storage.connection.localAddress, port);
    await this.servers.announce(url);
    log.info(`This is server ${String(this.id)}. Others on the same database reach it at ${url}.`);

    this.#repeat(POLL_MS, () => this.servers.look().then(() => this.ownership.settle()));
    this.#repeat(POLL_MS, async () => {
      if (localLearners.ready()) await this.#takeOver();
    });
    this.#repeat(TIDY_MS, () => this.#tidy());
  }

  async #takeOver(): Promise<void> {
    await this.homes.claimOrphans();
    // Their sandboxes count as this server's before they stop counting as the other's.
    await this.ownership.settle();
    await this.#storage.database.query(
      'DELETE FROM slipway_servers WHERE gone AND NOT EXISTS (SELECT FROM slipway_homes WHERE server = id)',
    );
    if (!this.#hasUnclaimedWork) return;
    this.#hasUnclaimedWork = false;
    await this.#options.localLearners.resumeUnclaimedWork().catch((error: unknown) => {
      this.#hasUnclaimedWork = true;
      throw error;
    });
  }

  async #tidy(): Promise<void> {
    await this.homes.releaseIdle();
    for (const tickets of this.#tickets) await tickets.prune();
    await this.#storage.database.query('DELETE FROM slipway_limits WHERE expire < $1', [Date.now()]);
  }

  /** A failure is reported once, however often it comes in a row. */
  #repeat(pauseMs: number, task: () => Promise<void>): void {
    const { signal } = this.#closing;
    const loop = async (): Promise<void> => {
      for (let last: string | undefined; !signal.aborted;) {
        const problem = await task().then(() => undefined, messageOf);
        if (problem !== undefined && problem !== last && !this.#closing.signal.aborted) this.#options.log.warn(problem);
        last = problem;
        await sleep(pauseMs, undefined, { signal }).catch(() => undefined);
      }
    };
    this.#loops.push(loop());
  }
}
