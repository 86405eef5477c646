import { EventEmitter } from 'node:events';
import { messageOf, SlipwayError } from '../errors.ts';
import type { Subject } from '../grading/inspection.ts';
import { prepareSandbox } from '../lessons/prepare.ts';
import type { Lesson } from '../lessons/schema.ts';
import { LearnerEngine } from '../sandbox/learner-engine.ts';
import type { SandboxPool } from '../sandbox/pool.ts';
import type { SandboxSupply } from '../sandbox/supply.ts';
import type { HeldSandbox, LearnerRepository } from '../store/learners.ts';
import type { EndReason, SandboxState } from '../wire/sandbox.ts';
import { Lifetime, type LifetimeSettings } from './lifetime.ts';
import { progressIn, recordVerdict } from './progress.ts';
import { Workbench } from './workbench.ts';

export interface SeatOptions {
  learners: LearnerRepository;
  supply: SandboxSupply;
  settings: LifetimeSettings;
  log(message: string): void;
}

type Occupancy =
  | { kind: 'empty'; state: SandboxState }
  | { kind: 'opening'; lessonId: string | null; cancel: AbortController; place?: number }
  | { kind: 'open'; workbench: Workbench; pool: SandboxPool };

/** One learner's place on the server, which holds at most one sandbox. Every page of theirs watches it. */
export class Seat extends EventEmitter<{ change: [] }> {
  readonly #learnerId: string;
  readonly #options: SeatOptions;
  #occupancy: Occupancy = { kind: 'empty', state: { phase: 'none' } };
  /** Openings and endings run one after another, so a learner never has two sandboxes. */
  #work: Promise<void> = Promise.resolve();
  changedAt = Date.now();

  constructor(learnerId: string, options: SeatOptions) {
    super();
    this.#learnerId = learnerId;
    this.#options = options;
    this.setMaxListeners(0);
  }

  get workbench(): Workbench | undefined {
    return this.#occupancy.kind === 'open' ? this.#occupancy.workbench : undefined;
  }

  get state(): SandboxState {
    const occupancy = this.#occupancy;
    if (occupancy.kind === 'empty') return occupancy.state;
    if (occupancy.kind === 'open') return occupancy.workbench.state;
    const { lessonId, place } = occupancy;
    const host = this.#options.supply.status;
    if (host.status !== 'ready') return { phase: 'waiting', lessonId, host };
    return place ? { phase: 'queued', lessonId, place } : { phase: 'starting', lessonId };
  }

  /** Starts getting a sandbox for this lesson, unless the learner has one for it already. */
  open(lesson: Lesson | undefined, { replace }: { replace: boolean }): void {
    const lessonId = lesson?.id ?? null;
    const { state } = this;
    const occupied = state.phase !== 'none' && state.phase !== 'ended';
    if (occupied && state.lessonId === lessonId && !(replace && state.phase === 'ready')) return;
    if (state.phase === 'ready' && state.unfinished && !replace) {
      throw new SlipwayError(
        'Your sandbox holds unfinished work from elsewhere in the course. Go back to it, or replace it.',
        'conflict',
      );
    }
    const opening = { kind: 'opening' as const, lessonId, cancel: new AbortController() };
    void this.#vacate(opening);
    this.#work = this.#work.then(() => this.#fill(opening, lesson));
  }

  /** Takes back a sandbox that kept running while the server did not. */
  async adopt(pool: SandboxPool, held: HeldSandbox, lesson: Lesson | undefined): Promise<void> {
    const sandbox = pool.adopt(held.id);
    // A shell that cannot be hung up only lingers, which is better than losing the sandbox.
    await sandbox.hangUpTerminals().catch(() => undefined);
    const subject = { sandbox, engine: new LearnerEngine(sandbox), startingImages: held.startingImages };
    const lifetime = new Lifetime(this.#options.settings, Date.parse(held.startedAt), Date.parse(held.expiresAt));
    this.#set({ kind: 'open', pool, workbench: this.#workbenchFor(subject, lesson, lifetime, true) }, { cancel: true });
  }

  async extend(workbench: Workbench): Promise<void> {
    workbench.lifetime.extend();
    this.announce();
    await this.#options.learners.update(this.#learnerId, (learner) => {
      if (learner.sandbox?.id === workbench.id) learner.sandbox = workbench.held;
    });
  }

  /** Resolves when the sandbox is gone. */
  end(reason: EndReason, message: string): Promise<void> {
    const { state } = this;
    if (state.phase === 'none' || state.phase === 'ended') return this.#work;
    return this.#vacate({ kind: 'empty', state: { phase: 'ended', lessonId: state.lessonId, reason, message } });
  }

  announce(): void {
    this.changedAt = Date.now();
    this.emit('change');
  }

  #set(next: Occupancy, { cancel }: { cancel: boolean }): void {
    if (cancel && this.#occupancy.kind === 'opening') this.#occupancy.cancel.abort();
    this.#occupancy = next;
    this.announce();
  }

  #vacate(next: Occupancy): Promise<void> {
    const previous = this.#occupancy;
    this.#set(next, { cancel: true });
    if (previous.kind !== 'open') return this.#work;
    const { workbench, pool } = previous;
    return (this.#work = this.#work
      .then(async () => {
        await workbench.close();
        await pool.discard(workbench.id);
        await this.#options.learners.update(this.#learnerId, (learner) => delete learner.sandbox);
      })
      .catch((error: unknown) => {
        this.#options.log(messageOf(error));
      }));
  }

  async #fill(opening: Extract<Occupancy, { kind: 'opening' }>, lesson: Lesson | undefined): Promise<void> {
    const { learners, supply, settings } = this.#options;
    const { signal } = opening.cancel;
    let undo = (): Promise<void> => Promise.resolve();
    try {
      const pool = await supply.pool(signal);
      const sandbox = await pool.take(signal, (place) => {
        if (opening.place === place) return;
        opening.place = place;
        this.announce();
      });
      let workbench: Workbench | undefined = undefined;
      undo = async () => {
        await workbench?.close();
        await pool.discard(sandbox.id);
      };
      workbench = this.#workbenchFor(
        await prepareSandbox(sandbox, lesson, signal),
        lesson,
        new Lifetime(settings),
        false,
      );
      const { held } = workbench;
      await learners.update(this.#learnerId, (learner) => {
        learner.sandbox = held;
        if (lesson) progressIn(learner, lesson.id).openedAt = held.startedAt;
      });
      signal.throwIfAborted();
      this.#set({ kind: 'open', pool, workbench }, { cancel: false });
    } catch (error) {
      if (!signal.aborted) {
        this.#options.log(messageOf(error));
        void this.end('failed', messageOf(error));
      }
      await undo();
    }
  }

  #workbenchFor(subject: Subject, lesson: Lesson | undefined, lifetime: Lifetime, adopted: boolean): Workbench {
    return new Workbench({
      subject,
      lesson,
      lifetime,
      adopted,
      onChange: () => {
        this.announce();
      },
      record: async (verdict) => {
        await this.#options.learners.update(this.#learnerId, (learner) => {
          if (lesson) recordVerdict(learner, lesson.id, verdict);
        });
      },
    });
  }
}
