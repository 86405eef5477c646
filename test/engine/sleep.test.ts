import { describe, expect, onTestFinished, test } from 'vitest';
import { DockerDriver } from '../../apps/server/src/runtime/hosts/docker/docker-driver.ts';
import { lessonText, tempFolder } from '../support/folders.ts';
import { freshSandbox, openBareHost } from '../support/host.ts';
import { Learner } from '../support/learner.ts';
import { containersOf, eventually, hostDocker, serve, sleepingOf, useServer } from '../support/slipway.ts';
import { firstAdmin, newAssignment, PASSWORD, withAccount } from '../support/teaching.ts';

const run = async (learner: Learner, command: string) => (await learner.terminal()).run(command);
const idsAsleep = async (dataDir: string) =>
  (await sleepingOf(dataDir)).map(({ Labels }) => Labels['dev.slipway.sleeping.id']);
const untilAsleep = (dataDir: string, ids: string[]) =>
  eventually(async () => expect((await idsAsleep(dataDir)).sort()).toEqual(ids.toSorted()));

/** Opens a lesson, and leaves a volume with that name in its sandbox. */
async function workIn(learner: Learner, lessonId: string | null, volume: string) {
  const { id } = await learner.open(lessonId, true);
  await run(learner, `docker volume create ${volume}; touch ${volume}.txt`);
  return id;
}

const WORK = `docker build -q -t mine - <<<$'FROM busybox\\nRUN echo built >/built'
docker network create own
docker run -d --name web -p 8080:80 nginx
docker run -d --name cache --network own -v data:/data redis redis-server --save 3600 1
docker run -d --name app --network own --restart unless-stopped mine sleep infinity
docker run -d --name frozen busybox sleep infinity && docker pause frozen
docker run -d --name brief --rm busybox sleep infinity
docker run --name done busybox sh -c 'exit 3'
until docker exec cache redis-cli set key value; do sleep 0.1; done
echo outside >/etc/note; head -c 8M /dev/urandom >large`;

test('a sandbox gives back its place, outlasts its server, and wakes with all that was in it', async () => {
  const flags = ['--max-sandboxes', '1'];
  const first = await serve(flags);
  const [learner, next] = [await Learner.join(first.url), await Learner.join(first.url)];
  await learner.open('publish-a-port');
  await run(learner, `{ ${WORK.replaceAll('\n', '; ')}; } >/dev/null`);
  await learner.until({ grading: { complete: true } });
  await next.ok('POST', '/api/sandbox', { lessonId: null });
  await next.until({ phase: 'queued' });
  expect(await learner.pause()).toMatchObject({ phase: 'ended', reason: 'closed', asleep: true });
  await next.until({ phase: 'ready' });
  await first.stop();
  expect(await containersOf(first.dataDir)).toEqual([]);

  learner.url = (await serve(flags, { dataDir: first.dataDir })).url;
  const { sleepNotice } = await learner.open('publish-a-port');
  expect(sleepNotice).toContain(
    '`web`, `cache`, `app`, and `frozen` were started again. `brief` was removed because of `--rm`.',
  );
  await learner.until({ grading: { complete: true } });
  const terminal = await learner.terminal();
  expect(await terminal.run(`docker ps -a --format '{{.Names}} {{.State}}' | sort | xargs`)).toBe(
    'app running cache running done exited frozen paused web running',
  );
  // Redis writes this only when it is told to stop.
  await eventually(async () => expect(await terminal.run('docker exec cache redis-cli get key')).toBe('value'));
  expect(await terminal.run(`docker exec app sh -c 'cat /built; nc -z cache 6379 && echo reached'`)).toBe(
    'built\nreached',
  );
  expect(await terminal.run(`cat /etc/note; stat -c %s large; docker inspect -f '{{.State.ExitCode}}' done`)).toBe(
    'outside\n8388608\n3',
  );
  await untilAsleep(first.dataDir, []);
  expect(await containersOf(first.dataDir)).toHaveLength(1);
});

