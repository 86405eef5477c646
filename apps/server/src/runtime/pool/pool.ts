import { EventEmitter } from 'node:events';
import { SERVER_HOLDER } from '../hosts/reaper.ts';
import { HostUnreachableError, newSandboxId, type Sandbox, type SandboxDriver } from '../sandbox/driver.ts';
import { Departures, type Departure } from './departures.ts';
import { SandboxQueue, SWAPPING, type TakeOptions, type Waiter } from './queue.ts';

export interface PoolOptions {
  /** The most sandboxes at once, warm ones included. */
  capacity: number;
  warm: number;
  /** How many more to keep started, for a room that is about to come. */
  expected?: () => number;
  /** How many learners may soon go on to another lesson. If there is memory to spare, one is kept started for each. */
  movingOn?: () => number;
  /** The longest that a learner may keep one. */
  maxUseSeconds: number;
}

// A warm sandbox is replaced after this long, so that its backstop can be set when it is made.
const MAX_WARM_SECONDS = 3600;
const BACKSTOP_MARGIN_SECONDS = 600;
// Booting is all CPU. More at once only makes the first learner in a room wait as long as the last.
const MAX_BOOTS_AT_ONCE = 4;
// Only for sandboxes whose room somebody waits for. Otherwise they go one by one.
const MAX_DEPARTURES_AT_ONCE = 4;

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
  /** What the others may have, warm ones included. A server that has died keeps it until its learners are taken over. */
  grantedElsewhere: number;
  /** How many who asked earlier wait at other servers. */
  aheadOf(askedAt: number): number;
}

interface WarmSandbox {
  sandbox: Sandbox;
  since: number;
}

