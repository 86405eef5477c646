import type { Grading } from './sandbox.ts';
import type { CheckResult } from './verdict.ts';

/** The thing has simply not been made or changed yet. That is work to do, and is not shown as a mistake. */
export function isUntouched({ id, status, found, mistake }: CheckResult, grading: Grading | undefined): boolean {
  return status === 'failed' && ((found === 'there is none' && !mistake) || (grading?.untouched ?? []).includes(id));
}

/** The checks that the learner has tried and got wrong. */
export function wrongChecks(grading: Grading | undefined): CheckResult[] {
  return (grading?.verdict?.checks ?? []).filter((check) => check.status === 'failed' && !isUntouched(check, grading));
}
