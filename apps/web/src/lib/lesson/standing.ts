import type { Grading } from '$wire/sandbox';
import { wrongChecks } from '$wire/standing';
import type { CheckResult } from '$wire/verdict';

/** The one result most worth reading now. */
export function headline(grading: Grading | undefined): CheckResult | undefined {
  return grading?.verdict?.checks.find(({ status }) => status === 'error') ?? wrongChecks(grading)[0];
}
