import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { addMaterial } from '../../apps/server/src/authoring/material/add-material.ts';
import { unlessMissing } from '../../apps/server/src/common/errors.ts';
import { loadSettings } from '../../apps/server/src/common/settings/load.ts';
import { PinRecorder } from '../../apps/server/src/runtime/gateway/pinned/recorder.ts';
import { withGateway } from '../../apps/server/src/runtime/gateway/with-gateway.ts';
import { openSandboxHost } from '../../apps/server/src/runtime/hosts/host.ts';
import { MaterialFolder } from '../../apps/server/src/runtime/images/added/material-folder.ts';
import {
  loadBundle,
  loadMaterial,
  readBundleHeader,
  saveBundle,
  withDraft,
} from '../../apps/server/src/runtime/images/bundle.ts';
import { COURSE_IMAGES } from '../../apps/server/src/runtime/images/course-images.ts';
import { filledMark } from '../../apps/server/src/runtime/images/layer-store.ts';
import { newSandboxId } from '../../apps/server/src/runtime/sandbox/driver.ts';
import { lessonText, tempFile, tempFolder } from '../support/folders.ts';
import { allUpstreamsAt, npmTarball, standIn } from '../support/gateway.ts';
import { freshSandbox, openBareHost } from '../support/host.ts';
import { onEngine } from '../support/on-engine.ts';
import { hostDocker, slipway } from '../support/slipway.ts';
import { imagePages, layerOf } from '../support/stand-in-registry.ts';

const signal = new AbortController().signal;
const setup = { signal, step: () => undefined };

/** Images that each have a file `/name`, on one layer that they all share. */
async function registryWith(...references: string[]) {
  const common = await layerOf({ common: 'common' });
  const pages = {};
  for (const reference of references)
    Object.assign(pages, imagePages(reference, [common, await layerOf({ name: reference })]));
  return standIn(pages);
}

/** Prints the file `/name` of each image, which it pulls if need be. */
const namesIn = (...images: string[]) =>
  `for image in ${images.join(' ')}; do docker cp $(docker create -q $image none):/name - | tar -xO; echo; done | xargs`;

const DOCKERFILE = `ARG VERSION=1
FROM other-stage:\${VERSION} AS unused
FROM node AS app
WORKDIR /app
COPY . .
RUN test ! -e ignored && npm install is-pinned
COPY --from=team/copied /name /name
`;
const COMPOSE = `include: [../parts/more.yaml]
services:
  web: { image: 'web:\${TAG}', env_file: not-in-git.env }
  debug: { image: debug, profiles: [debug] }
  second: { build: { context: ., dockerfile_inline: FROM first } }
  first: { image: first, build: { context: ., dockerfile_inline: FROM debug } }
  broken: { build: { context: ../broken, args: { BASE: before-failure } } }
`;
const LESSON = `
\`\`\`dockerfile file=Dockerfile
FROM in-block
\`\`\`

\`\`\`sh run
echo 'not JSON' >/root/.docker/config.json; echo >/usr/bin/docker
docker build -t mine .
docker run -it --rm -p 80:80 mine
docker run -e A=1 in-command:2 true
docker run busybox
\`\`\`
`;

test('all that material needs is pinned, for a server that is already running offline', async () => {
  const images = [
    'plain:3',
    'team/copied',
    'other-stage:1',
    'web:7',
    'debug',
    'included',
    'before-failure',
    'in-block',
    'in-command:2',
  ];
  const upstream = await registryWith(...images);
  upstream.pages['/is-pinned.tgz'] = await npmTarball('is-pinned', '1.0.0');
  upstream.pages['/npm/is-pinned'] = JSON.stringify({
    'dist-tags': { latest: '1.0.0' },
    versions: { '1.0.0': { name: 'is-pinned', version: '1.0.0', dist: { tarball: `${upstream.url}/is-pinned.tgz` } } },
  });
  const root = tempFolder({
    'app/Dockerfile': DOCKERFILE,
    'app/.dockerignore': 'ignored',
    'app/ignored': '',
    'stack/compose.yaml': COMPOSE,
    'stack/.env': 'TAG=7',
    'parts/more.yaml': 'services: { more: { image: included } }',
    'broken/Dockerfile': 'ARG BASE\nFROM $BASE\nCOPY forgotten /\n',
    'course/01-unit/01-one/lesson.md': lessonText('One', LESSON),
  });
  const cacheDir = tempFolder();
  const env = { ...onEngine(), SLIPWAY_CACHE_DIR: cacheDir };
  const config = tempFile(JSON.stringify({ ...allUpstreamsAt(upstream.url), network: 'offline' }), 'config.yaml');
  const run = (...args: string[]) => slipway(['images', ...args, '--config', config], { env });

  const { host: bare, settings } = await openBareHost();
  const server = withGateway(bare, { ...settings, cacheDir }, console.error);
  onTestFinished(() => server.engine.release());
  const { bash } = await freshSandbox(server, onTestFinished);
  await expect(bash('docker pull plain:3')).rejects.toThrow('This classroom is offline');
  expect(await run('add', 'plain:3')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--network registries'),
  });

  const [app, stack, course] = ['app', 'stack', 'course'].map((name) => join(root, name));
  const things = ['mispelt', 'docker.io/library/plain:3', 'Not/Valid', 'nginx', app, stack, course];
  const result = await run('add', ...things, '--network', 'registries', '--json');
  const { added, ...rest } = JSON.parse(result.stdout);
  expect(rest).toEqual({
    included: ['nginx:latest'],
    failed: [
      { name: 'Not/Valid', reason: expect.stringContaining('lower case') },
      { name: 'mispelt:latest', reason: expect.stringMatching(/^Cannot get the image mispelt:latest/) },
      { name: `${stack}/compose.yaml`, reason: expect.stringMatching(/service broken: it does not build.*forgotten/s) },
    ],
    warnings: [],
  });
  expect([result.code, ...added.map(({ name, complete, images }) => [name, complete, images.join(' ')])]).toEqual([
    1,
    ['plain:3', true, 'plain:3'],
    [`${app}/Dockerfile`, true, 'other-stage:1 team/copied:latest'],
    [`${stack}/compose.yaml`, false, 'before-failure:latest debug:latest included:latest web:7'],
    [course, true, 'in-block:latest in-command:2'],
  ]);

  upstream.stop();
  rmSync(join(cacheDir, 'gateway/upstream'), { recursive: true });
  expect(await bash(namesIn(...images))).toBe(images.join(' '));
  await bash(`cat >Dockerfile <<'END'\n${DOCKERFILE}END\ndocker build -q -t app .`);
  expect(await bash('docker run --rm app ls node_modules')).toBe('is-pinned');

  // The layer that all the images share must stay for the others.
  expect(await run('remove', 'plain:3', app, 'web:7')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^Removed plain:3, .*\nweb:7: It was added as a part of .*compose.yaml/),
  });
  const listed = JSON.parse((await run('list', '--json')).stdout).material;
  expect(listed).toEqual(added.slice(2));
  await bash('docker container prune -f; docker image prune -af; docker builder prune -af');
  expect(await bash(namesIn('web:7'))).toBe('web:7');
  await expect(bash('docker pull plain:3')).rejects.toThrow('This classroom is offline');
});

