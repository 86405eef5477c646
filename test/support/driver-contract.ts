import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import type Docker from 'dockerode';
import { expect, onTestFinished, test } from 'vitest';
import type { SandboxHost } from '../../apps/server/src/runtime/hosts/host.ts';
import { newSandboxId, NotAsleepError, type Sandbox } from '../../apps/server/src/runtime/sandbox/driver.ts';
import { readFrames } from '../../apps/server/src/runtime/sandbox/frames.ts';
import { tempFile } from './folders.ts';
import { freshSandbox } from './host.ts';
import { eventually } from './slipway.ts';

export const CONTRACT_LIMITS = { sandboxMemoryMb: 512, sandboxProcesses: 400, sandboxDiskMb: 300 };

/** What holds of every driver. The host has CONTRACT_LIMITS, and `engineOf` gives the engine that runs a sandbox. */
export function testDriver(host: () => SandboxHost, engineOf: (sandbox: Sandbox) => Docker) {
  const fresh = (backstopSeconds?: number) => freshSandbox(host(), onTestFinished, backstopSeconds);
  const listed = async (id: string) => (await host().driver.list()).filter((other) => other.id === id);
  const containersOf = (sandbox: Sandbox) =>
    engineOf(sandbox).listContainers({ all: true, filters: { label: [`dev.slipway.sandbox=${sandbox.id}`] } });
  const containerOf = async (sandbox: Sandbox) => engineOf(sandbox).getContainer((await containersOf(sandbox))[0].Id);

  /** Runs a script as the container's root, past the driver. */
  async function outerShell(sandbox: Sandbox, script: string) {
    const exec = await (await containerOf(sandbox)).exec({ Cmd: ['sh', '-c', script], AttachStdout: true });
    let output = '';
    for await (const { bytes } of readFrames(await exec.start({}))) output += bytes;
    return output;
  }

  test('a sandbox is listed, can be found again, has a terminal, ports and a capped disk, and leaves nothing', async () => {
    const { sandbox: made, bash } = await fresh();
    const { driver } = host();
    expect(await listed(made.id)).toEqual([{ id: made.id, holder: `command-${process.pid}`, running: true }]);
    const sandbox = driver.get(made.id);

    const terminal = sandbox.openTerminal({ cols: 91, rows: 24 });
    let screen = '';
    terminal.onOutput((bytes) => (screen += bytes));
    await eventually(() => expect(screen).toContain(' $ '));
    terminal.write(Buffer.from('stty size\r'));
    await eventually(() => expect(screen).toContain('24 91'));
    await terminal.close();

    await bash(
      'docker pull -q nginx; docker run -d -p 81:80 nginx; curl -sf --retry 20 --retry-all-errors --retry-delay 1 localhost:81',
    );
    const page = await sandbox.connect({ host: 'localhost', port: 81 });
    page.write('GET / HTTP/1.0\r\n\r\n');
    expect(await text(page)).toMatch(/^HTTP\/1.1 200/);
    await expect(text(await sandbox.connect({ host: 'localhost', port: 82 }))).rejects.toMatchObject({
      code: 'ECONNREFUSED',
    });
    await expect(bash('fallocate -l 310M ~/big')).rejects.toThrow('No space left');

    const [{ Mounts }] = await containersOf(made);
    await driver.destroy(made.id);
    await driver.destroy(made.id);
    expect([await listed(made.id), await containersOf(made)]).toEqual([[], []]);
    const disk = engineOf(made).getVolume(Mounts.find(({ Destination }) => Destination === '/disk')!.Name!);
    await eventually(() => expect(disk.inspect()).rejects.toMatchObject({ statusCode: 404 }));
  });

  /** Puts a sandbox to sleep, and gives the one that is woken from it. */
  async function sleepAndWake(sandbox: Sandbox, note = '') {
    const { driver } = host();
    await driver.keepDisk(sandbox.id, note);
    onTestFinished(() => driver.removeSleeping(sandbox.id));
    await driver.destroy(sandbox.id);
    return freshSandbox(host(), onTestFinished, undefined, sandbox.id);
  }

  test('a sandbox wakes on its host with its disk and its limits, again and again, and leaves nothing', async () => {
    const { driver } = host();
    const first = await fresh();
    await first.bash(
      'head -c 20M /dev/urandom >~/big; sha256sum ~/big >~/sum; docker run --name kept -v data:/data busybox touch /data/file',
    );
    const second = await sleepAndWake(first.sandbox, 'a note, é');
    expect(await second.sandbox.readNote()).toBe('a note, é');
    expect(second.sandbox.host?.name).toBe(first.sandbox.host?.name);
    const [sleeping, ...others] = await driver.listSleeping();
    expect([sleeping.id, others]).toEqual([first.sandbox.id, []]);
    expect(sleeping.diskMb).toBeGreaterThanOrEqual(20);
    expect(sleeping.diskMb).toBeLessThan(40);
    await driver.removeSleeping(first.sandbox.id);

    const third = await sleepAndWake(second.sandbox);
    await driver.removeSleeping(second.sandbox.id);
    const use =
      'systemctl start docker; sha256sum --quiet -c ~/sum; docker run --rm --volumes-from kept debian ls /data';
    expect(await third.bash(use)).toBe('file');
    await expect(third.bash('fallocate -l 290M ~/bigger')).rejects.toThrow('No space left');
    await expect(third.bash('touch /golden/mine')).rejects.toThrow('Read-only file system');

    const [{ Mounts }] = await containersOf(third.sandbox);
    await driver.destroy(third.sandbox.id);
    const disk = engineOf(third.sandbox).getVolume(Mounts.find(({ Destination }) => Destination === '/disk')!.Name!);
    await eventually(() => expect(disk.inspect()).rejects.toMatchObject({ statusCode: 404 }));
    expect(await driver.listSleeping()).toEqual([]);
    await expect(freshSandbox(host(), onTestFinished, undefined, first.sandbox.id)).rejects.toThrow(NotAsleepError);
  });

  test('links and programs that a learner leaves for the next boot reach nothing outside their system', async () => {
    const first = await fresh();
    await first.bash(`
      for program in mount umount hostname ip cp rmdir; do
        printf '#!/bin/sh\\necho 1 >&3\\n' >/usr/local/sbin/$program; chmod +x /usr/local/sbin/$program
      done
      touch /var/lib/docker/planted
      /.slipway/busybox umount -l /run; rm -rf /run; ln -s /opt/slipway /run`);
    // We know of no way for a learner to replace this folder, so the test does it from outside.
    await outerShell(first.sandbox, 'mkdir -p /disk/system/var/lib; ln -s /opt/slipway /disk/system/var/lib/docker');
    const { sandbox, bash } = await sleepAndWake(first.sandbox);
    expect(
      await outerShell(sandbox, 'ls /opt/slipway/boot /opt/slipway/planted; grep -cvx 1 /run/slipway/init-pid'),
    ).toBe('/opt/slipway/boot\n1\n');
    expect(await bash('xargs </proc/self/uid_map; ls /var/lib/docker/planted')).toBe(
      '0 100000 65536 65536 1895825408 250000000\n/var/lib/docker/planted',
    );
  });

  test("a link in the place of the engine's socket is followed only with the learner's rights", async () => {
    const { sandbox, bash } = await fresh();
    const listen = 'UNIX-LISTEN:/run/roots.sock,fork,mode=600';
    await outerShell(
      sandbox,
      `setsid socat ${listen} 'SYSTEM:echo reached' >/dev/null 2>&1 & until [ -S /run/roots.sock ]; do sleep 0.1; done`,
    );
    expect(await outerShell(sandbox, 'socat -u UNIX-CONNECT:/run/roots.sock -')).toBe('reached\n');
    await bash('ln -sf /run/roots.sock /run/docker.sock');
    await expect(text(await sandbox.connect('engine'))).rejects.toThrow('Permission denied');
  });

  test('a start that is given up leaves nothing', async () => {
    const [id, givingUp] = [newSandboxId(), new AbortController()];
    const starting = host().driver.create({ id, holder: 'test', backstopSeconds: 300, signal: givingUp.signal });
    givingUp.abort(new Error('given up'));
    await expect(starting).rejects.toThrow('given up');
    expect(await listed(id)).toEqual([]);
  });

  test('the learner is root in a user namespace, in a limited container that is not privileged', async () => {
    const { sandbox, bash } = await fresh();
    expect(await bash('id -u; sudo id -u; xargs </proc/self/uid_map')).toBe(
      '0\n0\n0 100000 65536 65536 1895825408 250000000',
    );
    expect((await (await containerOf(sandbox)).inspect()).HostConfig).toMatchObject({
      Privileged: false,
      Memory: 512 * 1024 * 1024,
      PidsLimit: 400,
    });
    const quota = 'cat /sys/fs/cgroup/cpu.max /sys/fs/cgroup/cpu/cpu.cfs_quota_us';
    expect(await outerShell(sandbox, quota)).toMatch(/^100000\b/);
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
    const megabytes = async (...what: string[]) =>
      parseInt((await one.sandbox.probe(['du', '-sm', ...what], { timeoutMs: 60_000 })).stdout.toString());
    // Each sandbox copies the engine's index, and no layer.
    expect(await megabytes('/inner/var/lib/docker/image')).toBeLessThan(2);
    expect(await megabytes('--exclude=/inner/var/lib/docker/image', '/inner/var/lib/docker')).toBeLessThan(2);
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
      expect((await (await containerOf(sandbox)).inspect()).State).toMatchObject({ Status: 'exited', ExitCode: 0 }),
    );
    await eventually(async () => expect(await listed(sandbox.id)).toMatchObject([{ running: false }]));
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

    const interrupted = sandbox.run(['sleep', '1000'], limits);
    const kill = 'kill $(grep -lx agent /proc/[0-9]*/comm | cut -d / -f 3)';
    await outerShell(sandbox, kill);
    expect(await interrupted).toMatchObject({ exitCode: 137, timedOut: false });
    expect(await bash('echo again')).toBe('again');
    stalled.destroy();
  });

  test('a sandbox with a paused container in it can be removed', async () => {
    const { sandbox, bash } = await fresh();
    await bash('docker pause "$(docker run -d busybox sleep 1000)"');
    await host().driver.destroy(sandbox.id);
    expect((await host().driver.list()).map(({ id }) => id)).not.toContain(sandbox.id);
  });
}
