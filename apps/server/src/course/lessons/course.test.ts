import { expect, test } from 'vitest';
import { lessonText, tempFolder } from '../../../../../test/support/folders.ts';
import { loadCourse } from './load-course.ts';

const check = (lines: string) => `checks:\n  - id: one\n    title: One\n${lines}`;

test('lessons are in the order of their numbers, which are not part of their ids', async () => {
  const course = await loadCourse(
    tempFolder({
      '2-unit/10-last/lesson.md': lessonText('Last'),
      '2-unit/9-middle/lesson.md': lessonText('Middle'),
      '1-start-here/1-first/lesson.md': lessonText('First'),
    }),
  );
  expect(course.lessons.map(({ id, unit }) => `${unit.title}/${id}`)).toEqual([
    'Start here/first',
    'Unit/middle',
    'Unit/last',
  ]);
});

test.each([
  ['lesson.md', '# No front matter', 'lesson.md:1: no front matter'],
  ['lesson.md', '---\nformat: 1\n---\n', 'lesson.md:2: `title` is missing'],
  ['lesson.md', '---\nformat: 1\ntitle: T\nneedsImages: [pyhton]\n---\n', 'did you mean `python`?'],
  ['lesson.md', '---\nformat: 2\ntitle: T\n---\n', 'a higher one needs a newer Slipway'],
  [
    'lesson.md',
    '---\nformat: 1\ntitle: T\nminuts: 3\n---\n',
    'lesson.md:4: unknown field `minuts`; did you mean `minutes`?',
  ],
  [
    'checks.yaml',
    check('    kind: contianer\n'),
    'checks.yaml:4: unknown check `contianer`; did you mean `container`?',
  ],
  [
    'checks.yaml',
    check('    kind: container\n    name: web\n    state: runing\n'),
    'checks.yaml:6: `state` cannot be `runing`; did you mean `running`?',
  ],
  [
    'checks.yaml',
    check('    kind: container\n    name: web\n    imag: x\n'),
    'checks.yaml:6: unknown field `imag`; did you mean `image`?',
  ],
  [
    'checks.yaml',
    check('    kind: volume\n    name: data\n    needs: [two]\n'),
    'checks.yaml:6: `two` is not an earlier check',
  ],
  [
    'checks.yaml',
    check('    kind: file\n    path: a\n    writableLayer: true\n'),
    'checks.yaml:2: `writableLayer` needs a `container`',
  ],
  ['checks.yaml', check('   kind: volume\n'), 'checks.yaml:4: not valid YAML'],
  ['checks.yaml', '', 'checks.yaml:1: `checks` is missing'],
])('a fault in %s is reported by line, and spares the other lessons: %#', async (file, content, message) => {
  const course = await loadCourse(
    tempFolder({
      '1-u/1-good/lesson.md': lessonText('Good'),
      '1-u/2-bad/lesson.md': lessonText('Bad'),
      [`1-u/2-bad/${file}`]: content,
    }),
  );
  expect(course.lessons.map(({ id }) => id)).toEqual(['good']);
  expect(() => course.get('bad')).toThrow(message);
});

test('a second lesson with the same id is refused', async () => {
  const course = await loadCourse(
    tempFolder({ '1-a/1-same/lesson.md': lessonText('A'), '2-b/1-same/lesson.md': lessonText('B') }),
  );
  expect(course.get('same').title).toBe('A');
  expect(course.broken[0].message).toContain('already has the id `same`');
});

test('an empty or missing folder says how lessons are laid out', async () => {
  await expect(loadCourse(tempFolder())).rejects.toThrow('NN-unit/NN-lesson/lesson.md');
  await expect(loadCourse('/no/such/folder')).rejects.toThrow('There is no folder /no/such/folder');
});

test("Slipway's course can go before or after an author's", async () => {
  const root = tempFolder({
    '1-u/1-mine/lesson.md': lessonText('Mine'),
    '1-u/2-named-volumes/lesson.md': lessonText('Twin'),
  });
  const before = await loadCourse(root, { shippedCourse: 'before' });
  expect(before.lessons.at(-1)!.id).toBe('mine');
  expect(before.broken).toMatchObject([{ message: expect.stringContaining('already has the id `named-volumes`') }]);
  const unchanged = (folder: string) => before.lessons.find((lesson) => lesson.folder === folder);
  const after = await loadCourse(root, { shippedCourse: 'after', unchanged });
  expect(after.lessons).toEqual([before.lessons.at(-1), ...before.lessons.slice(0, -1)]);
});

test('scripts and names are the same however they were saved, and other files are untouched', async () => {
  const crlf = (text: string) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
  const folder = '1-单元/1-cafe\u0301';
  const course = await loadCourse(
    tempFolder({
      [`${folder}/lesson.md`]: crlf(lessonText('Café 容器', '![](images/é.png)\n```stage\nbackground: scripts/a\n```')),
      [`${folder}/images/e\u0301.png`]: '',
      [`${folder}/scripts/a`]: crlf('a\nb'),
      [`${folder}/files/data.csv`]: crlf('a\n'),
      [`${folder}/files/lib.sh`]: crlf('a\n'),
      [`${folder}/files/run`]: Buffer.from(crlf('#!/bin/sh\necho é\n'), 'utf16le'),
    }),
  );
  const { files, stages, title } = course.get('café');
  expect([title, stages[0].background]).toEqual(['Café 容器', 'a\nb']);
  expect(files.map(({ content }) => content.toString())).toEqual([crlf('a\n'), 'a\n', '#!/bin/sh\necho é\n']);
});
