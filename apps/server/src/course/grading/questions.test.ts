import { expect, test } from 'vitest';
import { isCorrect, questionsFileSchema, typedMatches } from './questions.ts';

const ID = '0123456789abcdef'.repeat(4);

test.each([
  [' 172.17.0.2 ', '172.17.0.2', true],
  ['"/var/lib"', '/var/lib', true],
  ['172.17.0.2', '172.17.0.22', false],
  [ID.slice(0, 12).toUpperCase(), `sha256:${ID}`, true],
  [ID.slice(0, 3), ID, false],
])('%j for %j is %s', (typed, answer, expected) => {
  expect(typedMatches(typed, answer)).toBe(expected);
});

const question = (kind: string, ...marks: boolean[]) => ({
  id: 'q',
  kind,
  prompt: '?',
  explanation: '.',
  choices: marks.map((correct) => ({ text: 't', correct })),
});

test('several choices are right only when exactly the right ones are given', async () => {
  const mark = (given) => isCorrect(question('several', true, false, true), given, undefined);
  expect(await Promise.all([[2, 0], [0], [0, 0], [0, 1, 2]].map(mark))).toEqual([true, false, false, false]);
  await expect(mark([3])).rejects.toThrow('numbers of its choices');
});

test('a question that cannot be answered does not load', () => {
  for (const broken of [question('one', true, true), question('several', false, false)]) {
    expect(questionsFileSchema.safeParse({ questions: [broken] }).error.issues[0].message).toContain('`correct: true`');
  }
});
