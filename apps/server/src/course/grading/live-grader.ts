import type { Grading } from '#protocol/sandbox';
import type { Verdict } from '#protocol/verdict';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { SETTLE_MS, type Grader } from './grader.ts';

// One command makes a burst of events; this gathers them into one grading.
const DEBOUNCE_MS = 40;
// However fast events come, a learner costs the server at most a few gradings a second.
const REST_MS = 250;
// A slow grading shows a busy host. The rest after it is this many times as long, up to the longest.
const REST_FACTOR = 3;
const LONGEST_REST_MS = 2000;
const HURRY_EVERY_MS = 500;
// Writing a file or starting to listen makes no event, so after any activity we look again a few times.
const FOLLOW_UPS_MS = [700, 2000, 6000, 15_000];
const BUSY_FOLLOW_UPS_MS = [1000, 5000, 18_000];
// A result that could not be saved is tried again, with nothing for the learner to do.
const SAVE_AGAIN_MS = 5000;

export interface LiveGraderOptions {
  grader: Pick<Grader, 'grade' | 'calmMs'>;
  /** Stores a verdict that can be trusted. The page says "complete" only after this has resolved. */
  record(verdict: Verdict, startedAt: number): Promise<void>;
  onChange(): void;
  /** `requested` is for a press on Check. */
  onGraded?(seconds: number, requested: boolean): void;
  hostIsBusy?: () => boolean;
}

/** Keeps a verdict up to date as the learner works. */
export class LiveGrader {
  state: Grading = { verdict: null, complete: false, checking: false };
  readonly #options: LiveGraderOptions;
  #queue: Promise<unknown> = Promise.resolve();
  #requestedCheck: Promise<Verdict> | undefined;
  #busy = 0;
  #dirty = false;
  #followUps: number[] = [];
  #restUntil = 0;
  /** The next grading waits for nothing. */
  #hurried = false;
  #hurriedAt = 0;
  #timer: { handle: NodeJS.Timeout; dueAt: number } | undefined;
  #closed = false;
  /** By check: what it said at first, for as long as it has said nothing else. */
  #firstMessages: Map<string, string> | undefined;

  constructor(options: LiveGraderOptions) {
    this.#options = options;
    this.#schedule(0);
  }

  /** The engine has reported an event. A container's start or end is what a learner is waiting to see graded. */
  engineChanged(startedOrEnded = false): void {
    this.#followUps = [...(this.#options.hostIsBusy?.() ? BUSY_FOLLOW_UPS_MS : FOLLOW_UPS_MS)];
    this.#dirty = true;
    if (startedOrEnded && Date.now() - this.#hurriedAt >= HURRY_EVERY_MS) {
      this.#hurriedAt = Date.now();
      this.#hurried = true;
    }
    this.#schedule(DEBOUNCE_MS);
  }

  /** The learner has entered a command or saved a file. */
  learnerActed(): void {
    if (!this.state.complete) this.engineChanged();
  }

  /** Grades once more, though nothing is known to have changed. */
  recheck(): void {
    this.#dirty = true;
    this.#schedule(0);
  }

  /** Runs every check. A second press while they run gets the same verdict. */
  check(): Promise<Verdict> {
    if (this.#requestedCheck) return this.#requestedCheck;
    this.#publish({ checking: true });
    return (this.#requestedCheck = this.#enqueue(true).finally(() => {
      this.#requestedCheck = undefined;
      this.#publish({ checking: false });
    }));
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#timer?.handle);
  }

  /** Stops, and waits for a grading that is under way. */
  async finish(): Promise<void> {
    this.close();
    await this.#queue;
  }

  #schedule(delayMs: number): void {
    const dueAt = this.#hurried ? Date.now() : Math.max(Date.now() + delayMs, this.#restUntil);
    if (this.#closed || this.#busy > 0 || (this.#timer && this.#timer.dueAt <= dueAt)) return;
    clearTimeout(this.#timer?.handle);
    const handle = setTimeout(() => {
      this.#timer = undefined;
      void this.#enqueue(false);
    }, dueAt - Date.now());
    this.#timer = { handle, dueAt };
  }

  #enqueue(probe: boolean): Promise<Verdict> {
    this.#busy++;
    const grading = this.#queue.then(() => this.#grade(probe));
    this.#queue = grading;
    return grading;
  }

  async #grade(probe: boolean): Promise<Verdict> {
    const { grader } = this.#options;
    this.#dirty = this.#hurried = false;
    const startedAt = Date.now();
    const calmAtStart = grader.calmMs;
    const verdict = await grader.grade({ probe });
    const gradingMs = Date.now() - startedAt;
    this.#options.onGraded?.(gradingMs / 1000, probe);
    const settled = calmAtStart >= SETTLE_MS && grader.calmMs >= calmAtStart;
    const refusal =
      settled && !this.#closed
        ? await this.#options.record(verdict, startedAt).then(
            () => undefined,
            (error: unknown) => error,
          )
        : undefined;
    const problem = refusal === undefined ? undefined : messageOf(refusal);
    const recordedScore = settled && !problem ? verdict.score : this.state.recordedScore;
    this.#publish({
      verdict,
      problem,
      recordedScore,
      untouched: this.#untouchedIn(verdict, probe),
      complete: verdict.passed && (this.state.complete || (settled && !problem)),
    });

    this.#busy--;
    // A pass is about to be confirmed, and a learner waits for that. Behaviour checks are slow on any host.
    const slowMs = verdict.passed || probe ? 0 : gradingMs;
    this.#restUntil = Date.now() + Math.min(LONGEST_REST_MS, Math.max(REST_MS, REST_FACTOR * slowMs));
    this.#scheduleNext(verdict.passed, settled);
    if (refusal instanceof SlipwayError && refusal.kind === 'unavailable') this.#schedule(SAVE_AGAIN_MS);
    return verdict;
  }

  #untouchedIn({ checks }: Verdict, probe: boolean): string[] {
    const first = (this.#firstMessages ??= new Map(checks.map(({ id, message }) => [id, message])));
    for (const { id, status, message } of checks)
      if (probe || status !== 'failed' || first.get(id) !== message) first.delete(id);
    return [...first.keys()];
  }

  #scheduleNext(passed: boolean, settled: boolean): void {
    if (this.#dirty) {
      this.#schedule(DEBOUNCE_MS);
    } else if (passed) {
      if (!settled) this.#schedule(SETTLE_MS - this.#options.grader.calmMs + DEBOUNCE_MS);
    } else {
      const delayMs = this.#followUps.shift();
      if (delayMs !== undefined) this.#schedule(delayMs);
    }
  }

  #publish(change: Partial<Grading>): void {
    const next = { ...this.state, ...change };
    if (this.#closed || JSON.stringify(next) === JSON.stringify(this.state)) return;
    this.state = next;
    this.#options.onChange();
  }
}
