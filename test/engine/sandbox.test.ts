import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { tempFile } from '../support/folders.ts';
import { freshSandbox, openTestHost } from '../support/host.ts';
import { eventually, hostDocker } from '../support/slipway.ts';

let host;
beforeAll(async () => void (host = await openTestHost({ sandboxMemoryMb: 512, sandboxProcesses: 400 })));
afterAll(() => host.engine.release());

const fresh = (backstopSeconds?: number) => freshSandbox(host, onTestFinished, backstopSeconds);

async function onHost(id: string) {
  const [{ Id }] = await hostDocker().listContainers({ all: true, filters: { label: [`dev.slipway.sandbox=${id}`] } });
  return hostDocker().getContainer(Id).inspect();
}

test('the learner is root in a user namespace, in a limited container that is not privileged', async () => {
  const { sandbox, bash } = await fresh();
  expect(await bash('id -u; sudo id -u; xargs </proc/self/uid_map')).toBe('0\n0\n0 100000 65536');
  expect((await onHost(sandbox.id)).HostConfig).toMatchObject({
    Privileged: false,
    NetworkMode: 'none',
    Memory: 512 * 1024 * 1024,
    PidsLimit: 400,
    CpuQuota: 100_000,
  });
});

test('the usual tools are there, with completion for docker', async () => {
  const { bash } = await fresh();
  await bash(
    'for tool in curl jq git nano vim; do $tool --version; done; docker compose version; docker buildx version',
  );
  const completion = `bash --login -ic '_comp_load docker; complete -p docker' 2>/dev/null`;
  expect(await bash(completion)).toMatch(/^complete .* docker$/);
});

test('the engine can be restarted with a new configuration, and says why it refuses a bad one', async () => {
  const { bash } = await fresh();
  const script = `docker run -d --init --name kept --restart always busybox sleep 1000 >/dev/null
    echo '{"labels": ["taste=salty"]}' >/etc/docker/daemon.json
    docker rmi redis >/dev/null
    sudo systemctl restart docker
    docker info -f '{{.Labels}}'; docker ps --format '{{.Names}} {{.State}}'
    for image in busybox nginx; do docker run --rm $image echo $image; done`;
  expect(await bash(script)).toBe('[taste=salty]\nkept running\nbusybox\nnginx');
  await expect(bash(`echo '{' >/etc/docker/daemon.json; service docker restart`)).rejects.toThrow(
    /docker\.service failed.*daemon\.json/s,
  );
});

test("there is no route out, and no way to the host's files or to another sandbox", async () => {
  const listener = createServer((socket) => socket.end('reached')).listen(0, '127.0.0.1');
  onTestFinished(() => void listener.close());
  await once(listener, 'listening');
  const marker = tempFile('marker');
  const [one, two] = await Promise.all([fresh(), fresh()]);
  await two.bash(
    'docker run -d -p 8080:80 nginx; curl -sf --retry 20 --retry-all-errors --retry-delay 1 localhost:8080',
  );

  expect(await one.bash('ip route show default; docker ps -aq')).toBe('');
  expect(
    await one.bash(`curl -s localhost:${listener.address().port} || echo $?; curl -s localhost:8080 || echo $?`),
  ).toBe('7\n7');
  expect(
    await one.bash(
      `docker run --rm --privileged -v /:/host busybox sh -c 'cat /host/etc/hostname; ls /host${marker} || echo absent'`,
    ),
  ).toBe('sandbox\nabsent');
});

test('course images are shared, cost no disk, and cannot be changed for others', async () => {
  const [one, two] = await Promise.all([fresh(), fresh()]);
  expect(await one.bash(`docker images --format '{{.Repository}}' | sort -u | xargs`)).toBe(
    'busybox debian golang hello-world nginx node notebook-base postgres python redis registry',
  );
  // Measured from outside, where the shared layers are not mounted in.
  const ownMegabytes = async () =>
    parseInt(
      (await one.sandbox.probe(['du', '-sm', '/inner/var/lib/docker'], { timeoutMs: 60_000 })).stdout.toString(),
    );
  expect(await ownMegabytes()).toBeLessThan(5);
  const build = `printf 'FROM debian\\nRUN head -c 1000 /dev/zero >/small' | docker build -q -t small - >/dev/null`;
  expect(await one.bash(`${build}; docker history --format '{{.Size}}' small | head -n 1`)).toBe('1kB');
  await expect(one.bash('mount -o remount,rw,bind /golden || true; touch /golden/overlay2/mine')).rejects.toThrow(
    'Read-only file system',
  );
  await one.bash('docker rmi busybox');
  expect(await two.bash('docker run --rm busybox echo intact')).toBe('intact');
});

