import { expect, test } from 'vitest';
import { findingOf } from '#protocol/check-results';
import type { Check } from './check.ts';
import { fail } from './outcome.ts';
import { notThere, similarName } from './similar-name.ts';
import { resultOf } from './verdict.ts';

test.each([
  ['web', 'wbe'],
  ['web', 'Web'],
  ['web', 'my-web-server'],
  ['notes-data', 'shop_notes-data'],
  ['notes-data', 'notes'],
  ['Dockerfile', 'Dockerfile.txt'],
  ['note.txt', 'note'],
])('for %s, the learner may have meant %s', (name, typed) => {
  expect(similarName(name, ['cache', typed, name])).toBe(typed);
});

test.each([
  ['web', ['cobweb', 'db', '...', '']],
  ['note.txt', ['readme.txt', 'txt']],
  ['web', ['web']],
])('%s is like none of %j', (name, others) => {
  expect(similarName(name, others)).toBeUndefined();
});

const shown = (outcome) => findingOf(resultOf({ id: 'a', title: 'A' } as Check, outcome));

test('a page says what is missing, and names a similar thing once', () => {
  expect(shown(notThere('an image named `web`', undefined))).toBe('There is no image named `web`.');
  expect(shown(notThere('a file `$&` in `x`', 'a`\n'))).toBe(
    "There is no file `$&` in `x`. The closest name is `a'⏎`.",
  );
  expect(shown(notThere('a volume named `data`', 'date', { id: 'm', advice: 'There is `date`.' }))).toBe(
    'There is no volume named `data`.',
  );
  expect(shown(fail('`web` to be running', 'it is paused'))).toBe('Expected `web` to be running, but it is paused.');
});
