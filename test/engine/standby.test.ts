import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { standBy } from '../../apps/server/src/learner/workbench/engine-standby.ts';
import type { SandboxHost } from '../../apps/server/src/runtime/hosts/host.ts';
import { LearnerEngine } from '../../apps/server/src/runtime/sandbox/learner-engine.ts';
import { freshSandbox, openTestHost } from '../support/host.ts';
import { eventually } from '../support/slipway.ts';

let host: SandboxHost;
beforeAll(async () => void (host = await openTestHost()));
afterAll(() => host.engine.release());

const PROGRAMS = 'basename "$(readlink /proc/"$(cat /run/docker.pid)"/exe)"; pgrep -cx containerd || true';

async function newEngine(setUp = 'true') {
  const { sandbox, bash } = await freshSandbox(host, onTestFinished);
  await bash(setUp);
  const engine = new LearnerEngine(sandbox);
  onTestFinished(() => engine.close());
  await engine.api.ping();

  /** Resolves once the engine has stopped. */
  async function stop() {
    await eventually(() => expect(engine.isIdle).toBe(true));
    const over = standBy(engine);
    over.catch(() => undefined);
    await eventually(async () => expect(await bash(PROGRAMS)).toBe('perl\n0'));
    return { over };
  }
  return { engine, bash, stop };
}

test('an unused engine stops, answers all who connect, and is then as it was', async () => {
  const { engine, bash, stop } = await newEngine();
  const describe = `docker info --format '{{.ID}} {{.Driver}} {{.RegistryConfig.Mirrors}} {{.HTTPSProxy}}'
    docker images -q | sort; stat -c '%a %G' /run/docker.sock; systemctl is-active docker; grep -c overlay2/ /proc/mounts`;
  const before = await bash(describe);

  const first = await stop();
  expect(await bash('systemctl is-active docker; pgrep -cx dockerd')).toBe('active\n1');
  expect(await bash('for i in 1 2 3 4; do docker ps -q && echo answered & done | uniq -c | xargs')).toBe('4 answered');
  expect(await first.over).toBe(true);
  expect(await bash(describe)).toBe(before);

  const second = await stop();
  expect(await engine.api.listContainers()).toEqual([]);
  expect(await second.over).toBe(true);

  await stop();
  await bash(`docker run -d --name web -p 8080:80 nginx; curl -fsS --retry 20 --retry-all-errors localhost:8080`);
  await eventually(() =>
    expect(engine.events.filter(({ name }) => name === 'web').map(({ action }) => action)).toEqual(['create', 'start']),
  );
  expect(await bash(`docker run --rm "$(docker build -q - <<<$'FROM debian\\nRUN echo built >/a')" cat /a`)).toBe(
    'built',
  );

  // It now has events to remember.
  await bash('docker rm -f web');
  expect(await standBy(engine)).toBe(false);
});

test('while it stands by, it can be stopped, and takes new settings only at a restart', async () => {
  const { bash, stop } = await newEngine();
  await stop();
  expect(await bash('systemctl stop docker; docker ps 2>&1 || true')).toContain('Cannot connect to the Docker daemon');
  expect(await bash('systemctl start docker; docker run --rm debian echo ran')).toBe('ran');

  const other = await newEngine();
  await other.stop();
  const labels = `docker info --format '{{.Labels}}'`;
  expect(await other.bash(`echo '{"labels":["a=b"]}' >/etc/docker/daemon.json; ${labels}`)).toBe('[]');
  expect(await other.bash(`systemctl restart docker; ${labels}`)).toBe('[a=b]');
});

test.each([
  ['has a client', 'setsid docker events >/dev/null 2>&1 & until ss -x | grep -q docker.sock; do sleep 0.05; done'],
  ['has a container', 'docker create busybox; systemctl restart docker'],
  ['has settings that it has not read', 'echo {} >/etc/docker/daemon.json'],
  [
    'was started by hand',
    'systemctl stop docker; setsid dockerd --debug >/dev/null 2>&1 & until docker ps; do sleep 0.1; done',
  ],
])('an engine that %s keeps running, and its events are still followed', async (_case, setUp) => {
  const { engine, bash } = await newEngine(setUp);
  const pid = await bash('cat /run/docker.pid');
  await eventually(() => expect([engine.isIdle, engine.events]).toEqual([true, []]));
  expect(await standBy(engine)).toBe(false);
  expect(await bash('docker volume create later >/dev/null; cat /run/docker.pid')).toBe(pid);
  await eventually(() => expect(engine.events).toMatchObject([{ name: 'later' }]));
});
