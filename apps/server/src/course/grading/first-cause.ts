import type { CheckResult } from '#protocol/verdict';
import type { Check } from './check.ts';
import { withTag } from './inspection.ts';
import type { Failure } from './outcome.ts';
import { waitingFor } from './verdict.ts';

// One of these explains every service that it affects. The same advice on a port, say, may be about two containers.
const ABOUT_A_PROJECT = new Set([
  'other-project',
  'compose-not-applied',
  'compose-refuses',
  'no-health-check',
  'dependency-not-ready',
]);

/**
 * Leaves each cause with one failed check. A check waits for another one instead of failing if the other has already
 * found the very same thing or the same mistake in the same place, or has found that the image in question is not what the learner's files now build.
 */
export function withOneFailureForEachCause(
  checks: Check[],
  results: CheckResult[],
  failureOf: (result: CheckResult) => Failure | undefined,
): CheckResult[] {
  const failures = results.map(failureOf);
  const isOutdated = (image: string, by: Failure | undefined): boolean =>
    by?.outdatedImage !== undefined && withTag(by.outdatedImage) === withTag(image);
  const outdatedBy = checks.map(({ images = [] }, index) =>
    failures[index]?.outdatedImage === undefined
      ? failures.findIndex((other) => images.some((image) => isOutdated(image, other)))
      : -1,
  );

  return results.map((result, index) => {
    const failure = failures[index];
    if (!failure) return result;
    const first = failures.findIndex((other, place) => {
      if (!other || other.machine !== failure.machine) return false;
      const sameImage = checks[index]?.images?.some((image) => checks[place]?.images?.includes(image));
      const sameThing =
        sameImage === true ||
        (failure.seen !== undefined && failure.seen === other.seen) ||
        ABOUT_A_PROJECT.has(other.mistake?.id ?? '');
      if (sameThing && failure.mistake && failure.mistake.advice === other.mistake?.advice) return true;
      const addsAdvice = failure.mistake?.declared && failure.mistake.id !== other.mistake?.id;
      return other.expected === failure.expected && other.found === failure.found && !addsAdvice;
    });
    const cause = [outdatedBy[index], outdatedBy[first], first < index ? first : -1]
      .map((place) => results[place ?? -1])
      .find(Boolean);
    return cause ? waitingFor(result, cause) : result;
  });
}
