import { EventEmitter } from 'node:events';
import type { EndReason, SandboxState } from '#protocol/sandbox';
import type { Peers } from '../../cluster/peers.ts';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { containListeners } from '../../common/listener-errors.ts';
import { detailsOf, type LogIds } from '../../common/log.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import type { HeldSandbox } from '../../data/records/learners.ts';
import type { Departure } from '../../runtime/pool/departures.ts';
import type { SandboxPool } from '../../runtime/pool/pool.ts';
import { SWAPPING } from '../../runtime/pool/queue.ts';
import type { SandboxSupply } from '../../runtime/pool/supply.ts';
import { filesOf, sameFiles, type FilesOf } from '../saved-files/lost-files.ts';
import type { Workbench } from '../workbench/workbench.ts';
import type { AssignedWork, EndCause } from './assigned-work.ts';
import type { LearnerSandbox } from './learner-sandbox.ts';
import {
  endSandbox,
  openSandbox,
  resumeSandbox,
  suspendSandbox,
  type Opening,
  type SeatStatus,
} from './sandbox-life.ts';
import type { SandboxDependencies } from './sandbox-options.ts';

export interface SeatOptions extends SandboxDependencies {
  supply: SandboxSupply;
  peers: Pick<Peers, 'isHome' | 'moveHere'>;
  /** For the server's own use. Listeners on the seat are the learner's pages. */
  onChange: (seat: Seat) => void;
}

export interface OpenOptions {
  replace: boolean;
  freshFiles: boolean;
  /** False removes the learner's sleeping sandbox for this lesson, instead of waking it. */
  wake?: boolean;
  assigned?: AssignedWork;
}

interface Ending {
  cause: EndCause;
  sleeps?: boolean;
  /** The learner goes on to another sandbox, and does not wait until this one has gone. */
  inBackground?: boolean;
}

const asleep = ({ lessonId, attemptId }: FilesOf, reason: EndReason, message: string): SeatStatus => ({
  kind: 'empty',
  state: { phase: 'ended', lessonId, attemptId, reason, message, asleep: true },
});

/** One learner's place on the server, which holds at most one sandbox. Every page of theirs watches it. */
export class Seat extends EventEmitter<{ change: [] }> {
  /** It changes when a guest logs in. */
  learnerId: string;
  changedAt = Date.now();
  /** Resolves when its last sandbox has saved its files. */
  vacated: Promise<void> = Promise.resolve();
  readonly #options: SeatOptions;
  #status: SeatStatus = { kind: 'empty', state: { phase: 'none' } };
  /** Openings and endings run one after another, so a learner never works in two sandboxes. */
  #work: Promise<void> = Promise.resolve();
  /** Its last sandbox, until that has saved its work and gone. */
  #ending: LearnerSandbox | undefined;
  /** Its last sandbox, if that was left to go in its turn. */
  #departure: Departure | undefined;

  constructor(learnerId: string, options: SeatOptions) {
    super();
    this.learnerId = learnerId;
    this.#options = options;
    this.setMaxListeners(0);
    containListeners(this, (error) => {
      this.#logFault(error);
    });
  }

  /** Some page of the learner's is open on it. */
  get attended(): boolean {
    return this.listenerCount('change') > 0;
  }

  get learnerSandbox(): LearnerSandbox | undefined {
    return this.#status.kind === 'open' ? this.#status.learnerSandbox : undefined;
  }

  get workbench(): Workbench | undefined {
    return this.learnerSandbox?.workbench;
  }

  /** The assignment's attempt that it holds a sandbox for, or is getting one for. */
  get attemptId(): string | undefined {
    const { state } = this;
    return state.phase === 'none' || state.phase === 'ended' ? undefined : state.attemptId;
  }

  /** What it is getting a sandbox for. */
  get opening(): FilesOf | undefined {
    const status = this.#status;
    return status.kind === 'opening' ? filesOf(status) : undefined;
  }

  get state(): SandboxState {
    const status = this.#status;
    const saving = this.#ending?.retries.delayed ? { savingWork: true } : {};
    if (status.kind === 'empty') return { ...status.state, ...saving };
    if (status.kind === 'open') return status.learnerSandbox.state;
    const purpose = filesOf(status);
    const delay = this.#options.supply.delayFor(status.lesson?.needsImages ?? []);
    if (delay) return { phase: 'waiting', ...purpose, ...delay };
    return status.place
      ? {
          phase: 'queued',
          ...purpose,
          place: status.place,
          waitingFor: this.#options.supply.shortOf ?? 'sandbox',
        }
      : {
          phase: 'starting',
          ...purpose,
          ...saving,
          place: status.placeToStart === 0 ? undefined : status.placeToStart,
          waking: status.waking,
        };
  }

