import type { Grading } from '$wire/sandbox';
import type { CheckResult } from '$wire/verdict';

/** The thing has simply not been made or changed yet. That is work to do, and is not shown as a mistake. */
export function isUntouched({ id, status, found, mistake }: CheckResult, grading: Grading | undefined): boolean {
  return status === 'failed' && ((found === 'there is none' && !mistake) || (grading?.untouched ?? []).includes(id));
}

/** The one result most worth reading now. */
export function headline(grading: Grading | undefined): CheckResult | undefined {
  const checks = grading?.verdict?.checks ?? [];
  return (
    checks.find(({ status }) => status === 'error') ??
    checks.find((check) => check.status === 'failed' && !isUntouched(check, grading))
  );
}
