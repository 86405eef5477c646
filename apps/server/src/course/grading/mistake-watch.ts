import type { CheckResult } from '#protocol/verdict';
import { SandboxTimer, type Measurable } from '../../runtime/sandbox/sandbox-time.ts';
import type { Check } from './check.ts';
import type { Inspection } from './inspection.ts';
import type { Failure } from './outcome.ts';
import { isMissing, isUnfinished } from './unfinished.ts';

/** In the middle of a right command, a file is empty or a port is not open yet. This is in sandbox time. */
export const LASTING_MS = 1500;

export interface MistakeWatchOptions {
  /** Whether the learner has done anything in the sandbox yet. */
  hasWorked: () => boolean;
  /** A failure has lasted long enough, and the next grading will say whether it is still there. */
  onDue?: () => void;
}

/** A failed check, with all that is known of it. The result may hold less, since an exam gives no advice. */
export interface Finding {
  result: CheckResult;
  failure: Failure;
}

const stateOf = (id: string, { expected, found, machine, mistake }: Failure): string =>
  JSON.stringify([id, expected, found, machine, mistake?.id]);

// What is found can change, as a log grows, while the mistake stays the same.
const causeOf = ({ result, failure }: Finding): string => `${result.id} ${failure.mistake?.id ?? ''}`;

/**
 * Tells which failed checks of one sandbox are the learner's mistakes. A failure is none if:
 *
 * - the sandbox came with it;
 * - the work is only unfinished, unless the learner has pressed Check on it; or
 * - it has not lasted. Two gradings must see it, with `LASTING_MS` between them.
 */
export class MistakeWatch {
  /** As of the last grading. */
  mistakes: CheckResult[] = [];
  /** The ids of the recognised ones, also where the learner is not told them. */
  recognised: string[] = [];
  readonly #sandbox: Measurable;
  readonly #options: MistakeWatchOptions;
  /** The learner worked before the watch began, so what it finds at first may be their doing. */
  readonly #resumed: boolean;
  readonly #surveyed = new Set<string>();
  /** The states that the sandbox came with. */
  readonly #given = new Set<string>();
  /** The states that Check was pressed on, for as long as they last. */
  #submitted = new Set<string>();
  /** By cause. Each is a mistake if it lasts. */
  readonly #suspects = new Map<string, SandboxTimer>();
  #closed = false;

  constructor(sandbox: Measurable, options: MistakeWatchOptions) {
    this.#sandbox = sandbox;
    this.#options = options;
    this.#resumed = options.hasWorked();
  }

  /** Some failure may yet turn out to be a mistake. */
  get undecided(): boolean {
    return this.#suspects.size > this.mistakes.length;
  }

  /** Is called as a grading begins, and gives what to call with its failures. */
  async begin(checks: Check[], inspection: Inspection, pressed: boolean): Promise<(findings: Finding[]) => void> {
    const lasted = [...this.#suspects].filter(([, timer]) => timer.elapsedMs >= LASTING_MS).map(([cause]) => cause);
    await Promise.all(checks.map((check) => this.#survey(check, inspection)));
    return (findings) => {
      if (this.#closed) return;
      const states = findings.map(({ result, failure }) => stateOf(result.id, failure));
      // What a lesson's set-up has started may fail in another way once it is up.
      if (!this.#options.hasWorked()) for (const state of states) this.#given.add(state);
      this.#submitted = new Set(states.filter((state) => pressed || this.#submitted.has(state)));
      const suspects = findings.filter((finding) => this.#isSuspect(finding));
      this.#follow(suspects.map(causeOf));
      const lasting = suspects.filter((finding) => lasted.includes(causeOf(finding)));
      this.mistakes = lasting.map(({ result }) => result);
      this.recognised = lasting.flatMap(({ failure }) => failure.mistake?.id ?? []);
    };
  }

  close(): void {
    this.#closed = true;
    this.#follow([]);
  }

  /** Notes how a check fails at first, in the steps that it does not reach yet too, and whatever it `needs`. */
  async #survey(check: Check, inspection: Inspection): Promise<void> {
    if (this.#surveyed.has(check.id) || (check.stage ?? 0) > inspection.position.stages) return;
    this.#surveyed.add(check.id);
    // If the engine does not answer, the grading is about to say so.
    for (const failure of (await check.survey?.(inspection).catch(() => undefined)) ?? [])
      this.#given.add(stateOf(check.id, failure));
  }

  #isSuspect({ result, failure }: Finding): boolean {
    const state = stateOf(result.id, failure);
    const given = this.#given.has(state);
    if (isMissing(failure) || (given && !this.#resumed)) return false;
    return this.#submitted.has(state) || !(given || isUnfinished(failure));
  }

  #follow(causes: string[]): void {
    for (const [cause, timer] of this.#suspects) {
      if (causes.includes(cause)) continue;
      timer.cancel();
      this.#suspects.delete(cause);
    }
    for (const cause of causes.filter((other) => !this.#suspects.has(other)))
      this.#suspects.set(cause, new SandboxTimer(this.#sandbox, LASTING_MS, this.#options.onDue));
  }
}
