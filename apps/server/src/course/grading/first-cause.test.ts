import { expect, test } from 'vitest';
import { withOneFailureForEachCause } from './first-cause.ts';
import { fail } from './outcome.ts';
import { resultOf } from './verdict.ts';

/** Each check is the images that it names, and its failure. */
function messagesOf(...given) {
  const checks = given.map(([images], index) => ({ id: `c${index}`, title: `C${index}`, images }));
  const results = given.map(([, failure], index) => resultOf(checks[index], failure));
  return withOneFailureForEachCause(checks, results, (result) => given[results.indexOf(result)][1]).map(
    ({ status, message }) => (status === 'failed' ? status : message),
  );
}

const down = fail('`proxy` to be running', 'it could not start');
const quoted = { id: 'variable-quoted', advice: 'Use double quotes.' };
const stale = { ...fail('`app` to be what the files build', 'that gives another image'), outdatedImage: 'app' };

test('a check that finds what an earlier one found waits for it', () => {
  expect(messagesOf([[], down], [[], fail('a file', 'there is none')], [[], { ...down }])).toEqual([
    'failed',
    'failed',
    'Waits for: C0.',
  ]);
});

test("the same finding is kept if it brings the lesson's own advice", () => {
  const explained = { ...down, mistake: { id: 'own', advice: 'Look here.', declared: true } };
  expect(messagesOf([[], down], [[], explained])).toEqual(['failed', 'failed']);
});

test('one mistake is told once for each image', () => {
  const [one, two, three] = ['1', '2', '3'].map((text) => fail(text, 'no', quoted));
  expect(messagesOf([['app'], one], [['app'], two], [['other'], three])).toEqual([
    'failed',
    'Waits for: C0.',
    'failed',
  ]);
});

test('findings about an image that is out of date wait for its build, wherever that check stands', () => {
  expect(messagesOf([['app:latest'], down], [[], { ...down }], [['app'], stale], [['other'], fail('x', 'y')])).toEqual([
    'Waits for: C2.',
    'Waits for: C2.',
    'failed',
    'failed',
  ]);
});