test('an idle sandbox sleeps, and one that has grown too old is replaced, with a word of why', async () => {
  const { url, dataDir } = await serve(['--idle-minutes', '0.15', '--sleep-days', '0.0001', '--warm-sandboxes', '0']);
  const learner = await Learner.join(url);
  const id = await workIn(learner, null, 'mine');
  await learner.until({
    reason: 'idle',
    asleep: true,
    message: 'Your sandbox went to sleep after 9 seconds without use.',
  });
  await untilAsleep(dataDir, [id]);
  const [{ Mounts }] = await sleepingOf(dataDir);
  const disk = hostDocker().getVolume(Mounts.find(({ Destination }) => Destination === '/disk')!.Name!);
  await eventually(() => expect(disk.inspect()).rejects.toMatchObject({ statusCode: 404 }));

  expect((await learner.open(null)).sleepNotice).toMatch(/could not be woken.*saved workspace files/);
  expect(await run(learner, 'ls; docker volume ls -q')).toBe('mine.txt');
});

describe('on a server that keeps two for each learner, in 100 MB', () => {
  const server = useServer('--sleeping-per-learner', '2', '--sleep-disk-mb', '100');
  const erase = async (learner: Learner, password?: string) => {
    await learner.ok('DELETE', '/api/my-data', { password });
    expect(await sleepingOf(server.dataDir)).toEqual([]);
  };

  test('the last lessons are found again, a reset starts afresh, and deleting the data removes them', async () => {
    const learner = await Learner.join(server.url);
    await workIn(learner, 'publish-a-port', 'first');
    const second = await workIn(learner, 'named-volumes', 'second');
    const third = await workIn(learner, 'connect-by-name', 'third');
    const fourth = await workIn(learner, null, 'fourth');
    await untilAsleep(server.dataDir, [second, third]);

    // The oldest is not pushed out by the one that the learner leaves for it.
    const woken = await learner.open('named-volumes', true);
    expect(await run(learner, 'docker volume ls -q')).toBe('second');
    await untilAsleep(server.dataDir, [third, fourth]);

    // There and back, before it has gone to sleep.
    await learner.ok('POST', '/api/sandbox', { lessonId: 'graceful-stop', replace: true });
    expect((await learner.open('named-volumes', true)).id).not.toBe(woken.id);
    expect(await run(learner, 'docker volume ls -q')).toBe('second');

    expect((await learner.open('named-volumes', true)).sleepNotice).toBeUndefined();
    expect(await run(learner, 'ls second.txt; docker volume ls -q')).toBe('second.txt');
    await learner.ok('POST', '/api/sandbox', { lessonId: 'connect-by-name', replace: true, wake: false });
    await learner.until({ phase: 'ready', lessonId: 'connect-by-name' });
    expect(await run(learner, 'ls third.txt; docker volume ls -q')).toBe('third.txt');
    await erase(learner);
  });

  test('beyond the disk budget, the oldest goes first', async () => {
    const learner = await Learner.join(server.url);
    const ids = [];
    for (const lessonId of [null, 'named-volumes']) {
      ids.push((await learner.open(lessonId)).id);
      await run(learner, 'head -c 60M /dev/urandom >/large');
      await learner.pause();
    }
    await untilAsleep(server.dataDir, [ids[1]]);
    await erase(learner);
  });

  test("a guest's sleeping sandbox goes to their account, and files that a log-in adds come into a woken one", async () => {
    const account = await withAccount(server.url, 'Sleeper');
    await workIn(account, null, 'own');
    await account.pause();
    const guest = await Learner.join(server.url);
    await workIn(guest, null, 'guest');
    await workIn(guest, 'named-volumes', 'moved');
    await guest.pause();
    await guest.ok('POST', '/api/account/log-in', { name: 'Sleeper', password: PASSWORD });

    await account.open('named-volumes');
    expect(await run(account, 'docker volume ls -q')).toBe('moved');
    await account.open(null, true);
    expect(await run(account, 'docker volume ls -q; ls guest-files-*')).toBe('own\nguest.txt');
    await erase(account, PASSWORD);
  });

  test('a sandbox whose engine cannot start wakes all the same, and its learner can repair it', async () => {
    const learner = await Learner.join(server.url);
    await learner.open(null);
    await run(learner, `docker run -d --name web nginx; echo '{' >/etc/docker/daemon.json`);
    await learner.pause();
    expect((await learner.open(null)).sleepNotice).toMatch(/engine did not start.*`web` could not be started/);
    expect(await run(learner, 'rm /etc/docker/daemon.json; systemctl start docker; docker start web')).toBe('web');
    await erase(learner);
  });
});

