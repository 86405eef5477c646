import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../../../test/support/folders.ts';
import { imported, index } from '../../../../../test/support/imported.ts';
import { loadCourse } from '../../course/lessons/load-course.ts';
import { readSources } from '../../runtime/images/sources.ts';
import { importCourse } from './import-course.ts';

test('lists give the order and the titles, and what they do not name comes last', async () => {
  const { course, said, skipped } = await imported(
    tempFolder({
      'structure.json': JSON.stringify({ items: [{ path: 'two', title: 'Second course' }, { path: 'one' }] }),
      'one/intro/index.json': index(),
      'two/structure.json': JSON.stringify({
        items: [{ path: 'z', title: 'Zed' }, { path: 'intro' }, { path: 'gone' }],
      }),
      'two/hidden/index.json': index(),
      'two/intro/index.json': index(),
      'two/z/index.yaml': 'title: Z\nbackend: { imageid: ubuntu }',
      'old-pathway.json': JSON.stringify({ title: 'Old ways', courses: [{ course_id: 'b' }, { course_id: 'a' }] }),
      'old/a/index.json': index(),
      'old/b/index.json': '{ "title": "B", "backend": { "imageid": "ubuntu", }, }',
    }),
  );
  expect(course.lessons.map(({ unit, id, title }) => `${unit.title}/${id}/${title}`)).toEqual([
    'Second course/z/Zed',
    'Second course/two-intro/T',
    'Second course/hidden/T',
    'One/one-intro/T',
    'Old ways/b/B',
    'Old ways/a/T',
  ]);
  expect(said).toContain('two/hidden: two/structure.json does not list it');
  expect(skipped).toEqual([{ path: 'two/gone', reason: 'it is not there' }]);
});

test('a bad scenario stops no other, and what cannot run is named', async () => {
  const script = [
    'terraform init && sudo systemctl restart nginx',
    'git clone https://example.test/app',
    'docker run -d -p 80:80 --name web httpd:2.4',
    'docker build -t mine . && docker run mine && docker run --rm python:3.13 python -V',
  ];
  const source = tempFolder({
    'broken/index.json': '{ "title": ',
    'data/index.json': '{ "name": "an app" }',
    'good/index.json': index({ steps: [{ text: 'gone.md', background: 'b.sh' }] }, { noindex: true }),
    'good/b.sh': script.join('\n'),
    'k8s/index.json': index({}, { backend: { imageid: 'kubernetes-kubeadm-1node' } }),
    'odd/index.json': index({ steps: 'one' }),
  });
  const { skipped, said, course } = await imported(source);
  expect(skipped.map(({ path, reason }) => `${path}: ${reason}`)).toEqual([
    expect.stringMatching(/^broken: index.json cannot be parsed/),
    expect.stringMatching(/^data: .* not a scenario/),
    expect.stringMatching(/^k8s: it needs Kubernetes/),
    expect.stringMatching(/^odd: .* at `details.steps`: expected array/),
  ]);
  for (const part of [
    '`gone.md` is not there',
    'noindex',
    'uses terraform,',
    'manages nginx',
    'uses example.test',
    'does not have: httpd:2.4.',
    'no licence',
  ])
    expect(said).toContain(part);
  expect(course.lessons).toMatchObject([{ id: 'good', needsImages: ['python'] }]);
  expect((await imported(source, { anyway: true })).imported).toEqual(['good', 'k8s']);
});

