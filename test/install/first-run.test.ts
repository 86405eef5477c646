import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { newPage, screenshot } from '../support/browser.ts';
import { startDebianCache } from '../support/debian-cache.ts';
import { tempFile, tempFolder } from '../support/folders.ts';
import { Learner } from '../support/learner.ts';
import { eventually, ROOT, serve, slipway } from '../support/slipway.ts';

const FIRST_RUN_MS = 20 * 60_000;

// An engine of this file's own, from nothing. The tests run in order, and the first one builds its images.
const cacheDir = realpathSync(tempFolder());
const env = { SLIPWAY_CACHE_DIR: cacheDir, SLIPWAY_ENGINE: 'embedded' };
const name = `slipway-${createHash('sha256').update(join(cacheDir, 'engine')).digest('hex').slice(0, 8)}`;

beforeAll(async () => {
  const cache = await startDebianCache();
  Object.assign(env, cache.env);
  return cache.stop;
});

const serveEmbedded = (options = {}) => serve([], { env, ...options });

function readOrEmpty(path: string) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    // The process has just ended.
    return '';
  }
}

const processesWith = (file: string, text: string) =>
  readdirSync('/proc').filter((pid) => /^\d+$/.test(pid) && readOrEmpty(`/proc/${pid}/${file}`).includes(text));

function expectNothingLeft() {
  expect([...processesWith('cmdline', name), ...processesWith('cgroup', name)]).toEqual([]);
  expect(readFileSync('/proc/mounts', 'utf8')).not.toMatch(new RegExp(`${cacheDir}|${name}`));
  const cgroups = readdirSync('/sys/fs/cgroup', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const own = readFileSync('/proc/self/cgroup', 'utf8').match(/\/.*/g)!;
  const places = ['', ...cgroups.map((entry) => entry.name)].flatMap((root) =>
    own.flatMap((path) => [path, join(path, '..')].map((parent) => join('/sys/fs/cgroup', root, parent, name))),
  );
  expect(places.filter((place) => existsSync(place))).toEqual([]);
  expect(existsSync(join('/run', name))).toBe(false);
}

const network = () => [
  readdirSync('/sys/class/net'),
  readFileSync('/proc/net/route', 'utf8'),
  readFileSync('/proc/sys/net/ipv4/ip_forward', 'utf8'),
];

test(
  'a first run shows its progress, can be interrupted, resumes, and leaves nothing running',
  { timeout: FIRST_RUN_MS },
  async () => {
    const networkBefore = network();
    const first = await serveEmbedded({ ready: false });
    const page = await newPage(first.url);
    await page.goto('/learn/publish-a-port');
    await page.getByRole('heading', { name: 'Publish a port' }).waitFor();
    await page.getByText('Building the nginx image').waitFor({ timeout: FIRST_RUN_MS });
    expect((await fetch(`${first.url}/healthz`)).status).toBe(503);
    await screenshot(page, 'first-run');

    expect(await first.stop()).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('Building the busybox image'),
    });
    expectNothingLeft();

    const second = await serveEmbedded({ ready: false });
    await eventually(async () => expect((await fetch(`${second.url}/healthz`)).status).toBe(200), FIRST_RUN_MS);
    expect(second.output.stderr).not.toMatch(/Unpacking containerd|base image/);
    // Two images are built at once, so three of these four were finished when nginx began.
    const builtAgain = second.output.stderr.match(/Building the (sandbox|hello-world|busybox|debian) image/g) ?? [];
    expect(builtAgain.length).toBeLessThanOrEqual(1);
    const learner = await Learner.join(second.url);
    await learner.open(null);
    await (await learner.terminal()).run('docker run -d -p 8080:80 nginx');
    expect(network()).toEqual(networkBefore);
    expect(processesWith('cgroup', name)).not.toEqual([]);

    await second.stop();
    expectNothingLeft();
  },
);

test('a lesson that needs a heavy image waits for the background build, which Ctrl-C ends', async () => {
  const lessons = tempFolder({
    '01-unit/01-heavy/lesson.md': '---\nformat: 1\ntitle: Heavy\nneedsImages: [python, postgres, nginx]\n---\nRead on.',
  });
  const server = await serve(['--lessons', lessons], { env });
  const page = await newPage(server.url);
  await page.goto('/learn/heavy');
  await page.getByText('This lesson needs the python image and the postgres image').waitFor();
  await page.getByText(/Building the [\w-]+ image/).waitFor();
  expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
  await screenshot(page, 'heavy-images');

  expect(await server.stop()).toMatchObject({ code: 0, stderr: expect.not.stringContaining('try again') });
  expectNothingLeft();
});

test("it will not start where that would remove another Docker's bridge", () => {
  // A network namespace of this test's own stands in for such a machine.
  const script = `ip link add docker0 type bridge && { "$0" "$1" sandbox run --script /dev/null 2>&1; echo "exit $?"; ip -brief link show docker0; }`;
  const args = ['--net', 'sh', '-c', script, process.execPath, join(ROOT, 'dist/server/cli/main.js')];
  const { stdout } = spawnSync('unshare', args, {
    encoding: 'utf8',
    env: { ...process.env, ...env, SLIPWAY_DATA_DIR: tempFolder() },
  });
  expect(stdout).toMatch(/would remove this machine's docker0.*\nexit 2\ndocker0 /);
});

test('a later start builds nothing before it is ready, and the engine stays until its last user has gone', async () => {
  const server = await serveEmbedded();
  expect(server.output.stderr.split('Starting the first sandbox')[0]).not.toMatch(/Building|Unpacking/);
  expect(await slipway(['sandbox', 'run', '--script', tempFile('echo beside')], { env })).toMatchObject({
    code: 0,
    stdout: 'beside\n',
  });
  await (await Learner.join(server.url)).open(null);
  await server.stop('SIGTERM');
  expectNothingLeft();
});

test('the engine waits for a killed server, and is started again if it is killed itself', async () => {
  const first = await serveEmbedded();
  const learner = await Learner.join(first.url);
  const { id } = await learner.open(null);
  await first.stop('SIGKILL');

  const second = await serveEmbedded({ dataDir: first.dataDir });
  learner.url = second.url;
  await learner.until({ phase: 'ready', id });

  const [engine] = processesWith('cmdline', `dockerd\0--host\0unix:///run/${name}/`);
  process.kill(Number(engine), 'SIGKILL');
  await learner.until({ phase: 'ended', reason: 'engine' });
  await learner.open(null);
  expect(await (await learner.terminal()).run('docker run --rm busybox echo back')).toBe('back');
  await second.stop();
  expectNothingLeft();
});
