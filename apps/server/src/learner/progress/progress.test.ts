import { expect, test } from 'vitest';
import { learnerSchema } from '../../data/records/learners.ts';
import { mergeProgress } from './progress.ts';

const day = (number: number) => `2026-01-0${number}T00:00:00.000Z`;
const answer = (correct: boolean) => ({ given: [Number(correct)], correct, firstCorrect: correct });

test("logging in loses neither side's achievements, nor the help that they had", () => {
  const account = learnerSchema.parse({
    lessons: {
      both: {
        openedAt: day(1),
        bestScore: 1,
        hintsSeen: 2,
        solutionSeenAt: day(1),
        answers: { a: answer(false), b: answer(true) },
      },
      ours: { openedAt: day(1) },
    },
  });
  const guest = learnerSchema.parse({
    lessons: {
      both: { openedAt: day(2), completedAt: day(3), bestScore: 3, answers: { a: answer(true), b: answer(false) } },
      theirs: { openedAt: day(2) },
    },
  });
  mergeProgress(account, guest);
  expect(Object.keys(account.lessons)).toEqual(['both', 'ours', 'theirs']);
  expect(account.lessons.both).toEqual({
    openedAt: day(2),
    completedAt: day(3),
    solutionSeenAt: day(1),
    bestScore: 3,
    hintsSeen: 2,
    answers: { a: { given: [1], correct: true, firstCorrect: false }, b: answer(true) },
  });
});