test('the memory and process limits hold, and leave room for a check', async () => {
  const { sandbox, bash } = await fresh();
  expect(await bash('dd if=/dev/zero of=/dev/null bs=700M count=1 || echo "exit $?"')).toBe('exit 137');

  const forks = `perl -e '$| = 1; for (1..600) { $child = fork; last unless defined $child; if (!$child) { close STDOUT; close STDERR; sleep 100; exit } $made++ } print $made'`;
  const made = Number((await sandbox.run(['sh', '-c', `exec ${forks}`], { timeoutMs: 60_000 })).stdout);
  expect(made).toBeGreaterThan(200);
  expect(made).toBeLessThan(400);
  expect((await sandbox.probe(['echo', 'alive'], { timeoutMs: 60_000 })).stdout.toString()).toBe('alive\n');
});

test('containers use none of the kernel keys that all learners share', async () => {
  const { sandbox, bash } = await fresh();
  await bash('docker run -d busybox sleep 1000');
  expect((await sandbox.probe(['cat', '/proc/key-users'], { timeoutMs: 60_000 })).stdout.toString()).toBe('');
});

test('a sandbox stops by itself at its backstop, with no server to end it', async () => {
  const { sandbox } = await fresh(20);
  await eventually(async () =>
    expect((await onHost(sandbox.id)).State).toMatchObject({ Status: 'exited', ExitCode: 0 }),
  );
});

test("the course images keep the official ones' contracts", async () => {
  const { bash } = await fresh();
  expect(await bash('docker run --rm hello-world')).toContain('Hello from Docker!');
  expect(
    await bash(
      `docker inspect -f '{{.Config.Cmd}} {{.Config.ExposedPorts}} {{.Config.StopSignal}}' busybox debian nginx redis`,
    ),
  ).toBe('[sh] map[] \n[bash] map[] \n[nginx -g daemon off;] map[80/tcp:{}] SIGQUIT\n[redis-server] map[6379/tcp:{}]');
  expect(await bash(`docker images -q --filter label=dev.slipway.course-build | sort -u | wc -l`)).toBe('11');

  const nginx = `mkdir t; echo 'server { listen \${PORT}; return 200 "$uri"; }' >t/default.conf.template
    docker run -d --name web -e PORT=81 -p 81:81 -v ./t:/etc/nginx/templates nginx >/dev/null
    curl -s --retry 20 --retry-all-errors --retry-delay 1 localhost:81/path; echo; docker logs web 2>/dev/null | grep -c 'GET /path'`;
  expect(await bash(nginx)).toBe('/path\n1');

  const redis = `docker run -d --name cache -v data:/data redis --appendonly yes >/dev/null
    until docker exec cache redis-cli ping >/dev/null 2>&1; do sleep 0.2; done
    docker run --rm --link cache redis redis-cli -h cache set a b; docker exec cache stat -c %U /proc/1 /data/appendonlydir`;
  expect(await bash(redis)).toBe('OK\nredis\nredis');
});

test('commands share one agent: none holds up another, and a lost agent is replaced', async () => {
  const { sandbox, bash } = await fresh();
  const limits = { timeoutMs: 60_000, maxOutputBytes: 8e6 };
  const stalled = await sandbox.connect('engine');
  stalled.write('GET /images/debian/get HTTP/1.0\r\n\r\n');
  await once(stalled, 'readable');

  const input = randomBytes(3e6);
  const [echoed, unread, words] = await Promise.all([
    sandbox.run(['cat'], { ...limits, input }),
    sandbox.run(['true'], { ...limits, input }),
    sandbox.run(['printf', '[%s]', '', 'a b', 'é\n'], limits),
  ]);
  expect([echoed.stdout.equals(input), unread.exitCode, String(words.stdout)]).toEqual([true, 0, '[][a b][é\n]']);
  expect(await bash('sleep 1000 & echo not kept waiting')).toBe('not kept waiting');

  const [{ Id }] = await hostDocker().listContainers({ filters: { label: [`dev.slipway.sandbox=${sandbox.id}`] } });
  const interrupted = sandbox.run(['sleep', '1000'], limits);
  const kill = 'kill $(grep -lx agent /proc/[0-9]*/comm | cut -d / -f 3)';
  await (
    await hostDocker()
      .getContainer(Id)
      .exec({ Cmd: ['sh', '-c', kill] })
  ).start({ Detach: true });
  expect(await interrupted).toMatchObject({ exitCode: 137, timedOut: false });
  expect(await bash('echo again')).toBe('again');
  stalled.destroy();
});

test('a sandbox with a paused container in it can be removed', async () => {
  const { sandbox, bash } = await fresh();
  await bash('docker pause "$(docker run -d busybox sleep 1000)"');
  await host.driver.destroy(sandbox.id);
  expect((await host.driver.list()).map(({ id }) => id)).not.toContain(sandbox.id);
});
