import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseDocument, DomUtils } from 'htmlparser2';
import { expect, onTestFinished, test } from 'vitest';
import { ABSENT_TOOLS } from '../../apps/server/src/authoring/import/tools.ts';
import { checkKindNames } from '../../apps/server/src/course/grading/checks-file.ts';
import { loadCourse } from '../../apps/server/src/course/lessons/load-course.ts';
import { codeBlocksOf, parseMarkdown } from '../../apps/server/src/course/lessons/markdown/parse.ts';
import { lessonText, tempFile, tempFolder } from '../support/folders.ts';
import { Learner } from '../support/learner.ts';
import { importHarbour } from '../support/scenario.ts';
import { ROOT, serve, slipway } from '../support/slipway.ts';

function blocksIn(doc: string, language: string) {
  const blocks = codeBlocksOf(parseMarkdown(readFileSync(join(ROOT, 'docs', doc), 'utf8')));
  return blocks.filter(({ lang }) => lang === language).map(({ value }) => value);
}

async function lessons(course: string, ...args: string[]) {
  const { code, stdout, stderr } = await slipway(['lessons', ...args, '--lessons', course, '--json']);
  expect(code, stdout + stderr).toBe(0);
  return JSON.parse(stdout);
}

test('the tutorial goes from a new lesson, through a draft, to a passing test', async () => {
  const course = join(tempFolder(), 'my-course');
  const { folder } = await lessons(course, 'new', 'keep-a-note');
  expect((await lessons(course, 'test')).results).toHaveLength(3);

  writeFileSync(join(folder, 'lesson.md'), blocksIn('author/first-lesson.md', 'markdown')[0]);
  writeFileSync(join(folder, 'solution.sh'), blocksIn('author/first-lesson.md', 'bash')[0].replaceAll('\n', '\r\n'));
  const { file, checks } = await lessons(course, 'draft', 'keep-a-note');
  expect(checks.map(({ title }) => title).join('\n')).toBe(blocksIn('author/first-lesson.md', 'text')[0]);
  expect([file, readFileSync(file, 'utf8')]).toEqual([
    join(folder, 'checks.yaml'),
    expect.stringContaining("says: '{{secret}}'"),
  ]);
  expect(await lessons(course, 'lint')).toEqual({ passed: true, problems: [] });
  expect((await lessons(course, 'test', 'keep-a-note')).results).toHaveLength(2);
});

test('a draft describes each kind of change, leaves out what varies, and spares earlier work', async () => {
  const mine = 'checks: [{ id: mine, title: Mine, kind: dangling }]';
  const course = tempFolder({
    '1-u/1-all/lesson.md': '---\nformat: 1\ntitle: All\nvalues: { port: port }\n---\n',
    '1-u/1-all/checks.yaml': mine,
    '1-u/1-all/setup.sh': 'docker create --name old busybox; docker create --name kept busybox',
    '1-u/1-all/solution.sh': String.raw`
      docker rm old
      printf 'FROM busybox\nCMD ["echo", "hi"]\n' >Dockerfile
      docker build -t greeter .
      docker network create shop
      docker run -d --name web --network shop -p {{port}}:80 -e MODE=a=b --restart always -m 64m -v .:/srv:ro nginx
      docker run --name job busybox sh -c 'echo made >/made.txt; echo finished'
      docker create busybox
      cat /proc/sys/kernel/random/uuid >id.txt`,
  });
  const { file, checks, leftOut } = await lessons(course, 'draft', 'all');
  expect(checks.map(({ id, kind }) => `${kind} ${id}`)).toEqual([
    ...['file dockerfile', 'image greeter-image', 'build greeter-built', 'run greeter-prints'],
    ...['container web', 'port web-port-80', 'http web-answers-80', 'mount web-mount-srv', 'env web-env'],
    ...['restart-policy web-restart-policy', 'limits web-limits'],
    ...['container job', 'file job-made-txt', 'logs job-output', 'container old-removed', 'network shop-network'],
  ]);
  expect(leftOut).toEqual([expect.stringContaining('Give it a --name'), expect.stringMatching(/id.txt.*second run/)]);
  expect(file).toBe(join(course, '1-u/1-all/checks.draft.yaml'));
  expect(readFileSync(join(course, '1-u/1-all/checks.yaml'), 'utf8')).toBe(mine);
});

test('the manual has an example of every check, and each passes', async () => {
  const [scripts, checks] = ['bash', 'yaml'].map((language) => blocksIn('author/check-examples.md', language));
  expect(checkKindNames.filter((kind) => !new RegExp(`kind: ${kind}[,\\s]`).test(checks.join()))).toEqual([]);
  const files = scripts.flatMap((script, index) => [
    [`1-u/example-${index}/lesson.md`, lessonText('Example\nneedsImages: [registry]')],
    [`1-u/example-${index}/solution.sh`, script],
    [`1-u/example-${index}/checks.yaml`, checks[index]],
  ]);
  expect((await lessons(tempFolder(Object.fromEntries(files)), 'test')).results).toHaveLength(2 * checks.length);
});

