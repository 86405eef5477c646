import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import Docker from 'dockerode';
import { z } from 'zod';
import { TokenBucket } from '../../common/token-bucket.ts';
import type { Sandbox } from './driver.ts';
import { SandboxAgent } from './http-agent.ts';
import { SandboxTimer } from './sandbox-time.ts';

/** On the containers that Slipway starts in a learner's engine to see how an image behaves. */
export const PROBE_LABEL = 'dev.slipway.probe';

// Far more than the largest honest answer, a list of some hundred containers.
const RESPONSE_LIMITS = { maxBytes: 4 * 1024 * 1024, timeoutMs: 15_000 };
// A lesson makes a few dozen events. The oldest are dropped beyond this.
const MAX_EVENTS = 2000;
const MAX_EVENT_BYTES = 16 * 1024;
// Reading slows down to this, so that a flood costs the server little.
const EVENT_BYTES_PER_SECOND = 64 * 1024;
// More than the engine's whole memory of events, which it sends at each connection.
const EVENT_BURST_BYTES = 512 * 1024;
const FLOOD_MEMORY_MS = 5000;
const RECONNECT_MS = 1000;
// The longest calm that a grader waits for. Beyond it, the wall clock will do.
const MEASURED_CALM_MS = 2500;

const eventSchema = z.object({
  Type: z.string(),
  Action: z.string(),
  Actor: z.object({ ID: z.string(), Attributes: z.record(z.string(), z.string()).nullish() }),
  timeNano: z.number(),
});

export interface EngineEvent {
  type: string;
  action: string;
  id: string;
  /** The container's, image's or network's name; a volume's name is its id. */
  name: string;
  attributes: Record<string, string>;
  /** By the engine's clock. */
  timeMs: number;
}

export function parseEvent(line: string): EngineEvent | undefined {
  try {
    const { Type, Action, Actor, timeNano } = eventSchema.parse(JSON.parse(line));
    const attributes = Actor.Attributes ?? {};
    return {
      type: Type,
      action: Action,
      id: Actor.ID,
      name: attributes.name ?? Actor.ID,
      attributes,
      timeMs: timeNano / 1e6,
    };
  } catch {
    return undefined;
  }
}

const through = (agent: SandboxAgent | undefined): Docker =>
  new Docker({ protocol: 'http', host: 'sandbox.invalid', port: 80, agent } as Docker.DockerOptions);

/** For a few requests with a short answer, where no events are wanted. It keeps no connection open. */
export const clientOf = (sandbox: Sandbox): Docker =>
  through(new SandboxAgent(sandbox, 'engine', { limits: RESPONSE_LIMITS }));

/** The events from before a sleep. The history goes on with those after `resumesAtMs`, by the engine's clock. */
interface EarlierHistory {
  events: EngineEvent[];
  resumesAtMs: number;
}

/** The Docker engine inside a sandbox: its API, bounded in size and time, and the history of its events. */
export class LearnerEngine extends EventEmitter<{ change: [startedOrEnded?: boolean] }> {
  /** For requests with a short answer. */
  readonly api: Docker;
  /** For answers that stream. The caller bounds them. */
  readonly streams: Docker;
  readonly events: EngineEvent[];
  readonly sandbox: Sandbox;
  /** Started when a container last started or ended. */
  #calm: SandboxTimer | undefined;
  readonly #bucket = new TokenBucket(EVENT_BYTES_PER_SECOND, EVENT_BURST_BYTES);
  #slowedAt = -Infinity;
  readonly #resumesAtMs: number;
  readonly #agents: SandboxAgent[];
  readonly #closing = new AbortController();
  /** Ends the present stream of events. */
  #following = new AbortController();
  #disconnected: Promise<unknown> | undefined;

