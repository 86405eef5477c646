import type { Verdict } from '#protocol/verdict';
import type { AttemptRegrade, GradedAttempt } from '../../data/records/coursework.ts';
import type { Evidence, Regraded } from '../../data/records/evidence.ts';

/** The regrade that gave an attempt its present result, if any did. */
export const regradeInForce = ({ regrades }: GradedAttempt): AttemptRegrade | undefined =>
  regrades?.findLast(({ undone }) => !undone);

/** The details of that regrade. */
export const regradedIn = (attempt: GradedAttempt, { regrades }: Evidence): Regraded | undefined =>
  regrades?.find(({ id }) => id === regradeInForce(attempt)?.id);

/** The verdict behind an attempt's present result. */
export const verdictInForce = (attempt: GradedAttempt, evidence: Evidence): Verdict | undefined =>
  regradedIn(attempt, evidence)?.verdict ?? evidence.submitted?.confirmed ?? evidence.submitted?.verdict;