test("a course's own image is built once and then loaded, and a broken one is reported in JUnit XML", async () => {
  const lesson = (image: string) =>
    lessonText(`Own\nneedsImages: [${image}]`, `\`\`\`bash run\ndocker run --rm ${image}\n\`\`\``);
  const course = tempFolder({
    'sandbox-images/stamp/Dockerfile': 'FROM nginx\r\nRUN cat /proc/sys/kernel/random/uuid >/id\r\nCMD ["cat", "/id"]',
    'sandbox-images/wreck/Dockerfile': String.raw`FROM busybox
      RUN printf '<&> ]]> \001\n'; exit 3`,
    '1-u/1-first/lesson.md': lesson('stamp'),
    '1-u/2-second/lesson.md': lesson('stamp'),
    '1-u/3-third/lesson.md': lesson('wreck'),
  });
  const [stamp, , wreck] = (await loadCourse(course)).lessons.map(({ ownImages }) => ownImages[0].cacheFolder);
  onTestFinished(() => [stamp, wreck].forEach((folder) => rmSync(folder, { recursive: true, force: true })));
  const junit = join(tempFolder(), 'reports/results.xml');
  const { code, stderr } = await slipway(['lessons', 'test', '--lessons', course, '--verbose', '--junit', junit]);

  const [first, second] = stderr.match(/^[0-9a-f-]{36}$/gm)!;
  expect([code, second]).toEqual([1, first]);
  const [archive] = readdirSync(stamp).filter((name) => name.endsWith('.tar'));
  expect(statSync(join(stamp, archive)).size).toBeLessThan(1024 * 1024);

  const xml = readFileSync(junit, 'utf8');
  const cases = DomUtils.getElementsByTagName('testcase', parseDocument(xml, { xmlMode: true }));
  expect(Object.fromEntries(cases.map((one) => [one.attribs.classname, DomUtils.textContent(one).trim()]))).toEqual({
    first: '',
    second: '',
    third: expect.stringMatching(/^The image `wreck` does not build.*<&> \]\]>/s),
  });
  expect(xml).not.toContain('\x01');
});

test('variants of a solution reveal a check that is too loose and one that is too narrow', async () => {
  const course = tempFolder({
    '1-u/1-job/lesson.md': lessonText('Job'),
    '1-u/1-job/solution.sh': 'docker create --name job --read-only busybox',
    // Nothing looks at --read-only, and any other container is taken for a mistake.
    '1-u/1-job/checks.yaml': `checks:
      - { id: job, title: The job exists, kind: container, name: job, state: created }
      - { id: alone, title: It is alone, kind: script, subject: The count, run: 'test $(docker ps -aq | wc -l) = 1' }`,
  });
  const args = ['lessons', 'test', '--mutate', '--only', 'with extra,without', '--lessons', course, '--json'];
  const { code, stdout } = await slipway(args);
  const { results } = JSON.parse(stdout);
  expect([code, Object.fromEntries(results.map(({ answer, message }) => [answer, message]))]).toEqual([
    1,
    {
      'with extra containers': expect.stringMatching(/^should pass, but alone says.*too narrow/s),
      'without `--read-only` in `docker create … job`': expect.stringMatching(/^should fail, but passes.*stricter/s),
    },
  ]);
});

test('an imported lesson is graded stage by stage, and keeps its position and files', async () => {
  const course = await importHarbour();
  const { folder } = (await loadCourse(course)).get('harbour');
  const graded = await slipway(['grade', 'harbour', '--lessons', course, '--script', join(folder, 'solution.sh')]);
  expect(graded.stdout).toContain('Exercise complete: 2 of 2');

  const first = await serve(['--lessons', course]);
  const learner = await Learner.join(first.url);
  const base = `/api/sandboxes/${(await learner.open('harbour')).id}`;
  const statuses = async () => (await learner.ok('POST', `${base}/check`)).checks.map(({ status }) => status);
  const terminal = await learner.terminal();
  await terminal.shows('berth seven is ready');
  expect(await terminal.run('stat -c %a /tmp')).toBe('1777');
  await terminal.run('echo Harbour >site/index.html; docker run -d -p 8080:80 -v ~/site:/usr/share/nginx/html nginx');
  await terminal.run('until curl -fs localhost:8080; do sleep 0.2; done');
  expect(await statuses()).toEqual(['passed', 'waiting']);
  await terminal.run('docker rm -f $(docker ps -q)');
  expect(await statuses()).toEqual(['passed', 'waiting']);
  await Promise.all([1, 2, 2].map((number) => learner.ok('POST', `${base}/stages/${number}`)));
  expect(await learner.refusal('POST', `${base}/stages/3`)).toMatch(/^404/);
  await terminal.run('until docker inspect litter >/dev/null; do sleep 0.2; done');

  await first.stop('SIGKILL');
  learner.url = (await serve(['--lessons', course], { dataDir: first.dataDir })).url;
  await learner.until({ phase: 'ready', stages: 2 });
  expect(await statuses()).toEqual(['passed', 'failed']);

  await learner.ok('DELETE', base);
  expect(await learner.open('harbour')).toMatchObject({ stages: 1 });
  expect((await learner.state()).filesWarning).toBeUndefined();
  const next = await learner.terminal();
  await next.shows('berth seven is ready');
  expect(await next.run('cat site/index.html')).toBe('Harbour');
});

test('a sandbox has none of the tools that the importer says it lacks', async () => {
  const script = tempFile(`for tool in docker ${ABSENT_TOOLS.join(' ')}; do command -v $tool; done; true`);
  expect((await slipway(['sandbox', 'run', '--script', script])).stdout).toBe('/usr/bin/docker\n');
});
