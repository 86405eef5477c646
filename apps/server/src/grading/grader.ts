import { setTimeout as sleep } from 'node:timers/promises';
import type { CheckResult, Verdict } from '../wire/verdict.ts';
import type { Check } from './check.ts';
import { Inspection, type Subject } from './inspection.ts';
import { removeLeftoverClones } from './probes/clone.ts';
import { couldNotCheck, resultOf, verdictOf, waiting } from './verdict.ts';

/** A container that has just started may be about to exit, so a pass counts only after this much calm. */
export const SETTLE_MS = 1000;
/** A server that has just started may not listen yet, so a failure counts only after this much. */
export const WARM_UP_MS = 2500;

/** Runs a lesson's checks against one sandbox. One grading at a time. */
export class Grader {
  readonly #checks: Check[];
  readonly #subject: Subject;
  /** The last result of each behaviour check, and the build that it was about. */
  readonly #probed = new Map<string, { imageId: string | undefined; result: CheckResult }>();

  constructor(checks: Check[], subject: Subject) {
    this.#checks = checks;
    this.#subject = subject;
  }

  /** How long ago a container last started or ended. */
  get calmMs(): number {
    return Date.now() - this.#subject.engine.lastLifecycleChangeAt;
  }

  /** State checks always run. Behaviour checks run if `probe` is set, and otherwise keep their last result. */
  async grade({ probe }: { probe: boolean }): Promise<Verdict> {
    const inspection = new Inspection(this.#subject);
    // If the engine is down, each check is about to say so.
    if (probe) await removeLeftoverClones(inspection.engine).catch(() => undefined);

    const results = new Map<string, Promise<CheckResult>>();
    for (const check of this.#checks) {
      const prerequisites = Promise.all(check.needs.flatMap((id) => results.get(id) ?? []));
      results.set(
        check.id,
        prerequisites.then((earlier) => this.#run(check, earlier, inspection, probe)),
      );
    }
    return verdictOf(this.#checks, await Promise.all(results.values()));
  }

  /** The verdict on finished work, allowing for containers that are still starting or about to exit. */
  async gradeFinally(): Promise<Verdict> {
    // The events of the very last command may still be on their way.
    await sleep(200);
    await sleep(Math.max(0, SETTLE_MS - this.calmMs));
    const early = this.calmMs < WARM_UP_MS;
    const verdict = await this.grade({ probe: true });
    if (verdict.passed || !early) return verdict;
    await sleep(Math.max(0, WARM_UP_MS - this.calmMs));
    const second = await this.grade({ probe: false });
    return second.checks.some(({ message }) => message === PRESS_CHECK) ? this.grade({ probe: true }) : second;
  }

  async #run(check: Check, earlier: CheckResult[], inspection: Inspection, probe: boolean): Promise<CheckResult> {
    const unmet = earlier.find(({ passed }) => !passed);
    if (unmet) return waiting(check, unmet.status === 'waiting' ? unmet.message : `Waits for: ${unmet.title}.`);
    try {
      if (!check.probedImage) return resultOf(check, await check.run(inspection));

      const imageId = (await inspection.image(check.probedImage))?.Id;
      if (probe) {
        const result = await check.run(inspection).then(
          (outcome) => resultOf(check, outcome),
          (error: unknown) => couldNotCheck(check, error),
        );
        this.#probed.set(check.id, { imageId, result });
      }
      const last = this.#probed.get(check.id);
      return last && last.imageId === imageId ? last.result : waiting(check, PRESS_CHECK);
    } catch (error) {
      return couldNotCheck(check, error);
    }
  }
}

const PRESS_CHECK = 'Press Check to try your image.';
