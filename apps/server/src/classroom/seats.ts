import { messageOf, SlipwayError } from '../errors.ts';
import type { Course } from '../lessons/course.ts';
import type { SandboxPool } from '../sandbox/pool.ts';
import { Seat, type SeatOptions } from './seat.ts';
import type { Workbench } from './workbench.ts';

// An empty seat is kept this long, so that a learner who comes back is told why their sandbox ended.
const REMEMBER_ENDING_MS = 24 * 3600 * 1000;
const REMEMBER_NOTHING_MS = 60_000;
// Someone who has closed the page for this long gives up their place in the queue.
const ABANDONED_QUEUE_MS = 120_000;

function inWords(minutes: number): string {
  const [amount, unit] = minutes < 1 ? [minutes * 60, 'second'] : [minutes, 'minute'];
  return new Intl.NumberFormat('en', { style: 'unit', unit, unitDisplay: 'long', maximumFractionDigits: 0 }).format(
    amount,
  );
}

/** Every learner's seat. It ends sandboxes whose time is up, and tells the owners of those that have died. */
export class Seats {
  readonly #seats = new Map<string, Seat>();
  readonly #options: SeatOptions & { course: Course };

  constructor(options: SeatOptions & { course: Course }) {
    this.#options = options;
    options.supply.on('status', () => {
      for (const seat of this.#seats.values()) seat.announce();
    });
    options.supply.on('census', (runningIds, since) => {
      this.#review(runningIds, since);
    });
    options.supply.on('lost', () => {
      for (const seat of this.#seats.values()) {
        if (seat.workbench)
          void seat.end('engine', "The server's Docker engine stopped, and took your sandbox with it.");
      }
    });
  }

  of(learnerId: string): Seat {
    let seat = this.#seats.get(learnerId);
    if (!seat) this.#seats.set(learnerId, (seat = new Seat(learnerId, this.#options)));
    return seat;
  }

  /** The only way from a sandbox's id to the sandbox. Someone else's looks exactly like one that does not exist. */
  workbench(learnerId: string, sandboxId: string): Workbench {
    const workbench = this.#seats.get(learnerId)?.workbench;
    if (workbench?.id !== sandboxId)
      throw new SlipwayError('You have no such sandbox. It may have ended; start a new one.', 'not-found');
    return workbench;
  }

  /** Gives running sandboxes back to their learners, and reports every learner's file that cannot be read. */
  async adopt(pool: SandboxPool, runningIds: Set<string>): Promise<void> {
    const { learners, screens, course } = this.#options;
    await screens.keepOnly(runningIds);
    for (const learnerId of await learners.ids()) {
      try {
        const { sandbox: held } = await learners.get(learnerId);
        if (!held || !runningIds.has(held.id)) continue;
        await this.of(learnerId).adopt(pool, held, held.lessonId === null ? undefined : course.get(held.lessonId));
      } catch (error) {
        this.#options.log(messageOf(error));
      }
    }
  }

  /** Moves a guest's sandbox to the account that they have logged in to, unless that has one of its own. */
  async handOver(guestId: string, accountId: string): Promise<void> {
    const [guest, account] = [this.of(guestId), this.of(accountId)];
    // This also waits for an ending that is under way, so that its files are saved before they are moved.
    if (!guest.tenancy || account.tenancy) return guest.end('closed', 'You logged in.');
    await account.end('closed', 'You logged in elsewhere.');
    guest.learnerId = accountId;
    this.#seats.set(accountId, guest).delete(guestId);
    await this.of(accountId).tenancy?.remember();
  }

  async close(): Promise<void> {
    await Promise.all([...this.#seats.values()].map((seat) => seat.end('closed', 'The Slipway server was stopped.')));
  }

  #review(runningIds: Set<string>, since: number): void {
    for (const [learnerId, seat] of this.#seats) {
      const { workbench, state } = seat;
      const unwatchedMs = seat.listenerCount('change') > 0 ? 0 : Date.now() - seat.changedAt;
      if (workbench) {
        this.#reviewRunning(seat, workbench, runningIds.has(workbench.id) || workbench.createdAt >= since);
      } else if (state.phase === 'queued' && unwatchedMs > ABANDONED_QUEUE_MS) {
        void seat.end('idle', 'You left the page, so your place in the queue went to someone else.');
      } else if ((state.phase === 'none' && unwatchedMs > REMEMBER_NOTHING_MS) || unwatchedMs > REMEMBER_ENDING_MS) {
        this.#seats.delete(learnerId);
      }
    }
  }

  #reviewRunning(seat: Seat, { lifetime }: Workbench, alive: boolean): void {
    if (!alive) {
      void seat.end('stopped', 'Your sandbox stopped. It may have run out of memory, or been stopped on the server.');
    } else if (lifetime.over === 'idle') {
      void seat.end('idle', `Your sandbox ended after ${inWords(this.#options.settings.idleMinutes)} without use.`);
    } else if (lifetime.over === 'lifetime') {
      void seat.end(
        'lifetime',
        `Your sandbox reached its time limit of ${inWords((lifetime.expiresAt - lifetime.startedAt) / 60_000)}.`,
      );
    }
  }
}
