import { EventEmitter } from 'node:events';
import { SERVER_HOLDER } from '../hosts/reaper.ts';
import { HostUnreachableError, newSandboxId, type Sandbox, type SandboxDriver } from '../sandbox/driver.ts';

export interface PoolOptions {
  /** The most sandboxes at once, warm ones included. */
  capacity: number;
  warm: number;
  /** How many more to keep started, for a room that is about to come. */
  expected?: () => number;
  /** The longest that a learner may keep one. */
  maxUseSeconds: number;
}

// A warm sandbox is replaced after this long, so that its backstop can be set when it is made.
const MAX_WARM_SECONDS = 3600;
const BACKSTOP_MARGIN_SECONDS = 600;
// Booting is all CPU. More at once only makes the first learner in a room wait as long as the last.
const MAX_BOOTS_AT_ONCE = 4;

/** What a pool has and wants. */
export interface Demand {
  lent: number;
  /** When each of those who wait asked. */
  waiting: number[];
  /** How many it would keep warm. */
  spare: number;
}

/** A pool's part of a capacity that other servers draw on too. */
export interface Share {
  /** The most sandboxes that this pool may have. */
  limit: number;
  lentElsewhere: number;
  /** How many who asked earlier wait at other servers. */
  aheadOf(askedAt: number): number;
}

interface WarmSandbox {
  sandbox: Sandbox;
  since: number;
}

/** The `askedAt` of someone who is only swapping a sandbox for another, and so waits for neither a turn nor room. */
export const SWAPPING = 0;

interface Waiter {
  askedAt: number;
  resolve(sandbox: Sandbox): void;
  reject(error: unknown): void;
  /** 0 when a sandbox is on its way, and otherwise the place in the queue. */
  onPlace?: (place: number) => void;
}

/** Hands out sandboxes in order of asking, keeps a few started ahead, and never exceeds the capacity. */
export class SandboxPool extends EventEmitter<{ demand: [] }> {
  /** While this is set, newcomers wait. */
  shortOf: 'disk' | 'memory' | undefined;
  readonly #driver: SandboxDriver;
  readonly #options: PoolOptions;
  readonly #closing = new AbortController();
  readonly #boots = new Map<string, Promise<void>>();
  readonly #lent = new Set<string>();
  /** Those of them that another server started. */
  readonly #adopted = new Set<string>();
  #warm: WarmSandbox[] = [];
  /** Counts the calls of `renew`. */
  #generation = 0;
  #waiters: Waiter[] = [];
  #share: Share;
  readonly #holder: string;

  constructor(driver: SandboxDriver, options: PoolOptions, holder = SERVER_HOLDER) {
    super();
    this.#holder = holder;
    this.#share = { limit: options.capacity, lentElsewhere: 0, aheadOf: (): number => 0 };
    this.#driver = driver;
    this.#options = options;
  }

