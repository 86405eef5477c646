import type { TimeTaken } from '#protocol/class-progress';
import type { ExerciseWork } from './learner-work.ts';

// This many columns fit a phone.
const MAX_RANGES = 8;
const STEPS_MINUTES = [1, 2, 5, 10, 15, 20, 30, 60];
const LARGEST_STEP_MINUTES = 120;

export interface WorkingTime {
  learner: number;
  minutes: number;
  estimated: boolean;
}

/** The time of all the graded attempts at some exercises. There is none unless each exercise has been worked on. */
export function workingTime(learner: number, exercises: ExerciseWork[]): WorkingTime[] {
  const time = { learner, minutes: 0, estimated: false };
  for (const { stored } of exercises) {
    const activities = stored.filter(({ result }) => result).map(({ activity }) => activity);
    const seconds = activities.reduce((sum, activity) => sum + (activity?.seconds ?? 0), 0);
    if (seconds === 0) return [];
    time.minutes += seconds / 60;
    time.estimated ||= activities.some((activity) => activity?.estimated);
  }
  return [time];
}

/** To a tenth of a minute. */
export function medianOf(times: WorkingTime[]): number | null {
  const sorted = times.map(({ minutes }) => minutes).sort((a, b) => a - b);
  const [lower, upper] = [sorted[Math.ceil(sorted.length / 2) - 1], sorted[Math.floor(sorted.length / 2)]];
  return lower === undefined || upper === undefined ? null : Math.round((lower + upper) * 5) / 10;
}

export function distributionOf(times: WorkingTime[]): TimeTaken {
  const sorted = times.map(({ minutes }) => minutes).sort((a, b) => a - b);
  // A few very long times go into the last range. They must not press all the others into the first.
  const usual = sorted[Math.floor((sorted.length - 1) * 0.95)] ?? 0;
  const step = STEPS_MINUTES.find((minutes) => usual < minutes * MAX_RANGES) ?? LARGEST_STEP_MINUTES;
  const needed = times.length === 0 ? 0 : Math.floor((sorted.at(-1) ?? 0) / step) + 1;
  const ranges = Array.from({ length: Math.min(needed, MAX_RANGES) }, (_, index) => {
    const fromMinutes = index * step;
    const toMinutes = index === MAX_RANGES - 1 && needed > MAX_RANGES ? null : fromMinutes + step;
    const within = times.filter(({ minutes }) => minutes >= fromMinutes && minutes < (toMinutes ?? Infinity));
    return {
      fromMinutes,
      toMinutes,
      count: within.length,
      learners: [...new Set(within.map(({ learner }) => learner))],
    };
  });
  const estimated = times.filter((time) => time.estimated).length;
  return { count: times.length, estimated, medianMinutes: medianOf(times), ranges };
}
