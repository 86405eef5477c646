import type { CommonMistake } from '#protocol/class-progress';
import type { GradedAttempt } from '../../data/records/coursework.ts';
import { phraseFor } from '../workshops/phrases.ts';
import { countedAttempt, type LearnerWork } from './learner-work.ts';

interface MistakeTally {
  made: Set<number>;
  kept: Set<number>;
  /** How many learners made it in each exercise, by its title. */
  places: Map<string, number>;
}

function mistakesLeftIn({ findings, activity }: Partial<GradedAttempt> = {}): string[] {
  // The last fix may have come too shortly before the submission for the activity to have seen it.
  const hasFailed = findings?.checks.some(({ status }) => status === 'failed');
  return [...(findings?.mistakes ?? []), ...(hasFailed ? (activity?.unnamed ?? []) : [])];
}

/** The commonest first. A learner counts once for a mistake, however often and wherever they made it. */
export function commonMistakes(learners: LearnerWork[]): CommonMistake[] {
  const tallies = new Map<string, MistakeTally>();
  for (const [learner, { assignments }] of learners.entries()) {
    for (const exercise of assignments.flatMap(({ exercises }) => exercises)) {
      const kept = mistakesLeftIn(countedAttempt(exercise));
      const made = exercise.stored.flatMap(({ activity, findings }) => [
        ...(activity?.mistakes ?? []),
        ...(findings?.mistakes ?? []),
      ]);
      for (const id of new Set(made)) {
        const tally: MistakeTally = tallies.get(id) ?? { made: new Set(), kept: new Set(), places: new Map() };
        tallies.set(id, tally);
        tally.made.add(learner);
        if (kept.includes(id)) tally.kept.add(learner);
        tally.places.set(exercise.title, (tally.places.get(exercise.title) ?? 0) + 1);
      }
    }
  }
  return [...tallies]
    .sort(([, a], [, b]) => b.made.size - a.made.size || b.kept.size - a.kept.size)
    .map(([id, { made, kept, places }]) => ({
      id,
      phrase: phraseFor(id),
      exerciseTitles: [...places].sort(([, a], [, b]) => b - a).map(([title]) => title),
      inGradedWork: [...kept],
      onTheWay: [...made].filter((learner) => !kept.has(learner)),
    }));
}
