import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { singleServer } from '../../apps/server/src/cluster/single-server.ts';
import { unlessMissing } from '../../apps/server/src/common/errors.ts';
import { loadSettings } from '../../apps/server/src/common/settings/load.ts';
import { loadCourse } from '../../apps/server/src/course/lessons/load-course.ts';
import { FileStorage } from '../../apps/server/src/data/files/file-storage.ts';
import { repositoriesOn } from '../../apps/server/src/data/repositories.ts';
import { Seats } from '../../apps/server/src/learner/seat/seats.ts';
import { openSandboxHost } from '../../apps/server/src/runtime/hosts/host.ts';
import { follow, hasImage } from '../../apps/server/src/runtime/images/build.ts';
import { loadBundle, readBundleHeader, saveBundle, withDraft } from '../../apps/server/src/runtime/images/bundle.ts';
import { readCatalogue, type Catalogue } from '../../apps/server/src/runtime/images/catalogue.ts';
import type { CourseImage } from '../../apps/server/src/runtime/images/course-images.ts';
import { filledMark } from '../../apps/server/src/runtime/images/layer-store.ts';
import { SandboxSupply } from '../../apps/server/src/runtime/pool/supply.ts';
import { outputOf, runScript } from '../../apps/server/src/runtime/sandbox/commands.ts';
import { newSandboxId } from '../../apps/server/src/runtime/sandbox/driver.ts';
import { tempFile, tempFolder } from '../support/folders.ts';
import { recordingLog } from '../support/log.ts';
import { eventually, hostDocker, slipway } from '../support/slipway.ts';

// A course of two tiny "official" images, from a registry on loopback, so that its builds and stores take seconds.
// The tests run in order: the first one makes the images.
const docker = hostDocker();
const signal = new AbortController().signal;
const instanceId = newSandboxId().slice(0, 12);
let images: CourseImage[];
let catalogue: Catalogue;
let real: Catalogue;
let registryId: string;

const realTag = (name: string) => real.full.images.find((image) => image.name === name)!.tag;
const remove = (tag: string) => unlessMissing(docker.getImage(tag).remove());

async function publish(source: string, reference: string) {
  await docker.getImage(source).tag({ repo: reference });
  await follow(await docker.getImage(reference).push({ authconfig: {} }), 'Pushing');
  await remove(reference);
}

async function removeImages() {
  for (const store of [catalogue.core, catalogue.full]) {
    await remove(filledMark(store));
    await unlessMissing(docker.getVolume(store.volume).remove());
  }
  for (const { tag, base } of catalogue.full.images) for (const name of [tag, base]) await remove(name);
  for (const { official } of images) await remove(official!);
}

beforeAll(async () => {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const address = `127.0.0.1:${probe.address().port}`;
  await once(probe.close(), 'close');

  images = [
    { name: 'hello-world', tier: 'core', official: `${address}/${instanceId}-core`, withoutApt: ['official'] },
    { name: 'python', tier: 'heavy', sandboxTag: '3', official: `${address}/${instanceId}-heavy` },
  ];
  [catalogue, real] = await Promise.all([readCatalogue('official', images), readCatalogue('course')]);
  const registry = await docker.createContainer({
    Image: realTag('registry'),
    Env: [`REGISTRY_HTTP_ADDR=${address}`],
    HostConfig: { NetworkMode: 'host' },
  });
  registryId = registry.id;
  await registry.start();
  await eventually(async () => expect(String(await registry.logs({ stderr: true }))).toContain('listening on'));
  await publish(realTag('hello-world'), images[0].official!);
});

afterAll(async () => {
  await docker.getContainer(registryId).remove({ force: true, v: true });
  await removeImages();
});

/** The server's seats and supply, as platform.ts wires them, but with the tiny course. */
async function startClassroom() {
  const lesson = (needs: string) => `---\nformat: 1\ntitle: T\nneedsImages: [${needs}]\n---\n`;
  const course = await loadCourse(
    tempFolder({
      '01-unit/01-light/lesson.md': lesson('hello-world, packages'),
      '01-unit/02-heavy/lesson.md': lesson('python'),
    }),
  );
  const settings = await loadSettings({ dataDir: tempFolder(), images: 'official', network: 'offline' });
  const { log, lines } = recordingLog();
  const storage = new FileStorage(settings.dataDir);
  const supply = new SandboxSupply({
    capacity: 5,
    warm: 1,
    maxUseSeconds: 600,
    openHost: (setup) => openSandboxHost(settings, instanceId, setup, 'command', images),
    adopt: (pool, runningIds) => seats.adopt(pool, runningIds),
    evict: () => seats.evict(),
    log,
  });
  const seats = new Seats({ ...repositoriesOn(storage), peers: singleServer(), course, supply, settings, log });
  onTestFinished(async () => {
    await seats.close();
    await supply.close();
    await storage.close();
  }, 120_000);
  await supply.start();

  const learner = () => {
    const seat = seats.of(newSandboxId().repeat(2));
    return {
      open: (id: string) => seat.open(course.get(id), { replace: true, freshFiles: false }),
      until: (state: object) => eventually(() => expect(seat.state).toMatchObject(state)),
      bash: async (script: string) =>
        String(
          outputOf(await runScript(seat.workbench!.subject.sandbox, script, { timeoutMs: 60_000 }), 'The script'),
        ).trim(),
    };
  };
  return { learner, lines };
}