  constructor(sandbox: Sandbox, { events, resumesAtMs }: EarlierHistory = { events: [], resumesAtMs: 0 }) {
    super();
    this.events = events;
    this.#resumesAtMs = resumesAtMs;
    this.sandbox = sandbox;
    const [bounded, unbounded] = (this.#agents = [
      new SandboxAgent(sandbox, 'engine', { limits: RESPONSE_LIMITS, reuse: { maxSockets: 2, maxFreeSockets: 2 } }),
      new SandboxAgent(sandbox, 'engine'),
    ]);
    this.api = through(bounded);
    this.streams = through(unbounded);
    void this.#followEvents();
  }

  /** Its events have just come faster than they are read. */
  get flooded(): boolean {
    return Date.now() - this.#slowedAt < FLOOD_MEMORY_MS;
  }

  /** How long ago a container last started or ended, in sandbox time. */
  get calmMs(): number {
    return this.#calm?.elapsedMs ?? Infinity;
  }

  /**
   * Closes its connections, and follows no events until `work` is over. It then catches up on those that it has missed.
   * Requests can be made as usual. The signal aborts when this is closed.
   */
  disconnectDuring<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.#following.abort();
    for (const agent of this.#agents) agent.destroy();
    const done = work(this.#closing.signal);
    this.#disconnected = Promise.allSettled([done]);
    return done;
  }

  /** No request of Slipway's is under way, apart from the one for events. */
  get isIdle(): boolean {
    return this.#agents.flatMap(({ sockets }) => Object.values(sockets).flat()).length <= 1;
  }

  close(): void {
    this.#closing.abort();
    this.#following.abort();
    this.#calm?.cancel();
    for (const agent of this.#agents) agent.destroy();
    this.removeAllListeners();
  }

  async #followEvents(): Promise<void> {
    let wasConnected = true;
    while (!this.#closing.signal.aborted) {
      const { signal } = (this.#following = new AbortController());
      let connected = false;
      try {
        // Asking from the start replays the 256 events that the engine remembers, which covers a break in our stream.
        const stream = await this.streams.getEvents({ since: 1, abortSignal: signal });
        connected = true;
        if (!wasConnected) this.emit('change');
        await this.#read(stream, signal);
      } catch {
        // The learner may stop their engine whenever they like.
      }
      if (!signal.aborted) {
        if (connected || wasConnected) this.emit('change');
        wasConnected = false;
        await sleep(RECONNECT_MS, undefined, { signal }).catch(() => undefined);
      }
      await this.#disconnected;
    }
  }

  async #read(stream: NodeJS.ReadableStream, signal: AbortSignal): Promise<void> {
    const knownUntil = Math.max(this.#resumesAtMs, this.events.at(-1)?.timeMs ?? 0);
    let partial = '';
    for await (const chunk of stream.setEncoding('utf8') as AsyncIterable<string>) {
      const lines = (partial + chunk).split('\n');
      partial = lines.pop()?.slice(0, MAX_EVENT_BYTES) ?? '';
      for (const line of lines) {
        const event = line.length <= MAX_EVENT_BYTES ? parseEvent(line) : undefined;
        if (event && event.timeMs > knownUntil) this.#record(event);
      }
      const pauseMs = this.#bucket.spend(chunk.length);
      if (pauseMs === 0) continue;
      this.#slowedAt = Date.now();
      await sleep(pauseMs, undefined, { signal });
    }
  }

  #record(event: EngineEvent): void {
    // Checks cause these themselves. Reacting to them would grade for ever.
    const ours = PROBE_LABEL in event.attributes || event.action === 'archive-path';
    const mounting = event.type === 'volume' && ['mount', 'unmount'].includes(event.action);
    if (ours || mounting) return;

    if (this.events.push(event) > MAX_EVENTS) this.events.shift();
    const startedOrEnded = event.type === 'container' && ['start', 'die'].includes(event.action);
    if (startedOrEnded && !this.#closing.signal.aborted) {
      this.#calm?.cancel();
      this.#calm = new SandboxTimer(this.sandbox, MEASURED_CALM_MS);
    }
    this.emit('change', startedOrEnded);
  }
}
