import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../../../test/support/folders.ts';
import { progressIn } from '../../learner/progress/progress.ts';
import { repositoriesOn } from '../repositories.ts';
import { FileStorage } from './file-storage.ts';

const ID = 'a'.repeat(32);
const FILE = `learners/${ID}.json`;

const learnersIn = (folder: string) => repositoriesOn(new FileStorage(folder)).learners;

test('writes at the same time are all kept, in a private file with a version', async () => {
  const folder = tempFolder();
  const learners = learnersIn(folder);
  await Promise.all(
    Array.from({ length: 30 }, (_, n) => learners.update(ID, (learner) => progressIn(learner, `lesson-${n}`))),
  );

  expect(Object.keys((await learnersIn(folder).get(ID)).lessons)).toHaveLength(30);
  expect(JSON.parse(readFileSync(join(folder, FILE), 'utf8')).formatVersion).toBe(2);
  expect(statSync(join(folder, FILE)).mode & 0o777).toBe(0o600);
});

test('a write that fails changes nothing', async () => {
  const folder = tempFolder();
  const learners = learnersIn(folder);
  await learners.update(ID, (learner) => progressIn(learner, 'kept'));
  mkdirSync(join(folder, `${FILE}.tmp`));

  await expect(learners.update(ID, (learner) => progressIn(learner, 'lost'))).rejects.toThrow('Cannot save');
  expect(Object.keys((await learners.get(ID)).lessons)).toEqual(['kept']);
});

test.each([
  ['{"formatVersion": 1, "less', 'is damaged: it is not valid JSON'],
  ['', 'is damaged: it is not valid JSON'],
  ['[]', 'is damaged: it has no format version'],
  ['{"formatVersion": 1, "lessons": 7}', 'is damaged: `lessons` is missing or wrong'],
  ['{"formatVersion": 99}', 'from a newer Slipway'],
])('the file %j is named, and never overwritten', async (content, message) => {
  const folder = tempFolder({ [FILE]: content });
  const update = learnersIn(folder).update(ID, (learner) => progressIn(learner, 'any'));
  await expect(update).rejects.toThrow(message);
  await expect(update).rejects.toThrow(FILE);
  expect(readFileSync(join(folder, FILE), 'utf8')).toBe(content);
});
