import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { tempFolder } from '../support/folders.ts';
import { startPlatform } from './platform.ts';
import { readJson, RELEASES, runCommand, THIS_CHECKOUT } from './release.ts';

// A course that was written for a release loads in every later one.

describe.each(RELEASES)('the course of $name', ({ folder }) => {
  const lessons = join(folder, 'lessons');
  const { list, answers } = readJson(folder, 'lessons-answers.json');

  test('has every kind of check of its release', () => {
    const { checks } = parse(readFileSync(join(lessons, '02-format/02-every-check/checks.yaml'), 'utf8'));
    const kinds = Object.keys(readJson(folder, 'interface.json').checks);
    expect(new Set(checks.map(({ kind }) => kind))).toEqual(new Set(kinds));
  });

  test('is listed as it was', async () => {
    expect(await runCommand(THIS_CHECKOUT, ['lessons', 'list', '--lessons', lessons, '--json'])).toMatchObject(list);
  });

  test('passes the linter', async () => {
    expect(await runCommand(THIS_CHECKOUT, ['lessons', 'lint', lessons, '--json'])).toMatchObject({ passed: true });
  });

  test('is served as it was', async () => {
    const { expectAnswers, problems } = await startPlatform({ lessons, dataDir: tempFolder() });
    await expectAnswers('', answers);
    expect(problems()).toEqual([]);
  });
});
