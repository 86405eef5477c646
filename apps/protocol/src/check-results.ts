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

/** What a check found, without its advice. Where the thing is missing, it begins by saying so. */
export function findingOf({ message, expected = '', found, mistake }: CheckResult): string {
  const finding = mistake ? message.slice(0, -mistake.advice.length).trimEnd() : message;
  const opening = `Expected ${expected}, but there is none.`;
  if (found !== 'there is none' || !finding.startsWith(opening)) return finding;
  return `There is no ${expected.replace(/^an? /, '')}.${finding.slice(opening.length)}`;
}
