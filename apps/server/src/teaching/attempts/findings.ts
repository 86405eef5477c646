import type { Verdict } from '#protocol/verdict';
import type { Findings } from '../../data/records/attempt-summary.ts';

// A student's record holds this for each of their attempts, and must stay small.
const MAX_CHECKS = 50;
const MAX_TITLE_CHARACTERS = 200;

/** The part of a verdict that is kept beside the attempt's result. */
export function findingsOf(verdict: Verdict): Findings {
  const open = verdict.checks.filter(({ passed }) => !passed).slice(0, MAX_CHECKS);
  return {
    checks: open.map(({ id, title, status }) => ({
      id,
      title: title.slice(0, MAX_TITLE_CHARACTERS).replace(/[\ud800-\udbff]$/, ''),
      status: status === 'passed' ? 'failed' : status,
    })),
    mistakes: [...new Set(open.flatMap(({ mistake }) => mistake?.id ?? []))],
  };
}