const LIST = `docker images --format '{{.Repository}}:{{.Tag}}' | sort | xargs`;

test('a lesson waits for a heavy image through a failure, and then gets a sandbox that has it', async () => {
  const { learner } = await startClassroom();
  const [ann, bob] = [learner(), learner()];
  const failure = { status: 'down', message: expect.stringContaining(`cannot pull ${images[1].official}`) };

  ann.open('heavy');
  await ann.until({ phase: 'waiting', images: ['python'], host: failure });

  // Someone who turns back is not held up.
  bob.open('heavy');
  bob.open('light');
  await bob.until({ phase: 'ready', lessonId: 'light' });
  expect(await bob.bash(LIST)).toBe('hello-world:latest');

  await publish(realTag('busybox'), images[1].official!);
  bob.open('heavy');
  for (const waiter of [ann, bob]) {
    await waiter.until({ phase: 'ready', lessonId: 'heavy' });
    expect(await waiter.bash(LIST)).toBe('hello-world:latest python:3 python:latest');
  }
  expect(
    await ann.bash(`docker inspect -f '{{index .Config.Labels "dev.slipway.official-image"}}' python
      docker run --rm python grep -c gateway.slipway.internal /etc/apt/sources.list`),
  ).toBe(`${images[1].official}\n4`);
});

test('saved images load onto an engine that lacks them, and a heavy lesson then needs no build', async () => {
  // The sandbox and packages images are left out, as they would add a minute and other tests are using them.
  const [stand] = catalogue.core.images;
  const small = { ...catalogue, sandbox: stand, packages: stand };
  const file = join(tempFolder(), 'course.images');
  const saved = await withDraft(file, (draft) => saveBundle(docker, small, draft, signal));
  await removeImages();
  await docker.getContainer(registryId).kill();

  const bytes = readFileSync(file);
  const damaged = tempFile(Buffer.from(bytes).fill(0, 5000, 6000));
  await expect(loadBundle(docker, damaged, saved, signal)).rejects.toThrow(/is damaged .* Copy it again/);
  await expect(loadBundle(docker, file, { ...saved, architecture: 'mips' }, signal)).rejects.toThrow(/images for mips/);
  expect(await hasImage(docker, stand.tag)).toBe(false);

  await loadBundle(docker, file, await readBundleHeader(file, small), signal);
  const { learner, lines } = await startClassroom();
  const ann = learner();
  ann.open('heavy');
  await ann.until({ phase: 'ready' });
  expect(await ann.bash('docker run --rm python:3 echo loaded')).toBe('loaded');
  expect(lines.map(({ message }) => message).join('\n')).not.toMatch(/Pulling|Building the \S+ image…/);

  const refusal = (content: Buffer | string) => readBundleHeader(tempFile(content), small).catch(String);
  expect(await refusal(bytes.subarray(0, -1))).toMatch(/cut short.*bytes, not/);
  expect(await refusal(bytes.subarray(0, 40))).toMatch(/cut short/);
  expect(await refusal('slipway-images\n{"format": 3}')).toMatch(/has format 3/);
  await expect(readBundleHeader(file, catalogue)).rejects.toThrow(/another version of Slipway/);
  const otherKind = await slipway(['images', 'load', file, '--json']);
  expect([otherKind.code, JSON.parse(otherKind.stdout).error]).toEqual([
    2,
    expect.stringContaining('--images official'),
  ]);
});

test('a wrong file or path is refused, and a failed save leaves the earlier file as it was', async () => {
  const folder = tempFolder({ earlier: 'earlier' });
  const file = join(folder, 'earlier');
  const [load, save] = await Promise.all([
    slipway(['images', 'load', file]),
    slipway(['images', 'save', join(folder, 'no/such')]),
  ]);
  expect(load).toMatchObject({ code: 2, stderr: expect.stringContaining("not a file of Slipway's images") });
  expect(save).toMatchObject({ code: 2, stderr: expect.stringMatching(/^Cannot write .*check the path/) });
  await expect(withDraft(folder, async () => undefined)).rejects.toThrow(/not a plain file/);

  const lacking = { ...catalogue, sandbox: { ...catalogue.sandbox, tag: `slipway/missing:${instanceId}` } };
  const failing = withDraft(file, (draft) => {
    writeFileSync(draft, 'half');
    return saveBundle(docker, lacking, draft, signal);
  });
  await expect(failing).rejects.toThrow(/Saving the images failed/);
  expect([readdirSync(folder), readFileSync(file, 'utf8')]).toEqual([['earlier'], 'earlier']);
});
