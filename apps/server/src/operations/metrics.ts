import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { SandboxState } from '#protocol/sandbox';
import type { Log } from '../common/log.ts';
import type { Settings } from '../common/settings/schema.ts';
import type { Seat } from '../learner/seat/seat.ts';
import type { Seats } from '../learner/seat/seats.ts';
import type { SandboxSupply } from '../runtime/pool/supply.ts';

// From a warm sandbox to a long queue, and from a glance at the engine to a rebuild.
const START_BUCKETS = [0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300];
const VERDICT_BUCKETS = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30, 120];
const ON_ITS_WAY: SandboxState['phase'][] = ['waiting', 'queued', 'starting'];

export interface MetricsOptions {
  settings: Settings;
  seats: Seats;
  supply: SandboxSupply;
  event: Log['event'];
}

/** Follows the seats, for Prometheus and for the log. */
export class Metrics {
  readonly registry = new Registry();
  readonly #event: Log['event'];
  readonly #last = new WeakMap<Seat, { phase: SandboxState['phase']; sandboxId?: string; askedAt?: number }>();
  readonly #starts: Histogram;
  readonly #verdicts: Histogram<'trigger'>;
  readonly #endings: Counter<'reason'>;

  constructor({ settings, seats, supply, event }: MetricsOptions) {
    this.#event = event;
    const registers = [this.registry];
    const gauge = (name: string, help: string, value: () => number): Gauge =>
      new Gauge({
        name: `slipway_${name}`,
        help,
        registers,
        collect(): void {
          this.set(value());
        },
      });
    gauge('ready', '1 while sandboxes can start', () => Number(supply.status.status === 'ready'));
    gauge('sandboxes_in_use', 'Sandboxes that learners hold', () => supply.counts.lent);
    gauge('sandboxes_warm', 'Sandboxes in the pool', () => supply.counts.ready);
    gauge('sandboxes_sleeping', 'Sleeping sandboxes, on all servers', () => supply.sleeping.count);
    gauge('sandboxes_sleeping_bytes', 'The disk space that they take', () => supply.sleeping.diskMb * 1024 * 1024);
    gauge('sandboxes_capacity', 'The most sandboxes at once', () => settings.maxSandboxes);
    gauge(
      'queue_length',
      'Learners who wait for room',
      () => seats.all.filter(({ state }) => state.phase === 'queued').length,
    );
    this.#starts = new Histogram({
      name: 'slipway_sandbox_start_seconds',
      help: 'From asking for a sandbox to having it, the queue included',
      buckets: START_BUCKETS,
      registers,
    });
    this.#verdicts = new Histogram({
      name: 'slipway_verdict_seconds',
      help: 'How long a grading takes, after a change or a press on Check',
      labelNames: ['trigger'],
      buckets: VERDICT_BUCKETS,
      registers,
    });
    this.#endings = new Counter({
      name: 'slipway_sandboxes_ended_total',
      help: 'Sandboxes that ended, or failed to start, and were not swapped for another',
      labelNames: ['reason'],
      registers,
    });
    if (settings.metricsToken !== undefined) collectDefaultMetrics({ register: this.registry });
    seats.on('change', (seat) => {
      this.#follow(seat);
    });
  }

  #follow(seat: Seat): void {
    const { state, workbench } = seat;
    const last = this.#last.get(seat);
    if (state.phase === last?.phase) return;
    const askedAt = ON_ITS_WAY.includes(state.phase) ? (last?.askedAt ?? performance.now()) : undefined;
    this.#last.set(seat, { phase: state.phase, sandboxId: workbench?.id, askedAt });

    if (state.phase === 'ended') {
      this.#endings.inc({ reason: state.reason });
      this.#event('sandbox-ended', {
        learner: seat.learnerId,
        sandbox: last?.sandboxId,
        lesson: state.lessonId,
        reason: state.reason,
      });
    }
    if (state.phase !== 'ready') return;
    const ms = last?.askedAt === undefined ? undefined : Math.round(performance.now() - last.askedAt);
    if (ms !== undefined) this.#starts.observe(ms / 1000);
    this.#event(ms === undefined ? 'sandbox-resumed' : 'sandbox-started', {
      learner: seat.learnerId,
      sandbox: state.id,
      lesson: state.lessonId,
      ms,
    });
    workbench?.on('graded', (seconds, requested) => {
      this.#verdicts.observe({ trigger: requested ? 'check' : 'change' }, seconds);
    });
  }
}
