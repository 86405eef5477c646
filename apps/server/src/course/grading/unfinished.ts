import type { Failure } from './outcome.ts';

/**
 * The recognised causes that a right answer can pass through. In each, nothing that the learner did has to be undone:
 * a step has yet to be taken, or something has been cleared away to be made again.
 */
const NEXT_STEP_IS_MISSING = new Set([
  // To be started, stopped or removed.
  'never-started',
  'stopped',
  'paused',
  'still-running',
  'rm-waits-for-the-end',
  'image-in-use',
  'nothing-listening',
  // To be made, or made again.
  'container-removed',
  'crashed-and-removed',
  'service-missing',
  'old-build',
  'stale-build',
  // To be connected, limited, tagged or pushed.
  'different-networks',
  'no-limit',
  'name-lacks-registry',
  'not-pushed',
  'registry-has-other-image',
]);

export const isMissing = ({ found, mistake }: Failure): boolean => found === 'there is none' && !mistake;

/** Whether a right answer, typed one command at a time, could be in this state. A recognised cause decides it. */
export function isUnfinished(failure: Failure): boolean {
  const { mistake, pending, unfinished } = failure;
  if (mistake) return mistake.unfinished === true || NEXT_STEP_IS_MISSING.has(mistake.id);
  return unfinished === true || pending === true || isMissing(failure);
}
