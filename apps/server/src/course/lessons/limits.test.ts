import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { lessonText, tempFile, tempFolder } from '../../../../../test/support/folders.ts';
import { lintCourse } from '../../authoring/lint/lint.ts';
import { loadSettings } from '../../common/settings/load.ts';
import { loadCourse } from './load-course.ts';
import { watchCourse } from './watch-course.ts';

const MB = 1024 * 1024;
const BAD = '2-v/2-bad';
const DEEP = 'nested more than';
const flow = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
const quotes = `${'>'.repeat(20_000)} a`;
const many = (count: number, item: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => item(index));
const aliases = many(9, (n) => `a${n}: &a${n} [${n === 0 ? '' : many(9, () => `*a${n - 1}`).join()}]`).join('\n');
const question = (fields: string) => `questions:\n  - id: a\n    kind: one\n    ${fields}`;

type Maker = string | ((path: string) => void);
const fifo: Maker = (path) => execFileSync('mkfifo', [path]);
const link = (target: string) => (path: string) => symlinkSync(target, path);
const sparse = (bytes: number) => (path: string) => (writeFileSync(path, ''), truncateSync(path, bytes));
const folders = (count: number, file: string) => (path: string) => {
  for (const name of many(count, (index) => join(path, String(index)))) {
    mkdirSync(name, { recursive: true });
    if (file) writeFileSync(join(name, file), '');
  }
};
/** Twenty folders that look like a million. */
function doublingLinks(path: string) {
  folders(21, '')(path);
  for (let level = 0; level < 20; level++)
    for (const name of ['a', 'b']) symlinkSync(`../${level + 1}`, join(path, String(level), name));
}

function courseWith(file: string, maker: Maker) {
  const root = tempFolder({
    '1-u/1-good/lesson.md': lessonText('Good'),
    ...(file === `${BAD}/lesson.md` ? {} : { [`${BAD}/lesson.md`]: lessonText('Bad') }),
  });
  const path = join(root, file);
  mkdirSync(join(path, '..'), { recursive: true });
  if (typeof maker === 'string') writeFileSync(path, maker);
  else maker(path);
  return root;
}