test('an attempt keeps its clock and what was done before a sleep, and gets no mark for the waking', async () => {
  const checks = `checks:
  - { id: restarted, title: Restarted, kind: event, name: one, actions: [restart] }
  - { id: later, title: Later, kind: file, path: later.txt }
  - { id: twice, title: Started twice, kind: event, name: two, actions: [start, start] }`;
  const lessons = tempFolder({
    '01-unit/01-task/lesson.md': lessonText('Task'),
    '01-unit/01-task/checks.yaml': checks,
  });
  const server = await serve(['--lessons', lessons]);
  const assignment = await newAssignment(await firstAdmin(server), 'task', { timeLimitMinutes: 30 });
  const { learner } = assignment;
  const attempt = await assignment.start();
  await run(
    learner,
    'for name in one two; do docker run -d --name $name busybox sleep 900; done; docker restart -t 0 one',
  );
  await learner.until({ grading: { recordedScore: 1 } });
  const before = await learner.ok('GET', attempt);
  await learner.pause();

  expect((await assignment.openSandbox(attempt)).sleepNotice).toContain('`two` and `one` were started again');
  const after = await learner.ok('GET', attempt);
  expect(after.losses).toBe(0);
  expect(after.secondsLeft).toBeLessThan(before.secondsLeft);
  await run(learner, 'touch later.txt');
  await learner.pause();
  await learner.ok('POST', `${attempt}/submit`);
  await expect
    .poll(assignment.standing)
    .toMatchObject({ attempts: [{ phase: 'graded', points: expect.closeTo(6.67, 1) }] });
  await untilAsleep(server.dataDir, []);
});

test('a sandbox wakes with the images that it had, whatever a later Slipway gives to new ones', async () => {
  const { host } = await openBareHost();
  onTestFinished(() => host.engine.release());
  const { sandbox, bash } = await freshSandbox(host, onTestFinished);
  await bash('docker run --name kept debian touch /mine');
  await host.driver.keepDisk(sandbox.id, '');
  onTestFinished(() => host.driver.removeSleeping(sandbox.id));
  const docker = hostDocker();
  const [{ Labels }] = await docker.listContainers({ filters: { label: [`dev.slipway.sandbox=${sandbox.id}`] } });
  await host.driver.destroy(sandbox.id);

  const driver = new DockerDriver({
    ...{ docker, instanceId: Labels['dev.slipway.instance'], cgroupVersion: (await docker.info()).CgroupVersion },
    ...{ image: 'slipway/sandbox:later', layerStore: { volume: 'slipway-layers-later', use: 'read' } },
    ...{ limits: { memoryMb: 512, cpus: 1, processes: 400, diskMb: 300 }, loopDevices: true },
  });
  const woken = await freshSandbox({ driver }, onTestFinished, undefined, sandbox.id);
  const use = 'systemctl start docker; docker run --rm "$(docker commit kept)" ls /mine /etc/debian_version';
  expect(await woken.bash(use)).toBe('/etc/debian_version\n/mine');
});
