import { beforeAll, describe, expect, test } from 'vitest';
import { describeInterface } from './describe-interface.ts';
import { inputBreaks, outputBreaks } from './fields.ts';
import { readJson, RELEASES, THIS_CHECKOUT } from './release.ts';

// A program that was written against a release works with every later one. Additions are allowed.

let today: Awaited<ReturnType<typeof describeInterface>>;

beforeAll(async () => {
  today = await describeInterface(THIS_CHECKOUT);
});

test('a release has been recorded', () => {
  expect(RELEASES.map(({ name }) => name)).toContain('format-1');
});

describe.each(RELEASES)('the interface of $name', ({ folder }) => {
  const released = readJson(folder, 'interface.json');

  test.each([
    ['commands, with their arguments and flags', 'commands', inputBreaks],
    ['variables and config keys', 'settings', inputBreaks],
    ['routes, with what they take', 'requests', inputBreaks],
    ['fields of responses', 'responses', outputBreaks],
    ["fields of a lesson's files", 'lessonFiles', inputBreaks],
    ['kinds of check, with their fields', 'checks', inputBreaks],
  ])('keeps its %s', (_title, part, breaksOf) => {
    const breaks = Object.entries(released[part]).flatMap(([name, fields]) =>
      name in today[part]
        ? [...breaksOf(fields, today[part][name])].map((reason) => `${name}: ${reason}`)
        : `${name} is gone`,
    );
    expect(breaks).toEqual([]);
  });
});
