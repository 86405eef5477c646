import type { CheckResult, Verdict } from '$wire/verdict';

/** The thing has simply not been made yet. That is work to do, and is not shown as a mistake. */
export function isUntouched({ status, found, mistake }: CheckResult): boolean {
  return status === 'failed' && found === 'there is none' && !mistake;
}

/** The one result most worth reading now. */
export function headline(verdict: Verdict | null | undefined): CheckResult | undefined {
  const checks = verdict?.checks ?? [];
  return (
    checks.find(({ status }) => status === 'error') ??
    checks.find((check) => check.status === 'failed' && !isUntouched(check))
  );
}
