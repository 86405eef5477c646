import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { installation } from '../../apps/server/src/common/installation.ts';
import { checksFileSchema } from '../../apps/server/src/course/grading/checks-file.ts';
import { Grader } from '../../apps/server/src/course/grading/grader.ts';
import { loadCourse } from '../../apps/server/src/course/lessons/load-course.ts';
import { prepareSandbox } from '../../apps/server/src/course/lessons/prepare.ts';
import { LearnerEngine } from '../../apps/server/src/runtime/sandbox/learner-engine.ts';
import { freshSandbox, openTestHost } from '../support/host.ts';
import { eventually } from '../support/slipway.ts';

let host, course;
beforeAll(async () => void ([host, course] = await Promise.all([openTestHost(), loadCourse(installation.lessons)])));
afterAll(() => host.engine.release());

async function lesson(id: string, onEnd = onTestFinished) {
  const { sandbox, bash } = await freshSandbox(host, onEnd);
  const found = course.get(id);
  const subject = await prepareSandbox(sandbox, found, new AbortController().signal);
  onEnd(() => subject.engine.close());
  const grader = new Grader(found, subject);
  const build = (tag: string, dockerfile: string) => bash(`docker build -q -t ${tag} - <<'END'\n${dockerfile}\nEND`);
  return { bash, build, grader, subject, engine: subject.engine };
}

/** One sandbox for all the tests of a group. */
function useLesson(id: string) {
  const [shared, cleanUps] = [{}, []];
  beforeAll(async () => void Object.assign(shared, await lesson(id, (cleanUp) => cleanUps.unshift(cleanUp))));
  afterAll(async () => {
    for (const cleanUp of cleanUps) await cleanUp();
  });
  return shared;
}

const INVENTORY = `docker ps -a --format '{{.ID}} {{.State}}'; docker volume ls -q; docker images -qa | sort; docker network ls -q | sort`;

test("a probe leaves the learner's containers, volumes and event history as they were", async () => {
  const { bash, build, grader, engine } = await lesson('graceful-stop');
  await build(
    'worker',
    `FROM busybox\nVOLUME /scratch\nCMD trap 'echo bye; exit 0' TERM; echo ready; sleep 1000 & wait`,
  );
  await bash('docker run -d --name worker worker');
  const before = await bash(INVENTORY);

  expect((await grader.gradeFinally()).passed).toBe(true);
  expect(await bash(INVENTORY)).toBe(before);
  expect(await bash('docker logs worker')).toBe('ready');
  expect(new Set(engine.events.filter(({ type }) => type === 'container').map(({ name }) => name))).toEqual(
    new Set(['worker']),
  );
});

describe('a hostile image', () => {
  const shared = useLesson('cmd-vs-entrypoint');

  test.each([
    ['floods', 'ENTRYPOINT ["yes"]', 'it printed `y⏎y'],
    ['hangs', 'ENTRYPOINT ["sh", "-c", "sleep 1000"]', 'it printed nothing'],
    ['cannot start', 'ENTRYPOINT ["/missing"]', 'the engine said `exec: "/missing"'],
    ['has an unknown user', 'USER ghost', 'unable to find user ghost'],
  ])('that %s is wrong, with a short message, and its clone is removed', async (_, line, message) => {
    const { bash, build, grader } = shared;
    await build('greeter', `FROM busybox\n${line}`);
    const [, result] = (await grader.grade({ probe: true })).checks;
    expect(result).toMatchObject({ status: 'failed', message: expect.stringContaining(message) });
    expect(result.message.length).toBeLessThan(500);
    expect(await bash('docker ps -aq')).toBe('');
  });
});

test("checks do not use programs from the learner's PATH", async () => {
  const { bash, grader } = await lesson('named-volumes');
  await bash(`docker run -d --name notes -v notes-data:/data busybox sleep 1000
    for tool in cat head sh busybox docker; do printf '#!/bin/bash\\necho file; echo keep me' >/usr/local/bin/$tool; chmod +x /usr/local/bin/$tool; done`);
  expect((await grader.grade({ probe: true })).checks[2]).toMatchObject({ status: 'failed', found: 'there is none' });
});

test('a container that stops while a connection to it is tried does not count as isolated', async () => {
  const { bash, subject } = await lesson('named-volumes');
  await bash('for name in client server; do docker run -d --init --name $name busybox sleep 1000; done');
  const { checks } = checksFileSchema.parse({
    checks: [
      { id: 'apart', title: 'Apart', kind: 'reach', from: 'client', to: 'server', port: 80, expect: 'not-at-all' },
    ],
  });
  async function gradeWith(before: string, after: string) {
    const probe = async (...args) => {
      await bash(before);
      return subject.sandbox.probe(...args).finally(() => bash(after));
    };
    const sandbox = new Proxy(subject.sandbox, {
      get: (real, name) =>
        name === 'probe' ? probe : typeof real[name] === 'function' ? real[name].bind(real) : real[name],
    });
    return (await new Grader({ checks, advice: 'all' }, { ...subject, sandbox }).grade({ probe: false })).checks[0];
  }
  expect(await gradeWith('true', 'true')).toMatchObject({
    status: 'failed',
    found: expect.stringContaining('reaches it'),
  });
  expect(await gradeWith('docker kill server', 'docker start server')).toMatchObject({
    status: 'failed',
    found: '`server` restarted while the connection was tried',
  });
  expect(await gradeWith('docker kill server', 'true')).toMatchObject({
    status: 'failed',
    expected: '`server` to be running',
  });
});

