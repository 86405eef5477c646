import { expect, test } from 'vitest';
import { installation } from '../../apps/server/src/installation.ts';
import { loadCourse } from '../../apps/server/src/lessons/course.ts';
import { codeBlocksOf, parseMarkdown } from '../../apps/server/src/lessons/markdown/parse.ts';
import { lessonText, tempFile, tempFolder } from '../support/folders.ts';
import { FIXTURE_LESSONS, slipway } from '../support/slipway.ts';

const WHOLE_COURSE_MS = 30 * 60_000;

async function testLessons(...args: string[]) {
  const { code, stdout } = await slipway(['lessons', 'test', '--json', ...args]);
  const { results } = JSON.parse(stdout);
  return { code, results, failures: results.filter(({ passed }) => !passed) };
}

test('every answer of every lesson gets the verdict that it should', { timeout: WHOLE_COURSE_MS }, async () => {
  const { code, results, failures } = await testLessons();
  expect(failures).toEqual([]);
  expect(code).toBe(0);

  for (const id of [
    'images-vs-containers',
    'publish-a-port',
    'cmd-vs-entrypoint',
    'named-volumes',
    'connect-by-name',
    'graceful-stop',
  ]) {
    const count = (kind: string) =>
      results.filter(({ lesson, answer }) => lesson === id && answer.startsWith(kind)).length;
    expect(count('right-'), id).toBeGreaterThanOrEqual(2);
    expect(count('wrong-'), id).toBeGreaterThanOrEqual(3);
  }
});

test('so do the kinds of check that the course does not use', async () => {
  const { results, failures } = await testLessons('--lessons', FIXTURE_LESSONS, 'kinds');
  expect(failures).toEqual([]);
  expect(results).toHaveLength(7);
});

test('a lesson that passes untouched, or states the wrong reason, fails its test', async () => {
  const lessons = tempFolder({
    '1-u/1-lax/lesson.md': lessonText('Lax'),
    '1-u/1-lax/checks.yaml': 'checks: [{ id: there, title: There, kind: image, name: busybox }]',
    '1-u/1-lax/solution.sh': 'true',
    '1-u/1-lax/answers/wrong-reason.sh': '# fails: there\n# says: something else\ndocker rmi busybox',
  });
  const { code, failures } = await testLessons('--lessons', lessons);
  expect(failures.map(({ answer }) => answer).sort()).toEqual(['untouched', 'wrong-reason']);
  expect(code).toBe(1);
});

const { lessons } = await loadCourse(installation.lessons);

test.each(lessons)(
  "following $id's steps prints what it shows, earns nothing and is blamed for nothing",
  async ({ id, markdown }) => {
    const blocks = codeBlocksOf(parseMarkdown(markdown));
    // Nobody presses the next Run within a moment of the last.
    const steps = blocks.filter(({ meta }) => meta === 'run').map(({ value }) => `${value}\nsleep 0.5\n`);
    const { stdout, stderr } = await slipway(['grade', id, '--json', '--script', tempFile(steps.join(''))]);
    for (const { value } of blocks.filter(({ lang }) => lang === 'output')) expect(stderr).toContain(`${value}\n`);
    const { score, checks } = JSON.parse(stdout);
    expect([score, checks.filter(({ mistake }) => mistake)]).toEqual([0, []]);
  },
);
