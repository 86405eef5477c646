import type { ExerciseStanding } from '#protocol/assignment';

/** A learner's present feedback on a whole assignment, as one plain text. */
export function feedbackText(exercises: ExerciseStanding[]): string | undefined {
  const parts = exercises.flatMap(({ title, feedback }) => {
    const text = feedback.at(-1)?.text;
    if (!text) return [];
    return exercises.length > 1 ? `${title}:\n${text}` : text;
  });
  return parts.join('\n\n') || undefined;
}
