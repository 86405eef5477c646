import { EventEmitter } from 'node:events';
import type { SandboxView } from '#protocol/engine-map';
import type { GradingTarget } from '../../course/grading/inspection.ts';
import { parseListeners } from '../../course/grading/probes/network.ts';
import { readMap } from './map.ts';

// One command makes a burst of events, and however many come, the map is read at most this often.
const REST_MS = 300;
// A slow reading shows a busy host. The rest after it is this many times as long, up to the longest.
const REST_FACTOR = 3;
const LONGEST_REST_MS = 3000;
// A program that starts to listen makes no event, so after any activity we look at the ports again a few times.
// A build that tags nothing makes no event either, so the last look takes in the map too.
const FOLLOW_UPS_MS = [1000, 3000, 10_000];
const BUSY_FOLLOW_UPS_MS = [3000, 11_000];
// A page has a button for each.
const MAX_PORTS = 50;
// Where there are several machines, each listens there for the others.
const SSH_PORT = 22;

/** Keeps the map and the listening ports of a sandbox current, for as long as some page watches. */
export class ViewFeed {
  view: SandboxView | undefined;
  readonly #subject: GradingTarget;
  readonly #hostIsBusy: () => boolean;
  readonly #watchers = new EventEmitter<{ change: [] }>().setMaxListeners(0);
  #timer: NodeJS.Timeout | undefined;
  #followUps: number[] = [];
  #reading = false;
  #due = false;

  constructor(subject: GradingTarget, hostIsBusy: () => boolean) {
    this.#hostIsBusy = hostIsBusy;
    this.#subject = subject;
  }

  /** Returns the way to stop watching. */
  watch(listener: () => void): () => void {
    this.#watchers.on('change', listener);
    if (this.view) listener();
    this.refresh();
    return () => {
      if (this.#watchers.off('change', listener).listenerCount('change') > 0) return;
      clearTimeout(this.#timer);
      this.view = undefined;
    };
  }

  /** Something may have changed. */
  refresh(): void {
    this.#followUps = [...(this.#hostIsBusy() ? BUSY_FOLLOW_UPS_MS : FOLLOW_UPS_MS)];
    this.#due = true;
    if (this.#reading) return;
    clearTimeout(this.#timer);
    void this.#read();
  }

  close(): void {
    this.#watchers.removeAllListeners();
    clearTimeout(this.#timer);
  }

  async #read(): Promise<void> {
    this.#reading = this.#watchers.listenerCount('change') > 0;
    if (!this.#reading) return;
    const { engine, sandbox, machines } = this.#subject;
    const knownMap = this.#due || this.#followUps.length === 0 ? undefined : this.view?.map;
    const startedAt = Date.now();
    this.#due = false;
    const [map, listeners] = await Promise.all([
      knownMap ?? readMap(engine).catch(() => null),
      sandbox.listeningSockets().then(parseListeners, () => []),
    ]);
    const ports = listeners.map(({ port }) => port).filter((port) => port !== SSH_PORT || machines.length === 1);
    const view = { map, ports: ports.slice(0, MAX_PORTS) };
    if (JSON.stringify(view) !== JSON.stringify(this.view)) {
      this.view = view;
      this.#watchers.emit('change');
    }
    const restMs = Math.min(LONGEST_REST_MS, Math.max(REST_MS, REST_FACTOR * (Date.now() - startedAt)));
    setTimeout(() => {
      this.#scheduleNextRead();
    }, restMs).unref();
  }

  #scheduleNextRead(): void {
    this.#reading = false;
    const delayMs = this.#due ? 0 : this.#followUps.shift();
    if (delayMs !== undefined) this.#timer = setTimeout(() => void this.#read(), delayMs).unref();
  }
}
