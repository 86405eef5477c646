import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../../../../test/support/folders.ts';
import { exec, imported, index, solutionSection } from '../../../../../../test/support/imported.ts';

const copy = (text: string) => exec(text, 'copy');

/** Each text is a step with a check. `commands` is the solution without its comments and blank lines. */
async function withSteps(texts: string[], files: Record<string, string> = {}, details = {}) {
  const steps = texts.map((_text, at) => ({ text: `${at}.md`, verify: 'verify.sh' }));
  const { course, said } = await imported(
    tempFolder({
      'index.json': index({ steps, ...details }),
      'verify.sh': 'test -e /tmp/done',
      ...Object.fromEntries(texts.map((text, at) => [`${at}.md`, text])),
      ...files,
    }),
  );
  const [lesson] = course.lessons;
  return { lesson, said, commands: lesson.solutionScript?.replace(/^(#(?! continue| vim).*)?\n/gm, '').trim() };
}

const assets = { host01: [{ file: '*', target: '/opt/answer' }] };
const inAssets = { 'assets/solution.sh': 'touch /tmp/done', 'assets/data.txt': 'data' };

test("a solution in assets/ is the lesson's, and stays out of the sandbox", async () => {
  const { lesson, commands } = await withSteps([solutionSection(exec('echo shown'))], inAssets, { assets });
  expect(commands).toBe('touch /tmp/done');
  expect(lesson.files.map(({ path }) => path)).toEqual(['scenario-assets/1/data.txt']);
});

test('a solution that the text tells the learner to run is in the sandbox too', async () => {
  const { lesson } = await withSteps(['If you are stuck, run `/opt/answer/solution.sh`.'], inAssets, { assets });
  expect(lesson.files.map(({ path }) => path)).toContain('scenario-assets/1/solution.sh');
});

test('one script for several checked steps gives way only to a solution in each step', async () => {
  const [first, second] = [solutionSection(exec('echo 1')), solutionSection(exec('echo 2'))];
  const { lesson, commands, said } = await withSteps([first, second], inAssets);
  expect(commands).toBe('echo 1\n# continue\necho 2');
  expect(readFileSync(join(lesson.folder, 'source-solution.sh'), 'utf8')).toContain('touch /tmp/done');
  expect(said).toContain('`assets/solution.sh` does not say where each step ends');

  expect((await withSteps([first, exec('echo 2')], inAssets)).commands).toBe('touch /tmp/done');
  expect((await withSteps([first, second], { 'solution.sh': 'a\n# continue\nb' })).commands).toBe('a\n# continue\nb');
});

test('no solution is made up if a checked step shows nothing to do', async () => {
  const hint = `<details><summary>Tip</summary>\n\n${exec('ls')}\n\n</details>`;
  expect((await withSteps([exec('ls'), `Find out. ${hint}`])).commands).toBeUndefined();
});

test("no solution is made up if a script leaves the learner in another user's shell", async () => {
  const intro = { text: '0.md', foreground: 'log-in.sh' };
  const { commands } = await withSteps([solutionSection(exec('ls'))], { 'log-in.sh': 'exec su - keeper' }, { intro });
  expect(commands).toBeUndefined();
});

test("with no solution, a guided scenario's buttons are used, with a warning", async () => {
  const { lesson, said } = await withSteps(['Run `touch /tmp/done`{{exec}}.']);
  expect(lesson.solutionScript).toMatch(/^# same as: steps$[^]*^touch \/tmp\/done$/m);
  expect(said).toContain('solution.sh is made from the commands in its text');
});

const LEFT_RUNNING = ' >/dev/null 2>&1 &\necho $! >/tmp/left-running.pid\nsleep 5';

test.each([
  ['one of two alternatives', [[exec('a'), 'OR', exec('b'), 'Then:', exec('c')]], 'a\nc'],
  ['commands with no button', [['```\n$ docker ps\nCONTAINER ID\n```', '```\nIt prints nothing.\n```']], 'docker ps'],
  [
    'files that the text names',
    [
      [
        'Create `/root/Dockerfile`:',
        copy('FROM a'),
        'Modify `Dockerfile`:',
        copy('CMD $b'),
        'Edit `a.txt`:',
        copy('c'),
      ],
    ],
    "cat >/root/Dockerfile <<'END_OF_FILE'\nFROM a\nEND_OF_FILE\ncat >>/root/Dockerfile <<'END_OF_FILE'\nCMD $b\nEND_OF_FILE",
  ],
  ['no terminal', [[exec('docker exec -it web ls -t'), exec('vim a')]], 'docker exec -i web ls -t\n# vim a'],
  [
    'what is typed into a shell',
    [[exec('docker run -it --rm debian bash'), exec('ls'), exec('exit'), exec('docker ps')]],
    "docker run -i --rm debian bash <<'END_OF_SESSION'\nls\nexit\nEND_OF_SESSION\ndocker ps",
  ],
  [
    'a container that runs until after its check',
    [[exec('docker run a')], ['Press Ctrl+c.', exec('ls')]],
    `docker run a${LEFT_RUNNING}\n# continue\nkill "$(cat /tmp/left-running.pid)"\nls`,
  ],
  ['a build that Ctrl-C is not about', [[exec('docker build .'), 'Copy it with Ctrl+C.']], 'docker build .'],
  ['a command that follows a log', [[exec('docker logs -f a # wait')]], `docker logs -f a${LEFT_RUNNING}`],
  [
    'the folder and variables of earlier steps',
    [[exec('cd app; A=1; B=2\nexport C=3; D=$(date)'), exec('(cd /tmp)')], [exec('echo $A')]],
    'cd app; A=1; B=2\nexport C=3; D=$(date)\n(cd /tmp)\n# continue\ncd /root/app\nA=1\nexport C=3\necho $A',
  ],
  [
    'another machine',
    [[exec('cd /srv', 'exec HOST2'), exec('pwd'), exec('ls', 'exec HOST2')]],
    "ssh host02 bash <<'END_ON_MACHINE'\ncd /srv\nEND_ON_MACHINE\npwd\nssh host02 bash <<'END_ON_MACHINE'\ncd /srv\nls\nEND_ON_MACHINE",
  ],
])('a solution from the text has %s', async (_what, steps, commands) => {
  expect((await withSteps(steps.map((blocks) => solutionSection(...blocks)))).commands).toBe(commands);
});

test("going on after a check never starts a later page's scripts", async () => {
  const finish = { text: '0.md', background: 'clear.sh' };
  const { lesson, commands } = await withSteps([exec('a'), exec('b')], { 'clear.sh': 'rm /tmp/done' }, { finish });
  expect(commands).toBe('a\n# continue\nb\n# continue');
  expect(lesson.checks.map(({ stage }) => stage)).toEqual([0, 1]);
  expect(lesson.stages.map(({ background }) => background)).toEqual([undefined, '#!/bin/bash\nrm /tmp/done\n']);
});