test('a shared image reaches new sandboxes, also from a bundle, and a sleeping sandbox keeps its own layers', async () => {
  // A course of one tiny image, with a tag of its own, so that its stores are quick to fill and are this test's alone.
  const instanceId = newSandboxId().slice(0, 12);
  const course = [{ ...COURSE_IMAGES[0], sandboxTag: instanceId }];
  const upstream = await registryWith('room:1');
  const volumes = new Set<string>();
  onTestFinished(async () => {
    for (const volume of volumes) {
      await unlessMissing(hostDocker().getImage(filledMark({ volume })).remove());
      await unlessMissing(hostDocker().getVolume(volume).remove());
    }
  });
  async function open(cacheDir: string, flags = {}, recorder?: PinRecorder) {
    const settings = await loadSettings({ network: 'offline', cacheDir, engine: 'user', ...flags });
    const host = withGateway(
      await openSandboxHost(settings, instanceId, setup, 'command', course),
      settings,
      console.error,
      recorder,
    );
    onTestFinished(() => host.engine.release());
    await host.provide(host.images.names);
    volumes.add(host.images.volume);
    return host;
  }
  for (const [name, value] of Object.entries(onEngine())) vi.stubEnv(name, value);

  const [home, school] = [tempFolder(), tempFolder()];
  const before = await open(school);
  const { sandbox, bash } = await freshSandbox(before, onTestFinished);
  await bash('docker tag hello-world mine; systemctl stop docker');
  await before.driver.keepDisk(sandbox.id, '{}');
  onTestFinished(() => before.driver.removeSleeping(sandbox.id));
  await before.driver.destroy(sandbox.id);

  const folder = new MaterialFolder(home);
  const recorder = new PinRecorder(folder);
  const host = await open(home, allUpstreamsAt(upstream.url), recorder);
  await addMaterial([{ kind: 'image', name: 'room:1' }], { host, recorder, folder, setup, shared: true });
  upstream.stop();

  // The sandbox and packages images are left out, as they would add a minute.
  const { docker, catalogue } = host.images;
  const small = { ...catalogue, sandbox: catalogue.core.images[0], packages: catalogue.core.images[0] };
  const file = join(tempFolder(), 'course.images');
  await withDraft(file, (draft) => saveBundle(docker, small, draft, signal, folder));
  const header = await readBundleHeader(file, small);
  await loadBundle(docker, file, header, signal);

  const schools = new MaterialFolder(school);
  const bytes = readFileSync(file);
  bytes[bytes.lastIndexOf('diff_ids')]++;
  await expect(loadMaterial(tempFile(bytes), header, schools, signal)).rejects.toThrow(
    /is damaged .a checksum is wrong/,
  );
  expect(await schools.list()).toEqual([]);
  await loadMaterial(file, header, schools, signal);

  const after = await open(school);
  const fresh = await freshSandbox(after, onTestFinished);
  const list = `docker images --format '{{.Repository}}' | sort -u | xargs`;
  expect(await fresh.bash(list)).toBe('hello-world room');
  expect(await fresh.bash('find /golden/overlay2 -name name | xargs cat')).toBe('room:1');
  expect(await fresh.bash(`docker rmi room:1 >/dev/null; ${namesIn('room:1')}`)).toBe('room:1');

  const woken = await freshSandbox(after, onTestFinished, undefined, sandbox.id);
  await woken.bash('systemctl start docker; docker run --rm mine');
  expect(await woken.bash(list)).toBe('hello-world mine');
});
