import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { HostStatus, SandboxState } from '#protocol/sandbox';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import type { Log } from '../../common/log.ts';
import type { Setup } from '../engine/setup.ts';
import type { SandboxHost } from '../hosts/host.ts';
import { isServersHolder, reap } from '../hosts/reaper.ts';
import { HostUnreachableError, type Sandbox, type SandboxSummary } from '../sandbox/driver.ts';
import { BackgroundBuild } from './background-build.ts';
import { SOLE_OWNERSHIP, type SandboxOwnership } from './ownership.ts';
import { SandboxPool, type PoolOptions } from './pool.ts';
import { SleepSweeper, type SleepLimits } from './sleep-limits.ts';

// How soon a dead sandbox or a dead engine is noticed. Each sweep is one listing.
const SWEEP_MS = 2000;
const FAILURES_THAT_MEAN_LOST = 3;
const RETRY_MS = 5000;

/** What a learner is planned to need, with a few containers and a build or two. See docs/operator/deployment.md. */
export const MEMORY_MB_PER_LEARNER = 200;

export interface SupplyOptions extends PoolOptions {
  ownership?: SandboxOwnership;
  sleepLimits: SleepLimits;
  openHost(setup: Setup): Promise<SandboxHost>;
  /** Takes back what it can of the sandboxes that are running from before. The others are reaped. */
  adopt(pool: SandboxPool, runningIds: Set<string>): Promise<void>;
  /** The engine has gone, and all sandboxes with it. */
  evict(): Promise<void>;
  log: Log;
}

type Delay = Pick<Extract<SandboxState, { phase: 'waiting' }>, 'host' | 'images'>;

/** Sandboxes that are not running, and were lent out before `since`, have died. */
export interface SandboxListing {
  runningIds: Set<string>;
  /** Those that went with their host. */
  lostIds: Set<string>;
  since: number;
  pool: SandboxPool;
}

interface Events {
  status: [];
  listing: [listing: SandboxListing];
}

const idsOf = (sandboxes: SandboxSummary[], matches: (sandbox: SandboxSummary) => boolean): Set<string> =>
  new Set(sandboxes.filter(matches).map(({ id }) => id));

/** The server's source of sandboxes. It sets the host up, sweeps it, and gets it back if its engine dies. */
export class SandboxSupply extends EventEmitter<Events> {
  status: HostStatus = { status: 'preparing', step: 'Looking for a Docker engine', fraction: 0 };
  readonly #options: SupplyOptions;
  readonly #ownership: SandboxOwnership;
  readonly #sleepSweeper: SleepSweeper;
  readonly #closing = new AbortController();
  #host: SandboxHost | undefined;
  #pool: SandboxPool | undefined;
  #background: BackgroundBuild | undefined;
  #running: Promise<unknown> = Promise.resolve();

  constructor(options: SupplyOptions) {
    super();
    this.#options = options;
    this.#ownership = options.ownership ?? SOLE_OWNERSHIP;
    this.#sleepSweeper = new SleepSweeper(options.sleepLimits);
    // Every learner who waits for the first run listens.
    this.setMaxListeners(0);
  }

  /** Resolves once sandboxes can start. A failure this first time is the caller's to report. */
  async start(): Promise<void> {
    const connecting = this.#connect();
    this.#running = connecting.then(() => this.#watch()).catch(() => undefined);
    await connecting;
  }

  get shortOf(): SandboxPool['shortOf'] {
    return this.#pool?.shortOf;
  }

  get hostName(): string | undefined {
    return this.#host?.name;
  }

  get cores(): number | undefined {
    return this.#host?.cores();
  }

  get counts(): SandboxPool['counts'] {
    return this.#pool?.counts ?? { lent: 0, ready: 0 };
  }

  /** On all servers together. */
  get sleeping(): SleepSweeper['totals'] {
    return this.#sleepSweeper.totals;
  }

  /** With no engine they are left, and go when they are too old. */
  async removeSleeping(ids: string[]): Promise<void> {
    for (const id of ids) await this.#pool?.removeSleeping(id);
  }

  /** Undefined unless the host is a Swarm. */
  get nodes(): SandboxHost['nodes'] {
    return this.#host?.nodes;
  }

  get warm(): Sandbox[] {
    return this.#pool?.warm ?? [];
  }

  /** Undefined until there is an engine to ask. */
  async headroom(): Promise<Awaited<ReturnType<SandboxHost['headroom']>> | undefined> {
    return this.#host?.headroom();
  }