/** Hands out sandboxes in order of asking, keeps a few started ahead, and never exceeds the capacity. */
export class SandboxPool extends EventEmitter<{ demand: [] }> {
  /** While this is set, newcomers wait. */
  shortOf: 'disk' | 'memory' | undefined;
  /** The host's CPUs are in full use. Sandboxes that nobody waits for are then started one by one. */
  busy = false;
  /** All who have a sandbox could use their planned memory, and some would still be left. */
  hasSpareMemory = false;
  readonly #driver: SandboxDriver;
  readonly #options: PoolOptions;
  readonly #closing = new AbortController();
  readonly #boots = new Map<string, Promise<void>>();
  /** By the id of the sleeping sandbox. The new one counts as lent. */
  readonly #wakes = new Map<string, Promise<void>>();
  /** These count as lent until they have gone. */
  readonly #departures = new Departures((id) => {
    this.#lent.delete(id);
    this.#adopted.delete(id);
    this.#balance();
  });
  readonly #lent = new Set<string>();
  /** Those of them that another server started. */
  readonly #adopted = new Set<string>();
  #warm: WarmSandbox[] = [];
  /** Counts the calls of `renew`. */
  #generation = 0;
  readonly #queue = new SandboxQueue(
    (askedAt) => this.#share.aheadOf(askedAt),
    () => {
      this.#balance();
    },
  );
  #share: Share;
  readonly #holder: string;

  constructor(driver: SandboxDriver, options: PoolOptions, holder = SERVER_HOLDER) {
    super();
    this.#holder = holder;
    this.#share = { limit: options.capacity, lentElsewhere: 0, grantedElsewhere: 0, aheadOf: (): number => 0 };
    this.#driver = driver;
    this.#options = options;
  }

  get counts(): { lent: number; ready: number } {
    return { lent: this.#lent.size - this.#departures.size, ready: this.#warm.length };
  }

  /** All that it has, in whatever state. */
  get size(): number {
    return this.#lent.size + this.#warm.length + this.#boots.size;
  }

  get demand(): Demand {
    return { lent: this.#lent.size, waiting: this.#queue.all.map(({ askedAt }) => askedAt), spare: this.#spare };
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

  take(signal: AbortSignal, options: TakeOptions = {}): Promise<Sandbox> {
    const { aborted, reason } = this.#closing.signal as { aborted: boolean; reason: Error };
    return aborted ? Promise.reject(reason) : this.#queue.join(signal, options);
  }

  /** Counts a sandbox that survived a restart of the server. */
  adopt(id: string): Sandbox {
    const sandbox = this.#driver.get(id);
    this.#lent.add(id);
    this.#adopted.add(id);
    this.emit('demand');
    return sandbox;
  }

  /** Destroys a sandbox now. */
  discard(id: string): Promise<void> {
    return this.release(id).finish();
  }

  /**
   * Destroys a sandbox in its turn: none is ever used twice. If that fails, the reaper gets it.
   * `first` runs just before, and must not fail.
   */
  release(id: string, first?: (driver: SandboxDriver) => Promise<void>): Departure {
    const departure = this.#departures.add(id, async () => {
      if (first) await first(this.#driver);
      await this.#destroy(id);
    });
    this.#balance();
    return departure;
  }

  /** Removes a sleeping sandbox, even one that is still going to sleep. If that fails, it goes when it is too old. */
  async removeSleeping(id: string): Promise<void> {
    await this.#departures.finish(id);
    await this.#driver.removeSleeping(id).catch(() => undefined);
  }

  /** Starts one sandbox, where there is room, to show that the host can. It is kept as a warm one. */
  async startTestSandbox(signal: AbortSignal): Promise<void> {
    // Learners are taken over only after this, so waiting for a dead server's room would never end.
    if (this.#free === 0 || this.#lent.size + this.#share.grantedElsewhere >= this.#options.capacity) return;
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
    this.#balance(this.busy ? Math.min(this.#spare, this.#warm.length + 1) : this.#spare);
  }

  /** From now on, only sandboxes that start after this call are handed out. */
  renew(): void {
    this.#generation++;
    this.#retire(this.#warm.splice(0));
  }

  /** Stops handing out and starting sandboxes. Those that exist are left to the reaper. */
  async close(reason: Error): Promise<void> {
    this.#closing.abort(reason);
    for (const waiter of this.#queue.all) this.#queue.fail(waiter, reason);
    await Promise.all([...this.#boots.values(), ...this.#wakes.values(), this.#departures.finishAll()]);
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
    const { warm, expected, movingOn } = this.#options;
    return Math.max(warm + (expected?.() ?? 0), warm > 0 && this.hasSpareMemory ? (movingOn?.() ?? 0) : 0);
  }

  get #starting(): number {
    return this.#boots.size + this.#wakes.size;
  }

  /** Those for whom there is room, in order. */
  get #inTurn(): Waiter[] {
    return this.#queue.first(this.#free);
  }

  #admits({ askedAt }: Waiter): boolean {
    return !this.shortOf || askedAt === SWAPPING;
  }

  #balance(spare = 0): void {
    if (this.#closing.signal.aborted) return;
    this.#handOutWarm();
    this.#startWanted(spare);

    const admitted = this.#queue.all.filter((waiter) => this.#admits(waiter)).length;
    const withoutRoom = this.#queue.all.length - (this.shortOf ? 0 : this.#inTurn.length);
    this.#departures.run(Math.min(MAX_DEPARTURES_AT_ONCE, Math.max(1, withoutRoom)));

    const room = Math.min(this.#free + this.#departures.size, this.shortOf ? admitted : Infinity);
    this.#queue.tellPlaces(room, MAX_BOOTS_AT_ONCE);
    this.emit('demand');
  }

  #handOutWarm(): void {
    for (const waiter of this.#inTurn) {
      // A warm one has its memory already, and those prepared for a room may be why there is little left.
      const servable = waiter.wakes === undefined && (this.#admits(waiter) || this.shortOf === 'memory');
      const warm = servable ? this.#warm.shift() : undefined;
      if (!warm) continue;
      this.#lend(warm.sandbox.id, waiter);
      waiter.resolve(warm.sandbox);
    }
  }

  #startWanted(spare: number): void {
    // Room that is kept for those who wait to wake a sandbox, and how many wait for a new one.
    let [kept, wanted] = [0, 0];
    const bootUpTo = (count: number): void => {
      const most = Math.min(count, this.#free - kept, this.#share.limit - this.#lent.size - kept);
      while (this.#warm.length + this.#boots.size < most && this.#starting < MAX_BOOTS_AT_ONCE) this.#boot();
    };
    for (const waiter of this.#inTurn.filter((other) => this.#admits(other))) {
      if (waiter.wakes === undefined) bootUpTo(++wanted);
      else if (!this.#tryToWake(waiter, waiter.wakes)) kept++;
    }
    if (!this.shortOf) bootUpTo(wanted + spare);
  }

  #tryToWake(waiter: Waiter, sleepingId: string): boolean {
    void this.#departures.finish(sleepingId);
    if (this.#departures.has(sleepingId) || this.#wakes.has(sleepingId)) return false;
    const isFull = this.size >= this.#share.limit;
    if (isFull && this.#boots.size === 0) this.#retire(this.#warm.splice(-1));
    if (isFull || this.#starting >= MAX_BOOTS_AT_ONCE) return false;

    const id = newSandboxId();
    this.#lend(id, waiter);
    const wake = async (): Promise<void> => {
      try {
        const sandbox = await this.#create(id, AbortSignal.any([this.#closing.signal, waiter.signal]), sleepingId);
        if (waiter.signal.aborted) await this.discard(id);
        else waiter.resolve(sandbox);
      } catch (error) {
        this.#lent.delete(id);
        waiter.reject(error);
      }
      this.#wakes.delete(sleepingId);
      this.#balance();
    };
    this.#wakes.set(sleepingId, wake());
    return true;
  }

  #lend(id: string, waiter: Waiter): void {
    this.#lent.add(id);
    this.#queue.remove(waiter);
  }

  async #create(id: string, signal: AbortSignal, wakes?: string): Promise<Sandbox> {
    const backstopSeconds = MAX_WARM_SECONDS + this.#options.maxUseSeconds + BACKSTOP_MARGIN_SECONDS;
    return this.#driver.create({ id, holder: this.#holder, backstopSeconds, wakes, signal });
  }

  #boot(): void {
    const id = newSandboxId();
    const generation = this.#generation;
    const boot = this.#create(id, this.#closing.signal).then(
      async (sandbox) => {
        if (generation === this.#generation) this.#warm.push({ sandbox, since: Date.now() });
        else await this.#destroy(id);
      },
      (error: unknown) => {
        const first = this.#queue.all.find(({ wakes }) => wakes === undefined);
        if (first) this.#queue.fail(first, error);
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
