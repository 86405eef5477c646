import { EventEmitter } from 'node:events';
import type { SandboxView } from '#protocol/engine-map';
import type { GradingTarget } from '../../course/grading/inspection.ts';
import { listenersOf } from '../../course/grading/probes/network.ts';
import { readMap } from './map.ts';

// One command makes a burst of events, and however many come, the map is read at most this often.
const REST_MS = 300;
// A program that starts to listen makes no event, so after any activity we look again a few times.
const FOLLOW_UPS_MS = [1000, 3000, 10_000];
// A page has a button for each.
const MAX_PORTS = 50;

/** Keeps the map and the listening ports of a sandbox current, for as long as some page watches. */
export class ViewFeed {
  view: SandboxView | undefined;
  readonly #subject: GradingTarget;
  readonly #watchers = new EventEmitter<{ change: [] }>().setMaxListeners(0);
  #timer: NodeJS.Timeout | undefined;
  #followUps: number[] = [];
  #reading = false;
  #due = false;

  constructor(subject: GradingTarget) {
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
    this.#followUps = [...FOLLOW_UPS_MS];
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
    this.#due = false;
    const [map, listeners] = await Promise.all([
      readMap(this.#subject.engine).catch(() => null),
      listenersOf(this.#subject.sandbox, 1).catch(() => []),
    ]);
    const view = { map, ports: listeners.slice(0, MAX_PORTS).map(({ port }) => port) };
    if (JSON.stringify(view) !== JSON.stringify(this.view)) {
      this.view = view;
      this.#watchers.emit('change');
    }
    setTimeout(() => {
      this.#scheduleNextRead();
    }, REST_MS).unref();
  }

  #scheduleNextRead(): void {
    this.#reading = false;
    const delayMs = this.#due ? 0 : this.#followUps.shift();
    if (delayMs !== undefined) this.#timer = setTimeout(() => void this.#read(), delayMs).unref();
  }
}
