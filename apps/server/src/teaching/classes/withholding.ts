import type { Withholding } from '#protocol/class';
import type { Withheld } from '#protocol/study';
import type { Assignment } from '../../data/records/classes.ts';
import { isoOrNull, termsFor } from './terms.ts';

/** What an assignment holds back of its lessons while it is open. */
export const partsWithheldBy = ({ rules }: Assignment): Withheld => [
  'questions',
  ...(rules.hints ? [] : ['hints' as const]),
  ...(rules.solutions ? [] : ['solution' as const]),
];

/** It lasts until the last extension ends. Null once that has passed. */
export function withholdingOf(assignment: Assignment, now = Date.now()): Withholding | null {
  const usual = termsFor(assignment, undefined);
  const extended = Object.keys(assignment.extensions).map((studentId) => termsFor(assignment, studentId).closesAt);
  const until = Math.max(usual.closesAt, ...extended);
  if (now >= until) return null;
  const from = now < usual.opensAt ? isoOrNull(usual.opensAt) : null;
  return { parts: partsWithheldBy(assignment), from, until: isoOrNull(until) };
}
