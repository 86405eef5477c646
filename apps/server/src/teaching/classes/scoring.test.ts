import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assignmentRulesSchema, extensionSchema } from '#protocol/assignment';
import { newAttempt } from '../../data/records/coursework.ts';
import { standingOf } from './scoring.ts';
import { isOpenForAnyone } from './terms.ts';

const DUE = Date.parse('2030-03-01T12:00:00Z');
const HOUR = 3600_000;
const at = (hours: number) => new Date(DUE + hours * HOUR).toISOString();

const assignment = (rules = {}, extension?: object) => ({
  id: 'a',
  rules: assignmentRulesSchema.parse({
    title: 'A',
    exercises: [{ lessonId: 'l', points: 20 }],
    dueAt: at(0),
    lateUntil: at(240),
    latePenaltyPercent: 25,
    attempts: 3,
    ...rules,
  }),
  extensions: extension ? { s: extensionSchema.parse(extension) } : {},
});

function standing(
  given,
  tries: [score: number, hours: number, interrupted?: boolean][],
  overrides: (number | null)[] = [],
) {
  const names = { assignmentId: 'a', lessonId: 'l' };
  const attempts = tries.map(([score, hours, interrupted], index) =>
    newAttempt({
      ...names,
      id: String(index),
      number: index + 1,
      seed: '',
      createdAt: at(-1),
      interrupted,
      result: { score, maxScore: 4, workedAt: at(hours) },
    }),
  );
  const work = {
    attempts,
    overrides: overrides.map((points) => ({ ...names, points, comment: '', by: '', at: '' })),
    unsent: {},
  };
  return standingOf(given, { studentId: 's', classTitle: '', work }, { find: () => undefined }, DUE);
}

test.each([
  [0, 20],
  [0.001, 15],
  [24, 15],
  [24.001, 10],
  [200, 0],
])('full marks %d hours after the due time give %d points', (hours, points) => {
  expect(standing(assignment(), [[4, hours]]).points).toBe(points);
});

test('the best counts after the penalty, and the last counts even if it is worse', () => {
  expect(
    standing(assignment(), [
      [3, -1],
      [4, 30],
    ]).points,
  ).toBe(15);
  expect(
    standing(assignment({ counts: 'last' }), [
      [4, -2],
      [1, -1],
    ]).points,
  ).toBe(5);
  expect(standing(assignment(), []).points).toBeNull();
});

test('an interrupted attempt is free, and cannot lower the last score', () => {
  const { exercises } = standing(assignment({ counts: 'last' }), [
    [4, -3],
    [2, -2],
    [0, -1, true],
  ]);
  expect(exercises).toMatchObject([{ points: 10, attemptsLeft: 1 }]);
});

test('only two attempts are free, and an override cannot exceed the points', () => {
  const lost: [number, number, boolean] = [1, -1, true];
  expect(standing(assignment(), [lost, lost, lost], [25]).exercises).toMatchObject([{ attemptsLeft: 2, points: 20 }]);
});

test('the last override holds, even a zero, until it is lifted', () => {
  expect(standing(assignment(), [[4, 0]], [7, 0]).points).toBe(0);
  expect(standing(assignment(), [[4, 0]], [7, null]).points).toBe(20);
});

test('an extension moves the late window along, and keeps the assignment open', () => {
  const extended = assignment({}, { dueAt: at(48) });
  expect(standing(extended, [[4, 47]])).toMatchObject({ points: 20, closesAt: at(288) });
  expect([assignment(), extended].map((each) => isOpenForAnyone(each, DUE + 250 * HOUR))).toEqual([false, true]);
});

test('points stay in range, the best is never below the last, and an extension never costs any', () => {
  const tries = fc.array(fc.tuple(fc.integer({ min: 0, max: 4 }), fc.integer({ min: -50, max: 240 }), fc.boolean()), {
    minLength: 1,
  });
  fc.assert(
    fc.property(tries, fc.integer({ min: -50, max: 300 }), (made, hours) => {
      const [best, last] = ['best', 'last'].map((counts) => {
        const plain = standing(assignment({ counts }), made).points!;
        expect(standing(assignment({ counts }, { dueAt: at(hours) }), made).points).toBeGreaterThanOrEqual(plain);
        return plain;
      });
      expect([0, last, best, 20]).toEqual([0, last, best, 20].sort((a, b) => a - b));
    }),
    { seed: 1 },
  );
});
