import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { lessonText, tempFile, tempFolder } from '../support/folders.ts';
import { containersOf, eventually, launch, slipway } from '../support/slipway.ts';

test.each(['serve', 'doctor', 'sandbox run', 'grade', 'lessons list', 'lessons test'])(
  '%s has help',
  async (command) => {
    expect(await slipway([...command.split(' '), '--help'])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`Usage: slipway ${command}`),
    });
  },
);

test('lessons list --json has the fixed shape', async () => {
  const { code, stdout } = await slipway(['lessons', 'list', '--json']);
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toContainEqual({
    id: 'publish-a-port',
    unit: 'running',
    title: 'Publish a port',
    checks: 3,
  });
});

test('lessons list names a broken lesson, and still lists the others', async () => {
  const lessons = tempFolder({ '1-u/1-good/lesson.md': lessonText('Good'), '1-u/2-bad/lesson.md': 'bad' });
  const { code, stdout, stderr } = await slipway(['lessons', 'list', '--json', '--lessons', lessons]);
  expect([code, JSON.parse(stdout).length]).toEqual([1, 1]);
  expect(stderr).toContain('2-bad/lesson.md:1: no front matter');
});

test('sandbox run passes on both streams and the exit code, even of a script saved on Windows', async () => {
  const script = tempFile('\ufeffdocker run -i --rm busybox cat\r\necho "out $PWD"\r\necho err >&2\r\nexit 7');
  expect(await slipway(['sandbox', 'run', '--script', script])).toEqual({
    code: 7,
    stdout: 'out /root/workspace\n',
    stderr: 'err\n',
  });
});

test('grade exits 0 for a right answer, 1 for a wrong one and 2 when it could not check', async () => {
  const grade = async (script: string) => {
    const { code, stdout } = await slipway([
      'grade',
      'publish-a-port',
      '--json',
      '--timeout',
      '20',
      '--script',
      tempFile(script),
    ]);
    return { code, ...JSON.parse(stdout) };
  };
  expect(await grade('docker run -d --name web -p 8080:80 nginx')).toMatchObject({
    code: 0,
    passed: true,
    score: 3,
    maxScore: 3,
  });

  const wrong = await grade('docker run -d --name web nginx');
  expect(wrong).toMatchObject({ code: 1, passed: false, score: 1 });
  expect(wrong.checks[1]).toMatchObject({
    id: 'port-published',
    title: expect.any(String),
    passed: false,
    message: expect.stringContaining('it publishes no port'),
  });

  const unchecked = await grade('systemctl stop docker');
  expect(unchecked.code).toBe(2);
  expect(unchecked.checks[0]).toMatchObject({
    status: 'error',
    message: expect.stringContaining('systemctl start docker'),
  });
});

test('a script that never ends is stopped', async () => {
  const { code, stderr } = await slipway(['sandbox', 'run', '--timeout', '1', '--script', tempFile('sleep 1000')]);
  expect([code, stderr]).toEqual([2, 'The script was still running after 1 seconds. Allow more with --timeout.\n']);
});

test('Ctrl-C removes the sandbox, and the next command removes what a killed one left', async () => {
  const dataDir = tempFolder();
  const running = async () => {
    const command = launch(['sandbox', 'run', '--script', tempFile('echo started; sleep 1000')], { dataDir });
    await eventually(() => expect(command.output.stdout).toBe('started\n'));
    return command;
  };
  await (await running()).stop('SIGKILL');
  const [left] = await containersOf(dataDir);
  expect(left.State).toBe('running');

  const second = await running();
  expect((await containersOf(dataDir)).map(({ Id }) => Id)).not.toContain(left.Id);
  expect((await second.stop('SIGINT')).code).toBe(130);
  expect(await containersOf(dataDir)).toEqual([]);
});

test('doctor passes on a machine that works', async () => {
  const { code, stdout } = await slipway(['doctor', '--json']);
  const { checks } = JSON.parse(stdout);
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
  expect(checks.map(({ id }) => id)).toEqual(expect.arrayContaining(['engine', 'ports', 'names', 'build', 'terminal']));
  expect(code).toBe(0);
});

test('with no engine, commands say how to get Docker', async () => {
  const env = { SLIPWAY_ENGINE: 'user', DOCKER_HOST: `unix://${join(tempFolder(), 'none.sock')}` };
  const advice = expect.stringMatching(/none\.sock does not answer.*install Docker Engine/s);
  expect(await slipway(['serve', '--port', '0'], { env })).toMatchObject({ code: 2, stderr: advice });
  expect(await slipway(['doctor'], { env })).toMatchObject({ code: 1, stdout: advice });
});

test.each([
  [['grade', 'publish-a-prot', '--script', 'x'], 'Did you mean `publish-a-port`?'],
  [['grade', 'publish-a-port', '--script', 'missing.sh'], 'Cannot read missing.sh: there is no such file'],
  [['grade', 'publish-a-port'], "required option '--script <file>'"],
  [['lessons', 'test', 'nothing-like-it'], 'There is no lesson `nothing-like-it`'],
  [['lessons', 'list', '--lessons', 'nowhere'], 'There is no folder'],
])('%j exits 2, with the cause as JSON and no stack trace', async (args, message) => {
  const { code, stdout, stderr } = await slipway([...args, '--json']);
  expect(code).toBe(2);
  expect(JSON.parse(stdout).error).toContain(message);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('    at ');
});

test('serve names a taken port', async () => {
  const squatter = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void squatter.close());
  await once(squatter, 'listening');
  const { port } = squatter.address();
  const { code, stderr } = await slipway(['serve', '--port', String(port)]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(`Port ${port} is already in use.*--port`)]);
});

test('serve names a damaged identity file, and leaves it alone', async () => {
  const dataDir = tempFolder({ 'instance.json': '{"formatVer' });
  const { code, stderr } = await slipway(['serve', '--port', '0'], { dataDir });
  expect([code, stderr]).toEqual([2, expect.stringMatching(/instance\.json is damaged.*restore it/)]);
  expect(readFileSync(join(dataDir, 'instance.json'), 'utf8')).toBe('{"formatVer');
});
