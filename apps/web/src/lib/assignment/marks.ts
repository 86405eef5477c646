import { invalidateAll } from '$app/navigation';
import { api, ApiError } from '$lib/api';
import type { ExerciseStanding } from '#protocol/assignment';
import type { NewMark } from '#protocol/marking';

/** What a new mark gives as `seen`. */
export const marksOn = ({ feedback, overrides }: ExerciseStanding): number => feedback.length + overrides.length;

/**
 * Saves a mark, and loads the page's data again. If someone else has marked the exercise meanwhile, this loads their
 * mark, calls `onConflict` and throws.
 */
export async function sendMark(
  path: { classId: string; studentId: string },
  body: NewMark,
  onConflict: () => void,
): Promise<void> {
  try {
    await api('POST', '/api/teach/classes/{classId}/students/{studentId}/marks', { path, body });
  } catch (problem) {
    if (problem instanceof ApiError && problem.status === 409) await invalidateAll().then(onConflict);
    throw problem;
  }
  await invalidateAll();
}