test.each<[string, string, Maker]>([
  [`${BAD}/checks.yaml`, DEEP, `checks: ${flow(50_000)}`],
  [`${BAD}/checks.yaml`, DEEP, `checks: ${'{a: '.repeat(50_000)}`],
  [`${BAD}/checks.yaml`, DEEP, `checks:\n  ${'- '.repeat(50_000)}a`],
  [`${BAD}/checks.yaml`, DEEP, `${'? '.repeat(50_000)}a`],
  [`${BAD}/checks.yaml`, DEEP, many(1000, (index) => `${' '.repeat(index)}a:`).join('\n')],
  [`${BAD}/checks.yaml`, `aliases filled in, it is ${DEEP}`, 'checks: &a [{kind: all, of: *a}]'],
  [`${BAD}/checks.yaml`, 'aliases filled in, it has more than 20,000 values', aliases],
  [`${BAD}/hints.yaml`, 'filled in, it is larger than 1 MB', `hints: [&a ${'a'.repeat(20_000)}${', *a'.repeat(90)}]`],
  [`${BAD}/hints.yaml`, 'more than 2,000 entries', `hints:\n${'- a\n'.repeat(2001)}`],
  [`${BAD}/hints.yaml`, DEEP, `hints: ["${quotes}"]`],
  [`${BAD}/faults/one/hints.yaml`, DEEP, `hints: ["${quotes}"]`],
  [`${BAD}/questions.yaml`, DEEP, question(`prompt: "${quotes}"\n    choices: [{text: a, correct: true}, {text: b}]`)],
  [`${BAD}/questions.yaml`, DEEP, question(`prompt: a\n    choices: [{text: a, correct: true}, {text: "${quotes}"}]`)],
  [`${BAD}/lesson.md`, DEEP, lessonText(flow(50_000))],
  [`${BAD}/lesson.md`, DEEP, lessonText('Bad', quotes)],
  [`${BAD}/lesson.md`, DEEP, lessonText('Bad', `~~~stage\n~~~\n${quotes}`)],
  [`${BAD}/lesson.md`, DEEP, lessonText('Bad', `~~~stage\nbackground: ${flow(50_000)}\n~~~`)],
  [`${BAD}/lesson.md`, DEEP, lessonText('Bad', `~~~explorer\ncmd: ${flow(50_000)}\n~~~`)],
  [`${BAD}/lesson.md`, 'larger than 256 kB', lessonText('Bad', 'a'.repeat(300_000))],
  [
    `${BAD}/lesson.md`,
    'adds more than 1 MB',
    lessonText(`B\nvalues: {v: [&a ${'a'.repeat(9000)}, *a]}`, '{{v}}'.repeat(9000)),
  ],
  [`${BAD}/lesson.md`, 'not a plain file', fifo],
  [`${BAD}/setup.sh`, 'not a plain file', link('/dev/zero')],
  [`${BAD}/setup.sh`, 'larger than 1 MB', sparse(2 * MB)],
  [`${BAD}/checks.yaml`, 'in a circle', link('checks.yaml')],
  [`${BAD}/checks.yaml`, 'no such file', link('gone.yaml')],
  [`${BAD}/files/big`, 'larger than 256 MB', sparse(100_000 * MB)],
  [`${BAD}/images/big.png`, 'larger than 256 MB', sparse(257 * MB)],
  [`${BAD}/files/up`, 'leads to a folder that holds it', link('.')],
  [`${BAD}/files/${'a/'.repeat(31)}a`, `${DEEP} 32`, folders(1, '')],
  [`${BAD}/faults`, 'more than 100 faults', folders(101, 'setup.sh')],
  [`${BAD}/answers/right-big.sh`, 'larger than 1 MB', sparse(2 * MB)],
  [`${BAD}/answers/right-pipe.sh`, 'not a plain file', fifo],
  ['2-v/unit.yaml', DEEP, `title: ${flow(50_000)}`],
  ['2-v', 'more than 2,000 entries', folders(2001, '')],
  ['glossary.yaml', DEEP, `term: ${flow(50_000)}`],
  ['glossary.yaml', DEEP, `term: "${quotes}"`],
  ['glossary.yaml', 'longer than 200 characters', `${'a'.repeat(201)}: b`],
  ['sandbox-images/own/big', 'larger than 256 MB', sparse(257 * MB)],
  ['sandbox-images/own', 'more than 20,000 files and folders', doublingLinks],
])('%s is named and refused, and spares the other lessons: %s (%#)', async (file, message, maker) => {
  const root = courseWith(file, maker);
  const course = await loadCourse(root);
  expect(course.find('good')).toBeDefined();
  // Only `lint` and `test` read answers.
  if (!file.includes('answers/')) expect(course.broken.map((broken) => broken.message).join()).toContain(message);
  const problems = await lintCourse(course, root);
  expect(problems).toMatchObject([
    { file: expect.stringContaining(join(root, file)), severity: 'error', cause: expect.stringContaining(message) },
  ]);
});

test('aliases, linked folders and a FIFO among the files still load', async () => {
  const root = courseWith(`${BAD}/hints.yaml`, `hints: [&a One${', *a'.repeat(150)}]`);
  symlinkSync(tempFolder({ 'a/b': '', 'a-b': '', '.env': '' }), join(root, BAD, 'files'));
  fifo(join(root, BAD, 'files/pipe'));
  const { hints, files } = (await loadCourse(root)).get('bad');
  expect([hints.length, files.map(({ path }) => path)]).toEqual([151, ['.env', 'a-b', 'a/b']]);
});

test('a live reload reports such a file, and takes the lesson back when it is corrected', async () => {
  const root = courseWith(`${BAD}/checks.yaml`, 'checks: [{id: a, title: A, kind: volume, name: data}]');
  const course = await loadCourse(root);
  const said: string[] = [];
  onTestFinished(await watchCourse(course, await loadSettings({ lessons: root }, {}), (line) => said.push(line)));
  const save = (text: string) => Promise.all([once(course, 'change'), writeFile(join(root, BAD, 'lesson.md'), text)]);
  await save(lessonText('Bad', `Text\n\n${quotes}`));
  expect(said).toEqual([expect.stringContaining('lesson.md:7: it is nested more than 100 deep')]);
  await save(lessonText('Corrected'));
  expect(course.get('bad').title).toBe('Corrected');
});

test('the config file has the limits of YAML, and may be a pipe', async () => {
  const load = (config: string) => loadSettings({ config }, {});
  await expect(load(tempFile(`port: ${flow(50_000)}`, 'config.yaml'))).rejects.toThrow(`config.yaml:1: it is ${DEEP}`);
  await expect(load('/dev/zero')).rejects.toThrow('Cannot read /dev/zero: it is larger than 1 MB');
  const pipe = join(tempFolder(), 'pipe');
  fifo(pipe);
  expect((await Promise.all([load(pipe), writeFile(pipe, 'port: 1')]))[0].port).toBe(1);
});