  async isRunning(sandboxId: string): Promise<boolean> {
    return (await this.#pool?.isRunning(sandboxId)) ?? false;
  }

  /** What someone who needs these images has to wait for, if anything. */
  delayFor(images: readonly string[]): Delay | undefined {
    if (!this.#host || !this.#background || this.status.status !== 'ready') return { host: this.status };
    const lacking = this.#host.images.lacking(images);
    return lacking.length > 0 ? { host: this.#background.status, images: lacking } : undefined;
  }

  /** The pool, as soon as there is one whose sandboxes have these images. */
  async pool(signal: AbortSignal, images: readonly string[] = []): Promise<SandboxPool> {
    if (this.delayFor(images)?.images) this.#background?.retryNow();
    while (!this.#pool || this.delayFor(images)) await once(this, 'status', { signal });
    return this.#pool;
  }

  /** Removes this server's sandboxes, or with `keep` only the warm ones, and lets go of the engine. */
  async close(keep = false): Promise<void> {
    this.#closing.abort();
    await this.#pool?.close(new SlipwayError('Slipway is shutting down.'));
    await this.#running;
    await this.#disconnect(keep);
  }

  async #connect(): Promise<void> {
    const { signal } = this.#closing;
    let fraction = 0;
    let connecting = true;
    const step = (title: string, reached = fraction): void => {
      this.#options.log.info(`${title}…`);
      // Later steps are of builds that the gateway asks for, which hold nobody else up.
      if (connecting) this.#setStatus({ status: 'preparing', step: title, fraction: (fraction = reached) });
    };
    const host = (this.#host = await this.#options.openHost({ signal, step }));
    const { driver } = host;
    const pool = (this.#pool = new SandboxPool(driver, this.#options, this.#ownership.holder));
    await this.#ownership.assignShare(pool);

    const survivors = idsOf(await driver.list(), ({ running, holder }) => running && isServersHolder(holder));
    await this.#options.adopt(pool, survivors);
    await this.#sweep();
    step('Starting the first sandbox', 0.97);
    // A Swarm with no room would keep this one waiting.
    if (!host.nodes || !pool.shortOf) await pool.startTestSandbox(signal);
    connecting = false;
    this.#background = new BackgroundBuild({
      host,
      onNewStore: (): void => {
        pool.renew();
      },
      onStatus: (): void => {
        this.emit('status');
      },
      log: this.#options.log,
    });
    this.#background.start();
    this.#setStatus({ status: 'ready' });
  }

  async #disconnect(keep = false): Promise<void> {
    const [host, pool] = [this.#host, this.#pool];
    await this.#pool?.close(new SlipwayError("The server's Docker engine has stopped. Try again in a moment."));
    await this.#background?.stop();
    this.#host = this.#pool = this.#background = undefined;
    if (!host) return;
    const goes = (id: string): boolean => !keep || (pool?.warm.some((sandbox) => sandbox.id === id) ?? false);
    await reap(host.driver, ({ id, holder }) => holder === this.#ownership.holder && goes(id)).catch(() => undefined);
    await host.engine.release(keep);
  }

  async #watch(): Promise<never> {
    const { signal } = this.#closing;
    for (;;) {
      const loss = await this.#sweepUntilLost();
      await this.#goDown(loss);
      while (this.status.status !== 'ready') {
        await sleep(RETRY_MS, undefined, { signal });
        await this.#connect().catch((error: unknown) => this.#goDown(error));
      }
      this.#options.log.info('The Docker engine is back.');
    }
  }

  async #sweepUntilLost(): Promise<unknown> {
    for (let failures = 0, unseen = false; ;) {
      await sleep(SWEEP_MS, undefined, { signal: this.#closing.signal });
      try {
        await this.#sweep();
        this.#pool?.refill();
        if (unseen) this.#options.log.info('The Swarm answers again.');
        [failures, unseen] = [0, false];
      } catch (error) {
        if (error instanceof HostUnreachableError) {
          if (!unseen)
            this.#options.log.warn(`${error.message} Running sandboxes go on, and none can start or be removed.`);
          unseen = true;
          continue;
        }
        // An engine that is only slow, or has stumbled once, still has everyone's work.
        const slow = error instanceof Error && error.name === 'AbortError';
        if (!slow && ++failures === FAILURES_THAT_MEAN_LOST) return error;
      }
    }
  }

  async #goDown(error: unknown): Promise<void> {
    this.#closing.signal.throwIfAborted();
    const cause =
      error instanceof SlipwayError ? error.message : `The server's Docker engine has stopped (${messageOf(error)}).`;
    const message = `${cause} Slipway keeps trying to get it back, and all progress is saved.`;
    this.#options.log.error(message);
    this.#setStatus({ status: 'down', message });
    await this.#options.evict();
    await this.#disconnect();
  }

  async #sweep(): Promise<void> {
    const [host, pool] = [this.#host, this.#pool];
    if (!host || !pool) return;
    const since = Date.now();
    const listing = await host.driver.list();
    // Trouble with the database is not the engine's, and must not be taken for its loss.
    const isStray = await this.#ownership.findUnowned(pool).catch(() => (): boolean => false);
    const kept = await reap(host.driver, isStray, listing);
    const shortOf = !(await host.hasDiskRoom()) ? 'disk' : host.hasMemoryRoom() ? undefined : 'memory';
    if (shortOf !== pool.shortOf) {
      this.#options.log[shortOf ? 'warn' : 'info'](
        !shortOf
          ? `There is enough free ${pool.shortOf ?? ''} again.`
          : host.nodes
            ? `No node of the Swarm has the ${shortOf} for another sandbox, so new learners wait. /admin shows each node.`
            : `Free ${shortOf} is below --min-free-${shortOf}-mb, so new learners wait. Free some.`,
      );
      pool.shortOf = shortOf;
      this.emit('status');
    }
    void this.#sleepSweeper.sweep(host.driver, shortOf === 'disk' && !(await host.engineHasDiskRoom()));
    pool.busy = host.isBusy();
    pool.hasSpareMemory = host.spareMemoryMb() > pool.counts.lent * MEMORY_MB_PER_LEARNER;
    pool.dropStale(
      idsOf(kept, ({ running, hostIs }) => running && !hostIs),
      since,
    );
    const [runningIds, lostIds] = [
      idsOf(kept, ({ running }) => running),
      idsOf(kept, ({ hostIs }) => hostIs === 'lost'),
    ];
    this.emit('listing', { runningIds, lostIds, since, pool });
  }

  #setStatus(status: HostStatus): void {
    this.status = status;
    this.emit('status');
  }
}