test('nothing is run, and nothing outside the source is read', async () => {
  const outside = tempFolder({
    'x.md': 'PRIVATE',
    'x.png': 'PRIVATE',
    'more/index.json': index({}, { title: 'PRIVATE' }),
  });
  const up = `../..${outside.slice(outside.lastIndexOf('/'))}`;
  const assets = ['**', `../${up}/x.md`, `${outside}/x.md`, `../${up}/*`].map((file) => ({ file, target: '~' }));
  const source = tempFolder({
    'structure.json': JSON.stringify({ items: [{ path: 'a' }, { path: `${outside}/more` }] }),
    'a/index.json': index({
      intro: { text: 'i.md', background: 'run.sh', foreground: 'fifo' },
      steps: [{ text: `${up}/x.md`, verify: 'link.md' }],
      assets: { host01: assets },
    }),
    'a/i.md': `![](${up}/x.png) ![](assets/out/x.png)`,
    'a/run.sh': `touch ${outside}/ran`,
    'a/assets/own.txt': 'own',
  });
  symlinkSync(join(outside, 'x.md'), join(source, 'a/link.md'));
  symlinkSync(join(outside, 'x.md'), join(source, 'LICENSE'));
  symlinkSync(outside, join(source, 'a/assets/out'));
  symlinkSync('.', join(source, 'a/assets/loop'));
  symlinkSync(join(outside, 'more'), join(source, 'b'));
  execFileSync('mkfifo', [join(source, 'a/fifo')]);

  const { dest, said, imported: ids, skipped, course } = await imported(source);
  expect(ids).toEqual(['a']);
  expect((await readSources(dest)).filter(({ content }) => content.includes('PRIVATE'))).toEqual([]);
  expect(existsSync(join(outside, 'ran'))).toBe(false);
  expect(course.get('a').files.map(({ path }) => path)).toEqual(['scenario-assets/1/own.txt']);
  expect(skipped).toMatchObject([{ reason: 'it is outside the source' }]);
  for (const part of [
    'x.md` is outside the source',
    '`link.md` is a link to somewhere outside',
    '`fifo` is not a plain file',
    'b: it is a link',
  ])
    expect(said).toContain(part);
});

test('work in the destination is replaced only when that is asked for', async () => {
  const source = tempFolder({ 'a/index.json': index(), 'b/index.json': index() });
  const { dest, course } = await imported(source);
  const file = join(course.get('a').folder, 'lesson.md');
  const original = readFileSync(file, 'utf8');
  writeFileSync(file, `${original}\nMy own words.`);

  expect(await importCourse(source, dest)).toMatchObject({
    imported: ['b'],
    skipped: [{ path: 'a', reason: expect.stringContaining('--force') }],
  });
  expect(readFileSync(file, 'utf8')).toContain('My own words.');
  await importCourse(source, dest, { force: true });
  expect([readFileSync(file, 'utf8'), readdirSync(dest).length]).toEqual([original, 1]);
  await expect(importCourse(source, source)).rejects.toThrow('holds the source');
  await expect(importCourse(tempFolder(), dest)).rejects.toThrow('holds no scenario');
});

test("two repositories' scenarios of one name are both kept, even with force", async () => {
  const sources = tempFolder({ 'ours/quiz/index.json': index(), 'theirs/quiz/index.json': index() });
  const { dest } = await imported(join(sources, 'ours'));
  for (const force of [true, false])
    expect((await importCourse(join(sources, 'theirs'), dest, { force })).imported).toEqual(['theirs-quiz']);
  expect((await loadCourse(dest)).lessons.map(({ id }) => id)).toEqual(['quiz', 'theirs-quiz']);
});

test('the credit and the licence go with each lesson, as do pictures from above it', async () => {
  const { course } = await imported(
    tempFolder({
      LICENSE: 'Terms',
      'art/ma carte.png': 'PNG',
      'a/index.json': index({ intro: { text: 'i.md', credits: 'By [the docs team](https://example.test).' } }),
      'a/i.md': '<img src="../art/ma%20carte.png" alt="Map"> [On](../b/)',
      'b/index.json': index(),
    }),
  );
  const { markdown, folder } = course.get('a');
  expect(markdown).toMatch(/!\[Map\]\(images\/ma-carte.png\) \[On\]\(\/learn\/b\)[^]*the docs team.*`LICENSE`/);
  expect(readFileSync(join(folder, 'LICENSE'), 'utf8')).toBe('Terms');
});

test.each([
  ['*.json', ['a.json']],
  ['**/*.json', ['a.json', 'app/deep/c.json']],
  ['app*/*.*', ['app/b.txt']],
  ['app/b.txt', ['b.txt']],
  ['app', ['app/b.txt', 'app/deep/c.json']],
])('the asset %s gives %j', async (file, paths) => {
  const { course } = await imported(
    tempFolder({
      'index.json': index({ assets: { host01: [{ file, target: '/opt' }] } }),
      'assets/a.json': '1',
      'assets/app/b.txt': '2',
      'assets/app/deep/c.json': '3',
    }),
  );
  expect(course.lessons[0].files.map(({ path }) => path.replace('scenario-assets/1/', ''))).toEqual(paths);
});