  get counts(): { lent: number; ready: number } {
    return { lent: this.#lent.size, ready: this.#warm.length };
  }

  /** All that it has, in whatever state. */
  get size(): number {
    return this.#lent.size + this.#warm.length + this.#boots.size;
  }

  get demand(): Demand {
    return { lent: this.#lent.size, waiting: this.#waiters.map(({ askedAt }) => askedAt), spare: this.#spare };
  }

  get share(): Share {
    return this.#share;
  }

  set share(share: Share) {
    this.#share = share;
    if (this.#closing.signal.aborted) return;
    this.#retire(this.#warm.splice(Math.max(0, share.limit - this.#lent.size)));
    this.#balance();
  }

  holds(id: string): boolean {
    return this.#lent.has(id) || this.#boots.has(id) || this.#warm.some(({ sandbox }) => sandbox.id === id);
  }

  /** Asks the host, and not the sandbox, which may be too busy to answer. A host that is only slow has not lost it. */
  isRunning(id: string): Promise<boolean> {
    return this.#driver.list().then(
      (sandboxes) => sandboxes.some((sandbox) => sandbox.id === id && sandbox.running && sandbox.hostIs !== 'lost'),
      (error: unknown) =>
        error instanceof HostUnreachableError || (error instanceof Error && error.name === 'AbortError'),
    );
  }

  /** `askedAt` sets the place in the queue. */
  take(
    signal: AbortSignal,
    { askedAt = Date.now(), onPlace }: Partial<Pick<Waiter, 'askedAt' | 'onPlace'>> = {},
  ): Promise<Sandbox> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      this.#closing.signal.throwIfAborted();
      const waiter: Waiter = { askedAt, resolve, reject, onPlace };
      signal.addEventListener('abort', () => {
        this.#waiters = this.#waiters.filter((other) => other !== waiter);
        reject(signal.reason as Error);
        this.#balance();
      });
      this.#waiters = [...this.#waiters, waiter].sort((a, b) => a.askedAt - b.askedAt);
      this.#balance();
    });
  }

  /** Counts a sandbox that survived a restart of the server. */
  adopt(id: string): Sandbox {
    const sandbox = this.#driver.get(id);
    this.#lent.add(id);
    this.#adopted.add(id);
    this.emit('demand');
    return sandbox;
  }

  /** Destroys a sandbox: none is ever used twice. If that fails, the reaper gets it. */
  async discard(id: string): Promise<void> {
    await this.#destroy(id);
    this.#lent.delete(id);
    this.#adopted.delete(id);
    this.#balance();
  }

  /** Starts one sandbox, where there is room, to show that the host can. It is kept as a warm one. */
  async startTestSandbox(signal: AbortSignal): Promise<void> {
    if (this.#free === 0) return;
    const sandbox = await this.take(signal, { askedAt: SWAPPING });
    if (this.#options.warm === 0) return this.discard(sandbox.id);
    this.#lent.delete(sandbox.id);
    this.#warm.push({ sandbox, since: Date.now() });
  }

  /** Lets go of warm sandboxes that have grown old, or that a listing from `listedAt` shows unusable. The reaper removes them. */
  dropStale(usableIds: Set<string>, listedAt: number): void {
    const alive = ({ sandbox, since }: WarmSandbox): boolean => usableIds.has(sandbox.id) || since >= listedAt;
    this.#warm = this.#warm.filter((warm) => alive(warm) && Date.now() - warm.since < MAX_WARM_SECONDS * 1000);
    // Those that were started for a room that has not come, or has gone.
    this.#warm.splice(this.#spare);
  }

  /** Tops up the warm sandboxes. Only the regular sweep does, so that a host where boots fail is not hammered. */
  refill(): void {
    this.#balance(this.#spare);
  }

  /** From now on, only sandboxes that start after this call are handed out. */
  renew(): void {
    this.#generation++;
    this.#retire(this.#warm.splice(0));
  }

  /** Stops handing out and starting sandboxes. Those that exist are left to the reaper. */
  async close(reason: Error): Promise<void> {
    this.#closing.abort(reason);
    for (const waiter of this.#waiters.splice(0)) waiter.reject(reason);
    await Promise.all(this.#boots.values());
  }

  get adoptedIds(): string[] {
    return [...this.#adopted];
  }

  get warm(): Sandbox[] {
    return this.#warm.map(({ sandbox }) => sandbox);
  }

  /** How many more learners can have one, on all servers together. */
  get #free(): number {
    return Math.max(0, this.#options.capacity - this.#lent.size - this.#share.lentElsewhere);
  }

  get #spare(): number {
    return this.#options.warm + (this.#options.expected?.() ?? 0);
  }

  #balance(spare = 0): void {
    if (this.#closing.signal.aborted) return;

    const admissible = (): number =>
      this.#waiters.filter(({ askedAt }) => !this.shortOf || askedAt === SWAPPING).length;
    const placeOf = ({ askedAt }: Waiter, index: number): number => this.#share.aheadOf(askedAt) + index + 1;
    const inTurn = (): number => this.#waiters.filter((waiter, index) => placeOf(waiter, index) <= this.#free).length;
    // A warm one has its memory already, and those prepared for a room may be why there is little left.
    const servable = this.shortOf === 'memory' ? this.#waiters.length : admissible();
    for (const { sandbox } of this.#warm.splice(0, Math.min(servable, inTurn()))) {
      this.#lent.add(sandbox.id);
      this.#waiters.shift()?.resolve(sandbox);
    }

    const room = Math.min(this.#free, this.shortOf ? admissible() : Infinity);
    const wanted = Math.min(room, this.#share.limit - this.#lent.size, inTurn() + spare);
    while (this.#warm.length + this.#boots.size < wanted && this.#boots.size < MAX_BOOTS_AT_ONCE) this.#boot();

    this.#waiters.forEach((waiter, index) => {
      waiter.onPlace?.(Math.max(0, placeOf(waiter, index) - room));
    });
    this.emit('demand');
  }

  #boot(): void {
    const backstopSeconds = MAX_WARM_SECONDS + this.#options.maxUseSeconds + BACKSTOP_MARGIN_SECONDS;
    const id = newSandboxId();
    const generation = this.#generation;
    const boot = this.#driver.create({ id, holder: this.#holder, backstopSeconds, signal: this.#closing.signal }).then(
      async (sandbox) => {
        if (generation === this.#generation) this.#warm.push({ sandbox, since: Date.now() });
        else await this.#destroy(id);
      },
      (error: unknown) => {
        this.#waiters.shift()?.reject(error);
      },
    );
    this.#track(id, boot);
  }

  #retire(warm: WarmSandbox[]): void {
    for (const { sandbox } of warm) this.#track(sandbox.id, this.#destroy(sandbox.id));
  }

  /** A sandbox that is starting, or is being replaced, takes up room until `work` is done. */
  #track(id: string, work: Promise<void>): void {
    const tracked = work.finally(() => {
      this.#boots.delete(id);
      this.#balance();
    });
    this.#boots.set(id, tracked);
  }

  #destroy(id: string): Promise<void> {
    return this.#driver.destroy(id).catch(() => undefined);
  }
}
