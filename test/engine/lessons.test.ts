import { expect, test } from 'vitest';
import { lessonText, tempFile, tempFolder } from '../support/folders.ts';
import { FIXTURE_LESSONS, slipway } from '../support/slipway.ts';

// `npm test` runs `lessons test` on the course itself. This is about the command.

async function testLessons(...args: string[]) {
  const { code, stdout } = await slipway(['lessons', 'test', '--json', ...args]);
  const { results } = JSON.parse(stdout);
  return { code, results, failures: results.filter(({ passed }) => !passed) };
}

const fenced = (...blocks: string[]) => blocks.map((block) => `\`\`\`${block}\n\`\`\`\n`).join('');

test('the corners of checks that the course does not use get their verdicts', async () => {
  const { results, failures } = await testLessons('--lessons', FIXTURE_LESSONS, 'kinds');
  expect(failures).toEqual([]);
  expect(results).toHaveLength(7);
});

test('a lesson that passes untouched, or states the wrong reason or mistake, fails its test', async () => {
  const lessons = tempFolder({
    '1-u/1-lax/lesson.md': lessonText('Lax'),
    '1-u/1-lax/checks.yaml': 'checks: [{ id: there, title: There, kind: image, name: busybox }]',
    '1-u/1-lax/solution.sh': 'true',
    '1-u/1-lax/answers/wrong-reason.sh': '# fails: there\n# says: something else\ndocker rmi busybox',
    '1-u/1-lax/answers/wrong-mistake.sh':
      '# fails: there\n# says: there is none\n# mistake: other-tag\ndocker rmi busybox',
  });
  const { code, failures } = await testLessons('--lessons', lessons);
  expect(failures.map(({ answer }) => answer).sort()).toEqual(['untouched', 'wrong-mistake', 'wrong-reason']);
  expect(code).toBe(1);
});

test('a solution that a workshop would take for a mistake gets a warning, which --strict makes a failure', async () => {
  const lesson = (name: string, solution: string, more = '') => ({
    [`1-u/${name}/lesson.md`]: lessonText(name),
    [`1-u/${name}/checks.yaml`]: `checks: [{ id: note, title: Note, kind: file, path: note, says: final ${more} }]`,
    [`1-u/${name}/solution.sh`]: solution,
  });
  const drafting = `set -e
cat >note <<END
draft
END
# The shell, and the status of its last command, carry over each pause.
word=final; false && true
if [ $? = 1 ]; then
  echo $word \\
    >note
fi`;
  const lessons = tempFolder({
    ...lesson('1-drafts', drafting),
    ...lesson('2-declared', drafting, ', mistakes: [{ id: draft, advice: Go on., output: draft, unfinished: true }]'),
    // It works only if nothing runs between its two commands.
    ...lesson('3-hurried', 'true word\n[ "$_" != word ] || echo final >note'),
  });
  const [lenient, strict] = await Promise.all([
    testLessons('--lessons', lessons),
    testLessons('--lessons', lessons, '--strict', 'drafts'),
  ]);
  const warnings = lenient.results.filter(({ warning }) => warning).map(({ lesson, warning }) => [lesson, warning]);
  expect([lenient.code, lenient.results.length, Object.fromEntries(warnings)]).toEqual([
    0,
    6,
    {
      drafts: expect.stringContaining('note: Expected `note` to say `final`, but it says `draft`.'),
      hurried: expect.stringContaining('only if there is no pause'),
    },
  ]);
  expect(strict.failures).toMatchObject([{ answer: 'solution', message: expect.stringContaining('typed slowly') }]);
});

test('each untruth in the steps is reported with its line', async () => {
  const steps = fenced(
    'bash run\necho four',
    'output\nfive',
    'bash run\nfalse\necho hidden by a later command',
    'bash run fails\ntrue',
    'bash run\n: only the command says this',
    'output\n…only the command…',
    'bash run\ntouch done\ncd /tmp',
  );
  const lessons = tempFolder({
    '1-u/1-liar/lesson.md': lessonText('Liar', steps),
    '1-u/1-liar/checks.yaml': 'checks: [{ id: done, title: Done, kind: file, path: done }]',
    '1-u/1-liar/solution.sh': 'touch done',
  });
  const { failures } = await testLessons('--lessons', lessons, '--only', 'steps');
  expect(failures[0].message.match(/^(lesson\.md:\d+: \w+ \w+ \w+|the steps leave.*tmp|after the steps.*)/gm)).toEqual([
    'lesson.md:5: the lesson shows',
    'lesson.md:11: a command exited',
    'lesson.md:15: it is marked',
    'lesson.md:18: the lesson shows',
    'the steps leave the shell in /tmp',
    'after the steps, the exercise should fail, but passes',
  ]);
});

test('grade fills in the values of the attempt, and names an unknown fault', async () => {
  const script = tempFile('docker run --name {{name}} busybox:1.37 echo ahoy');
  expect((await slipway(['grade', 'first-container', '--script', script])).code).toBe(0);
  expect(await slipway(['grade', 'drill-slow-stop', '--fault', 'shell-from', '--script', script])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('did you mean `shell-form`?'),
  });
});