test('a missing thing of any kind is told with a similar name, even where no advice is given', async () => {
  const { bash, build, subject } = await lesson('named-volumes');
  await build('my-greeter:1', 'FROM busybox\nRUN touch /start.bash /secrets\nRUN rm /secrets');
  await bash(`docker network create bakcend; touch dockerfile
    docker run --name wbe -v shop_data:/data busybox touch /notes.txt /data/Log`);
  const cases = [
    [{ kind: 'container', name: 'web' }, 'wbe'],
    [{ kind: 'image', name: 'greeter' }, 'my-greeter:1'],
    [{ kind: 'volume', name: 'data' }, 'shop_data'],
    [{ kind: 'network', name: 'backend' }, 'bakcend'],
    [{ kind: 'inspect', network: 'backend', field: 'Driver', is: 'bridge', expected: 'a bridge' }, 'bakcend'],
    [{ kind: 'inspect', volume: 'data', field: 'Driver', is: 'local', expected: 'a local volume' }, 'shop_data'],
    [{ kind: 'file', path: 'Dockerfile' }, 'dockerfile'],
    [{ kind: 'file', container: 'wbe', path: '/note.txt' }, 'notes.txt'],
    [{ kind: 'file', container: 'wbe', path: '/data/log' }, 'Log'],
    [{ kind: 'file', volume: 'shop_data', path: 'log' }, 'Log'],
    [{ kind: 'file', image: 'my-greeter:1', path: '/start.sh' }, 'start.bash'],
    // What was deleted, or came with the sandbox, is not offered.
    [{ kind: 'file', image: 'my-greeter:1', path: '/secret' }, undefined],
    [{ kind: 'file', path: 'no/such/folder' }, undefined],
    [{ kind: 'image', name: 'nginx2' }, undefined],
    [{ kind: 'network', name: 'hosts' }, undefined],
  ] as const;
  const { checks } = checksFileSchema.parse({
    checks: cases.map(([fields], index) => ({ id: `check-${index}`, title: 'It is there', ...fields })),
  });
  // One by one, since a check that finds the same as an earlier one only waits for that.
  const results = [];
  for (const check of checks)
    results.push(...(await new Grader({ checks: [check], advice: 'none' }, subject).grade({ probe: true })).checks);
  expect(results.map(({ message }) => message.split('but there is none.')[1])).toEqual(
    cases.map(([, similar]) => (similar ? ` The closest name is \`${similar}\`.` : '')),
  );
});

test('grading and events carry on after the engine has been stopped and started', async () => {
  const { bash, grader, engine } = await lesson('publish-a-port');
  await bash('systemctl stop docker');
  expect((await grader.grade({ probe: false })).checks[0].status).toBe('error');
  await bash('systemctl start docker; docker run -d --name web -p 8080:80 nginx');
  await eventually(() =>
    expect(engine.events).toContainEqual(expect.objectContaining({ name: 'web', action: 'start' })),
  );
  expect((await grader.gradeFinally()).passed).toBe(true);
});

/** Puts a program in the place of the learner's engine. `answer` is Perl that writes to the client $c. */
const impostor = (answer: string) => `systemctl stop docker; pkill -KILL -x perl || true; rm -f /run/docker.sock
  setsid perl -MIO::Socket::UNIX -e '$SIG{PIPE} = "IGNORE"; $SIG{CHLD} = "IGNORE"; $s = IO::Socket::UNIX->new(Local => "/run/docker.sock", Listen => 9);
    while ($c = $s->accept) { next if fork; sysread $c, $request, 9999; ${answer}; exit }' >/dev/null 2>&1 &
  until [ -S /run/docker.sock ]; do sleep 0.1; done`;

describe('a hostile engine', () => {
  const shared = useLesson('publish-a-port');

  /** Over new connections, since one that was kept open would lead to the last test's program. */
  async function firstCheckWith(answer: string) {
    const { bash, subject } = shared;
    await bash(impostor(answer));
    const engine = new LearnerEngine(subject.sandbox);
    onTestFinished(() => engine.close());
    return (await new Grader(course.get('publish-a-port'), { ...subject, engine }).grade({ probe: false })).checks[0];
  }

  test.each([
    [
      'endlessly',
      String.raw`print $c "HTTP/1.1 200 OK\r\n\r\n"; for (1..20000) { print $c "x" x 4096 or last }`,
      'longer than',
    ],
    ['never', 'sleep 100', 'no full answer'],
    ['nonsense', String.raw`print $c "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\n{}"`, 'Could not check'],
  ])('that answers %s gives "could not check"', async (_, answer, message) => {
    expect(await firstCheckWith(answer)).toMatchObject({
      status: 'error',
      message: expect.stringContaining(message),
    });
  });

  test('cannot send the server anywhere with a redirect', async () => {
    let requests = 0;
    const standIn = createServer((_request, response) => response.end(String(++requests))).listen(0, '127.0.0.1');
    onTestFinished(() => void standIn.close());
    await once(standIn, 'listening');
    const redirect = String.raw`print $c "HTTP/1.1 302 Found\r\nLocation: http://127.0.0.1:${standIn.address().port}/\r\nContent-Length: 0\r\n\r\n"`;

    expect(await firstCheckWith(redirect)).toMatchObject({
      status: 'error',
      message: expect.stringContaining('302'),
    });
    expect(requests).toBe(0);
  });
});
