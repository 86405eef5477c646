import pLimit from 'p-limit';
import { messageOf } from '../errors.ts';
import type { SandboxPool } from '../sandbox/pool.ts';
import { forgetSandbox, type HeldSandbox } from '../store/learners.ts';
import type { Seat } from './seat.ts';
import type { SeatsOptions } from './seats.ts';

// Each is an exec or two.
const ADOPTIONS_AT_ONCE = 8;

/** The sandboxes that another server had, earlier or elsewhere, until each is back in its seat or known to be gone. */
export class Survivors {
  readonly #options: Pick<SeatsOptions, 'learners' | 'course' | 'assignedWork' | 'log'>;
  readonly #expected = new Map<Seat, HeldSandbox>();
  readonly #inTurn = pLimit(ADOPTIONS_AT_ONCE);
  #adopting: Promise<unknown> = Promise.resolve();

  constructor(options: SeatsOptions) {
    this.#options = options;
  }

  expect(seat: Seat, held: HeldSandbox): void {
    this.#expected.set(seat, held);
  }

  /** Takes back those that are still running. It never fails. */
  async adopt(pool: SandboxPool, runningIds: Set<string>): Promise<void> {
    const adoptions = [...this.#expected].map(([seat, held]) =>
      this.#inTurn(() => this.#adopt(seat, held, pool, runningIds.has(held.id))),
    );
    this.#expected.clear();
    if (adoptions.length > 0)
      await (this.#adopting = Promise.all([this.#adopting, ...adoptions]).then(() => undefined));
  }

  /** Adoptions that are under way finish first, so that those learners' files are saved too. */
  async close(): Promise<void> {
    this.#expected.clear();
    await this.#adopting;
  }

  async #adopt(seat: Seat, held: HeldSandbox, pool: SandboxPool, running: boolean): Promise<void> {
    const { learners, course, assignedWork, log } = this.#options;
    try {
      const assigned = held.attemptId === undefined ? undefined : assignedWork(held.attemptId);
      const wanted = held.attemptId === undefined || assigned !== undefined;
      if (seat.state.phase === 'resuming' && running && wanted) {
        await seat.adopt(pool, held, held.lessonId === null ? undefined : course.get(held.lessonId), assigned);
        return;
      }
      await forgetSandbox(learners, seat.learnerId, held.id);
    } catch (error) {
      log(messageOf(error));
    }
    if (seat.state.phase === 'resuming') await seat.end('stopped', 'Your sandbox stopped while the server was down.');
    await pool.discard(held.id);
  }
}
