import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { LIMITS, testContainment } from '../support/containment.ts';
import { Learner } from '../support/learner.ts';
import { freePort } from '../support/ports.ts';
import { eventually, ROOT } from '../support/slipway.ts';

const machine = process.env.SLIPWAY_TEST_MACHINE!;
const where = { url: '', bystander: '' };
let results: Record<string, string>;

beforeAll(async () => {
  const [site, bystander] = [await freePort(), await freePort()];
  Object.assign(where, { url: `http://127.0.0.1:${site}`, bystander: `http://127.0.0.1:${bystander}` });
  const options = {
    accel: 'tcg,thread=multi',
    cpu: 'max',
    smp: '2',
    m: '4G',
    display: 'none',
    serial: `file:${join(ROOT, 'test-results/host-console.log')}`,
    kernel: join(machine, 'kernel'),
    initrd: join(machine, 'initrd'),
    append: `root=/dev/vda rw console=ttyS0 quiet net.ifnames=0 systemd.getty_auto=no slipway.limits=${LIMITS.join()}`,
    drive: `file=${join(machine, 'disk')},format=raw,if=virtio,cache=unsafe`,
    // With `restrict`, the guest can reach nothing, and only these two ports on loopback reach it.
    nic: `user,model=virtio-net-pci,restrict=on,hostfwd=tcp:127.0.0.1:${site}-:4700,hostfwd=tcp:127.0.0.1:${bystander}-:4800`,
  };
  const args = Object.entries(options).flatMap(([name, value]) => [`-${name}`, value]);
  const qemu = spawn('qemu-system-x86_64', args, { stdio: ['ignore', 'inherit', 'inherit'] });
  const stop = () => void qemu.kill('SIGKILL');
  const get = (url: string) => fetch(url, { signal: AbortSignal.timeout(5000) });
  try {
    const running = () => qemu.exitCode === null;
    await eventually(async () => running() && expect((await get(`${where.url}/healthz`)).status).toBe(200), 2_000_000);
    expect(running(), 'the server in the machine stopped; see test-results/host-console.log').toBe(true);
    results = (await eventually(async () => (await get(where.bystander)).json())).files;
  } catch (error) {
    stop();
    throw error;
  }
  return stop;
});

test('the machine has cgroup v2, systemd and AppArmor', () => {
  expect(JSON.parse(results['engine.json'])).toMatchObject({
    CgroupVersion: '2',
    CgroupDriver: 'systemd',
    SecurityOptions: expect.arrayContaining(['name=apparmor']),
  });
});

test('doctor passes, with a hard cap on disk', () => {
  const { passed, checks } = JSON.parse(results['doctor.json']);
  expect([passed, checks.filter((check) => !check.passed)]).toEqual([true, []]);
  expect(checks).toContainEqual(expect.objectContaining({ id: 'disk-cap', message: 'by a file system of its own' }));
});

test("a core exercise's solution passes", () => {
  const { passed, checks } = JSON.parse(results['grade.json']);
  expect([passed, checks.filter((check) => !check.passed)]).toEqual([true, []]);
});

test('a sandbox sleeps, and wakes with its container running', async () => {
  const learner = await Learner.join(where.url);
  await learner.open('publish-a-port');
  await (await learner.terminal()).run('docker run -d --name web -p 8080:80 nginx');
  await learner.pause();
  const { id, sleepNotice } = await learner.open('publish-a-port');
  expect(sleepNotice).toContain('`web` was started again');
  await learner.until({ grading: { complete: true } });
  await learner.ok('DELETE', `/api/sandboxes/${id}`);
});

// Those that depend on the kernel.
testContainment(() => where, /processes|memory|CPU|home folder|inotify|terminals|way out|raise their limits/);
