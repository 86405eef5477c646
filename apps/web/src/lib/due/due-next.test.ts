import { expect, test } from 'vitest';
import { changedBetween, dueNext, recentFeedback, timeUntil, workDoneIn } from './due-next';

const NOW = Date.UTC(2030, 0, 15);
const inHours = (hours: number) => new Date(NOW + hours * 3600_000).toISOString();
const exercise = (more = {}) => ({ points: null, attempts: [], feedback: [], overrides: [], ...more });
const assignment = (title: string, state: string, hours: number | null, ...exercises: object[]) => {
  const dueAt = hours === null ? null : inHours(hours);
  return { title, state, opensAt: null, dueAt, closesAt: dueAt, exercises: exercises.map(exercise) };
};
const titles = (assignments) => assignments.map(({ title }) => title);

test('work is listed by its due time, and finished work only until then', () => {
  const all = [
    assignment('no due time', 'open', null, {}),
    assignment('done, no due time', 'open', null, { points: 1 }),
    assignment('done', 'open', 5, { points: 0 }),
    assignment('tomorrow', 'open', 24, {}),
    assignment('late, half done', 'late', -3, { points: 1 }, {}),
    assignment('late, done', 'late', -3, { points: 1 }),
    assignment('closed', 'closed', -9, {}),
    assignment('upcoming', 'upcoming', 2),
  ];
  expect(titles(dueNext(all))).toEqual(['late, half done', 'done', 'tomorrow', 'no due time']);
});

test('an attempt that is being graded is submitted, and one that is open keeps the work unfinished', () => {
  const grading = { attempts: [{ id: 'a', phase: 'grading' }] };
  const again = { points: 3, attempts: [{ id: 'b', phase: 'open' }] };
  expect(workDoneIn(assignment('', 'open', 1, grading))).toEqual({ submitted: 1, done: true });
  expect(workDoneIn(assignment('', 'open', 1, grading, again))).toEqual({
    submitted: 2,
    openAttemptId: 'b',
    done: false,
  });
});

test('feedback is pointed to while it is recent, unless it was withdrawn', () => {
  const note = (hours: number, text = 'Good') => ({ text, at: inHours(hours) });
  const all = [
    assignment('old', 'closed', -999, { feedback: [note(-15 * 24)] }),
    assignment('withdrawn', 'closed', -9, { feedback: [note(-2), note(-1, '')] }),
    assignment('overridden', 'closed', -9, { overrides: [note(-5)] }),
    assignment('newest', 'open', 9, {}, { feedback: [note(-1)] }),
  ];
  expect(titles(recentFeedback(all, NOW))).toEqual(['newest', 'overridden']);
});

test.each([
  [-1, 'less than a minute'],
  [1.99, '119 minutes'],
  [47.9, '47 hours'],
  [71.9, '2 days'],
])('%s hours ahead is %s', (hours, text) => {
  expect(timeUntil(inHours(hours), NOW)).toBe(text);
});

test('a due time is noticed once, when it passes', () => {
  const all = [assignment('', 'open', 0, {})];
  expect([-2, -1, 0].map((from) => changedBetween(all, NOW + from, NOW + from + 1))).toEqual([false, true, false]);
});