  /** Starts getting a sandbox for this lesson, unless the learner has one for it already. */
  open(lesson: Lesson | undefined, { replace, freshFiles, wake = true, assigned }: OpenOptions): void {
    const { state } = this;
    if (!this.#options.peers.isHome(this.learnerId))
      throw new SlipwayError('Your seat has just moved to another server. Try again.');
    if (state.phase === 'resuming')
      throw new SlipwayError('Slipway has restarted, and is bringing your sandbox back. Try again in a moment.');
    const occupied = state.phase !== 'none' && state.phase !== 'ended';
    const wanted = filesOf({ lesson, assigned });
    if (occupied && sameFiles(state, wanted) && !(replace && state.phase === 'ready')) return;
    this.#requireUnsealed();
    if (state.phase === 'ready' && state.unfinished && !replace) {
      throw new SlipwayError(
        'Your sandbox holds unfinished work from elsewhere in the course. Go back to it, or replace it.',
        'conflict',
      );
    }
    // Nobody goes to the back of the queue for turning the page, or for a reset.
    const turn = this.#status.kind === 'opening' ? this.#status.askedAt : this.learnerSandbox ? SWAPPING : Date.now();
    // But the room that a sandbox leaves cannot be kept through a build.
    const mustWait = this.#options.supply.delayFor(lesson?.needsImages ?? [])?.images !== undefined;
    const askedAt = turn === SWAPPING && mustWait ? Date.now() : turn;
    const resets = state.phase === 'ready' && sameFiles(state, wanted);
    const opening: Opening = {
      kind: 'opening',
      lesson,
      assigned,
      freshFiles,
      wake: wake && !freshFiles && !resets,
      askedAt,
      cancel: new AbortController(),
    };
    const sleeps = !resets && this.learnerSandbox?.isWorthKeeping;
    const vacated = this.#vacate(opening, { cause: 'learner', sleeps, inBackground: true });
    const last = this.#ending;
    const returns = last !== undefined && sameFiles(last.state, wanted);
    opening.followsSleep = returns && opening.wake;
    if (freshFiles && returns) last.discardFiles();
    last?.retries.learnerWaits();
    this.#work = this.#runOpening(opening, vacated);
  }

  /** Holds the seat for a sandbox that may have outlived the last server. */
  reserve({ lessonId, attemptId }: Pick<HeldSandbox, 'lessonId' | 'attemptId'>): void {
    this.#status = { kind: 'empty', state: { phase: 'resuming', lessonId, attemptId } };
  }

  async adopt(
    pool: SandboxPool,
    held: HeldSandbox,
    lesson: Lesson | undefined,
    assigned?: AssignedWork,
  ): Promise<void> {
    this.#becomeReady(await resumeSandbox(held, pool, { ...this.#options, owner: this, lesson, assigned }));
  }

  /** Resolves when the sandbox is gone. */
  end(reason: EndReason, message: string, byLearner = reason === 'idle' || reason === 'lifetime'): Promise<void> {
    const { state } = this;
    if (state.phase === 'none' || state.phase === 'ended') return this.#work;
    const { lessonId, attemptId } = state;
    const cause = byLearner ? 'learner' : reason === 'stopped' || reason === 'engine' ? 'stopped' : 'server';
    return this.#vacate({ kind: 'empty', state: { phase: 'ended', lessonId, attemptId, reason, message } }, { cause });
  }

  /** Resolves when the sandbox is asleep. */
  sleep(reason: EndReason, message: string): Promise<void> {
    const { state } = this;
    if (state.phase !== 'ready') return this.#work;
    if (!state.canSleep) throw new SlipwayError('Sandboxes do not sleep on this server.', 'conflict');
    return this.#vacate(asleep(state, reason, message), { cause: 'learner', sleeps: true });
  }

  /** Puts its sandbox to sleep at the learner's request. */
  pause(): Promise<void> {
    this.#requireUnsealed();
    return this.sleep('closed', 'You paused your sandbox.');
  }

  /** After a fault of ours, its sandbox is ended in the usual way, and the learner can start another. */
  fail(error: unknown): void {
    this.#logFault(error);
    void this.end('closed', 'Something went wrong in Slipway, so it ended your sandbox. Start a new one.');
  }

  /** For a learner who is deleting their data. An attempt's files are the class's, and are still saved. */
  discardFiles(): void {
    if (!this.#latest?.options.assigned) this.#latest?.discardFiles();
  }

  serverStops(keep: boolean): void {
    this.#latest?.serverStops(keep);
  }

  /** With `keep`, its sandbox is left running for the next server. */
  close(keep: boolean): Promise<void> {
    // Again, for a sandbox that has opened while the open attempts were being closed.
    this.serverStops(keep);
    return keep ? this.#suspend() : this.end('closed', 'The Slipway server was stopped.');
  }

  announce(): void {
    this.changedAt = Date.now();
    this.emit('change');
    try {
      this.#options.onChange(this);
    } catch (error) {
      this.#logFault(error);
    }
  }

  /** Its sandbox, whether that is open or still ending. */
  get #latest(): LearnerSandbox | undefined {
    return this.learnerSandbox ?? this.#ending;
  }

  /** Pages wait for the next server as they do after a crash. */
  #suspend(): Promise<void> {
    const { learnerSandbox, state } = this;
    if (state.phase === 'resuming') return this.#work;
    if (!learnerSandbox || state.phase !== 'ready') return this.end('closed', 'The Slipway server is restarting.');
    this.reserve(state);
    this.announce();
    return (this.#work = this.#work.then(() => suspendSandbox(learnerSandbox)));
  }

  #requireUnsealed(): void {
    if (this.workbench?.sealed)
      throw new SlipwayError('Your submitted work is being graded. Try again in a moment.', 'conflict');
  }

