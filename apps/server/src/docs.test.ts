import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { flagOf, settingNames } from './common/settings/schema.ts';
import { checkKindNames } from './course/grading/checks-file.ts';

const firstColumn = (page: string) =>
  [...readFileSync(new URL(`../../../docs/${page}`, import.meta.url), 'utf8').matchAll(/^\| `([^`]+)`/gm)].map(
    ([, cell]) => cell,
  );

test('the docs have a row for every setting and every kind of check', () => {
  expect(firstColumn('operator/commands.md')).toEqual(expect.arrayContaining(settingNames.map(flagOf)));
  expect(firstColumn('author/checks.md')).toEqual(expect.arrayContaining(checkKindNames));
});
