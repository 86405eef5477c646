import type { Grading } from '#protocol/sandbox';
import { findingOf, wrongChecks } from '#protocol/check-results';

/** The one result most worth reading now. `asked` is set once Check has been pressed, when work to do counts too. */
export function headline(grading: Grading | undefined, asked = false): string | undefined {
  const results = grading?.verdict?.checks ?? [];
  const result =
    results.find(({ status }) => status === 'error') ??
    wrongChecks(grading)[0] ??
    results.find(({ status }) => asked && status === 'failed');
  return result && [findingOf(result), ...(result.mistake ? [result.mistake.advice] : [])].join(' ');
}