  #logFault(error: unknown): void {
    const ids: LogIds = this.#latest?.ids ?? { learner: this.learnerId };
    this.#options.log.error(`Slipway met a fault of its own in one seat. Please report it.\n${detailsOf(error)}`, ids);
  }

  #becomeReady(learnerSandbox: LearnerSandbox): void {
    containListeners(learnerSandbox.workbench, (error) => {
      if (this.learnerSandbox === learnerSandbox) this.fail(error);
      else this.#logFault(error);
    });
    learnerSandbox.workbench.on('change', () => {
      this.announce();
    });
    this.#status = { kind: 'open', learnerSandbox };
    this.announce();
  }

  #vacate(next: SeatStatus, ending: Ending): Promise<void> {
    const previous = this.#status;
    this.#status = next;
    if (previous.kind === 'opening') previous.cancel.abort();
    if (previous.kind === 'open') {
      const learnerSandbox = (this.#ending = previous.learnerSandbox);
      this.vacated = this.#work = this.#work.then(() => this.#finishEnding(learnerSandbox, ending));
    }
    this.announce();
    return this.#work;
  }

  /** It never fails, since all later work of the seat's waits for it. */
  async #finishEnding(learnerSandbox: LearnerSandbox, { cause, sleeps, inBackground }: Ending): Promise<void> {
    // Otherwise a learner who turns the pages quickly could fill the host with sandboxes that are on their way out.
    const earlier = this.#departure?.finish();
    try {
      this.#departure = await endSandbox(learnerSandbox, cause, sleeps);
    } catch (error) {
      this.#logFault(error);
    }
    await Promise.all([earlier, inBackground ? undefined : this.#departure?.finish()]);
    this.#ending = undefined;
    if (learnerSandbox.retries.delayed) this.announce();
  }

  async #runOpening(opening: Opening, vacated: Promise<void>): Promise<void> {
    const { supply, log } = this.#options;
    const { lesson, assigned, cancel } = opening;
    const ids: LogIds = { learner: this.learnerId, attempt: assigned?.attemptId };
    try {
      const opened = await openSandbox(opening, vacated, supply, { ...this.#options, owner: this, lesson, assigned });
      if (cancel.signal.aborted)
        await this.#finishEnding((this.#ending = opened), { cause: 'learner', sleeps: opened.isWorthKeeping });
      else this.#becomeReady(opened);
    } catch (error) {
      if (!cancel.signal.aborted) {
        log.error(`A sandbox could not start. ${detailsOf(error)}`, { ...ids, sandbox: opening.sandboxId });
        if (opening.waking)
          void this.#vacate(asleep(filesOf(opening), 'failed', messageOf(error)), { cause: 'server' });
        else void this.end('failed', messageOf(error));
      }
      await vacated;
    }
  }
}
