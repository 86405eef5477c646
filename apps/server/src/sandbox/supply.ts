import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Setup } from '../engine/setup.ts';
import { messageOf, SlipwayError } from '../errors.ts';
import type { HostStatus, SandboxState } from '../wire/sandbox.ts';
import { BackgroundBuild } from './background-build.ts';
import type { SandboxHost } from './host.ts';
import { SandboxPool, type PoolOptions } from './pool.ts';
import { isAbandonedByCommand, reap, SERVER_HOLDER } from './reaper.ts';

// How soon a dead sandbox or a dead engine is noticed. Each sweep is one listing.
const SWEEP_MS = 2000;
const FAILURES_THAT_MEAN_LOST = 3;
const RETRY_MS = 5000;

export interface SupplyOptions extends PoolOptions {
  openHost(setup: Setup): Promise<SandboxHost>;
  /** Takes back what it can of the sandboxes that are running from before. The others are reaped. */
  adopt(pool: SandboxPool, runningIds: Set<string>): Promise<void>;
  /** The engine has gone, and all sandboxes with it. */
  evict(): Promise<void>;
  log(message: string): void;
}

type Delay = Pick<Extract<SandboxState, { phase: 'waiting' }>, 'host' | 'images'>;

interface Events {
  status: [];
  /** Sandboxes that are not in the set, and were lent out before `since`, have died. */
  census: [runningIds: Set<string>, since: number];
}

/** The server's source of sandboxes. It sets the host up, sweeps it, and gets it back if its engine dies. */
export class SandboxSupply extends EventEmitter<Events> {
  status: HostStatus = { status: 'preparing', step: 'Looking for a Docker engine', fraction: 0 };
  readonly #options: SupplyOptions;
  readonly #closing = new AbortController();
  #host: SandboxHost | undefined;
  #pool: SandboxPool | undefined;
  #background: BackgroundBuild | undefined;
  #running: Promise<unknown> = Promise.resolve();

  constructor(options: SupplyOptions) {
    super();
    this.#options = options;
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

  get counts(): SandboxPool['counts'] {
    return this.#pool?.counts ?? { lent: 0, ready: 0 };
  }

  /** Undefined until there is an engine to ask. */
  async headroom(): Promise<Awaited<ReturnType<SandboxHost['headroom']>> | undefined> {
    return this.#host?.headroom();
  }

  /** What someone who needs these images has to wait for, if anything. */
  delayFor(images: readonly string[]): Delay | undefined {
    if (!this.#host || !this.#background || this.status.status !== 'ready') return { host: this.status };
    const lacking = this.#host.images.lacking(images);
    return lacking.length > 0 ? { host: this.#background.status, images: lacking } : undefined;
  }

  /** The pool, as soon as there is one whose sandboxes have these images. */
  async pool(signal: AbortSignal, images: readonly string[] = []): Promise<SandboxPool> {
    if (this.delayFor(images)?.images) this.#background?.hurry();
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
      this.#options.log(`${title}…`);
      // Later steps are of builds that the gateway asks for, which hold nobody else up.
      if (connecting) this.#setStatus({ status: 'preparing', step: title, fraction: (fraction = reached) });
    };
    const host = (this.#host = await this.#options.openHost({ signal, step }));
    const { driver } = host;
    const pool = (this.#pool = new SandboxPool(driver, this.#options));

    const survivors = (await driver.list()).filter(({ running, holder }) => running && holder === SERVER_HOLDER);
    await this.#options.adopt(pool, new Set(survivors.map(({ id }) => id)));
    await this.#sweep();
    step('Starting the first sandbox', 0.97);
    await pool.prove(signal);
    connecting = false;
    this.#background = new BackgroundBuild({
      host,
      onNewStore: (): void => {
        pool.renew();
      },
      onStatus: (): void => {
        this.emit('status');
      },
      log: (message): void => {
        this.#options.log(message);
      },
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
    const goes = (id: string): boolean => !keep || (pool?.warmIds.includes(id) ?? false);
    await reap(host.driver, ({ id, holder }) => holder === SERVER_HOLDER && goes(id)).catch(() => undefined);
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
      this.#options.log('The Docker engine is back.');
    }
  }

  async #sweepUntilLost(): Promise<unknown> {
    for (let failures = 0; ;) {
      await sleep(SWEEP_MS, undefined, { signal: this.#closing.signal });
      try {
        await this.#sweep();
        this.#pool?.refill();
        failures = 0;
      } catch (error) {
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
    this.#options.log(message);
    this.#setStatus({ status: 'down', message });
    await this.#options.evict();
    await this.#disconnect();
  }

  async #sweep(): Promise<void> {
    const [host, pool] = [this.#host, this.#pool];
    if (!host || !pool) return;
    const since = Date.now();
    const kept = await reap(host.driver, (sandbox) =>
      sandbox.holder === SERVER_HOLDER ? !pool.holds(sandbox.id) : isAbandonedByCommand(sandbox),
    );
    const runningIds = new Set(kept.filter(({ running }) => running).map(({ id }) => id));
    const shortOf = !(await host.hasDiskRoom()) ? 'disk' : host.hasMemoryRoom() ? undefined : 'memory';
    if (shortOf !== pool.shortOf) {
      this.#options.log(
        shortOf
          ? `Free ${shortOf} is below --min-free-${shortOf}-mb, so new learners wait. Free some.`
          : `There is enough free ${pool.shortOf ?? ''} again.`,
      );
      pool.shortOf = shortOf;
      this.emit('status');
    }
    pool.dropStale(runningIds, since);
    this.emit('census', runningIds, since);
  }

  #setStatus(status: HostStatus): void {
    this.status = status;
    this.emit('status');
  }
}