test('a scenario gives the same lesson however its files were saved', async () => {
  const files = {
    'é/index.json': index({ steps: [{ title: 'Café 容器', text: 's.md', verify: 'v.sh' }] }),
    'é/s.md': '# Café 容器\n```\nls\n```{{exec}}',
    'é/v.sh': '#!/bin/sh\ntest -f a',
  };
  const lessonFrom = async (save: (text: string) => string | Buffer) => {
    const saved = Object.entries(files).map(([path, text]) => [`source/${path}`, save(text)]);
    return readSources((await imported(join(tempFolder(Object.fromEntries(saved)), 'source'))).dest);
  };
  const clean = await lessonFrom((text) => `${text}\n`);
  for (const encoding of ['utf8', 'utf16le'] as const)
    expect(await lessonFrom((text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, encoding))).toEqual(clean);
});

test("a post loses its Liquid and keeps Docker's templates, its author and its port links", async () => {
  const post = (fields: string, body = '') => `---\ntitle: Post\n${fields}\n---\n${body}`;
  const { course, skipped } = await imported(
    tempFolder({
      '_posts/2020-01-01-later.markdown': post('categories: advanced\nterms:'),
      '_posts/2020-01-02-swarm.markdown': post('terms: 6', '```.term6\nls\n```'),
      '_posts/2020-01-03-first.md': post(
        'author: "@the-docs-team"\ncategories: beginner',
        [
          '```.term1\ndocker inspect -f "{{ "{{ .Id "}}}}" {% raw %}{{ "a" }}{% endraw %} {{ .Name }}\n```',
          '[App](/a){:data-term=".term1"}{:data-port="81"} [Next]({{site.baseurl}}/later/){:target="_blank"}',
        ].join('\n'),
      ),
    }),
  );
  expect(course.lessons.map(({ id }) => id)).toEqual(['first', 'later']);
  expect(skipped).toMatchObject([{ reason: expect.stringContaining('6 hosts') }]);
  const { markdown } = course.get('first');
  expect(markdown).toContain('```bash run\ndocker inspect -f "{{ .Id }}" {{ "a" }} {{ .Name }}\n```');
  expect(markdown).toContain('[App](http://localhost:81/a) [Next](/learn/later)\n');
  expect(markdown).toContain('Written by @the-docs-team.');
});

const step = index({ steps: [{ text: 'step.md' }] });
const deep = '['.repeat(50_000) + ']'.repeat(50_000);

test.each([
  ['index.json is beyond a limit: it is nested', { 'index.json': `{"title": ${deep}}` }],
  ['index.json is beyond a limit: it is nested', { 'index.json': `{"title": ${deep},}` }],
  ['index.yaml is beyond a limit: it is nested', { 'index.yaml': `title:\n ${'- '.repeat(50_000)}a` }],
  ['index.json is larger than 1 MB', { 'index.json': index({}, { title: 'a'.repeat(2e6) }) }],
  ['front matter is beyond a limit: it is nested', { '_posts/2020-01-01-a.md': `---\ntitle: ${deep}\n---\n` }],
  ['bad/step.md is beyond a limit: it is nested', { 'index.json': step, 'step.md': `${'>'.repeat(20_000)} a` }],
  ['bad/step.md is beyond a limit: it is nested', { 'index.json': step, 'step.md': `${'<div>'.repeat(200)}a` }],
  ['bad/step.md is beyond a limit: a paragraph', { 'index.json': step, 'step.md': `${'<div>'.repeat(20_000)}a` }],
  ['bad/step.md is beyond a limit: it is larger', { 'index.json': step, 'step.md': 'a'.repeat(300_000) }],
  [
    'with bad/step.md, its text as a whole is beyond a limit',
    { 'index.json': index({ steps: Array(20).fill({ text: 'step.md' }) }), 'step.md': '\n'.repeat(1000) },
  ],
  ['bad/step.md is beyond a limit: a line has', { 'index.json': step, 'step.md': '<!---->'.repeat(30_000) }],
  ['is nested more than 32 folders deep', { [`${'a/'.repeat(40)}index.json`]: index() }],
])('a scenario is skipped, and spares the others, when %s (%#)', async (reason, files) => {
  const bad = Object.entries(files).map(([path, content]) => [`bad/${path}`, content]);
  const report = await imported(tempFolder({ 'good/index.json': index(), ...Object.fromEntries(bad) }));
  expect(report).toMatchObject({ imported: ['good'], skipped: [{ reason: expect.stringContaining(reason) }] });
});
