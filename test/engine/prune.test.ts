import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import { readOwnImages } from '../../apps/server/src/course/lessons/own-images.ts';
import { connect } from '../../apps/server/src/runtime/engine/endpoint.ts';
import { BlobCache } from '../../apps/server/src/runtime/gateway/cache/blob-cache.ts';
import { MaterialFolder } from '../../apps/server/src/runtime/images/added/material-folder.ts';
import { doOnce } from '../../apps/server/src/runtime/images/build-once.ts';
import { readCatalogue } from '../../apps/server/src/runtime/images/catalogue.ts';
import { markInUse, recordInstallation } from '../../apps/server/src/runtime/images/in-use.ts';
import { tempFolder } from '../support/folders.ts';
import { digestOf } from '../support/gateway.ts';
import { freshSandbox, openTestHost } from '../support/host.ts';
import { onEngine } from '../support/on-engine.ts';
import { slipway } from '../support/slipway.ts';

const signal = new AbortController().signal;
const hash = (digit: number) => String(digit).repeat(16);
const [OLD, ASLEEP, OTHER, GONE, SERVED] = [1, 2, 3, 4, 5].map(hash);

// The engine that is pruned is the one inside a sandbox, and the cache folder is a new one. So this test can remove
// nothing that another test or another checkout uses.
test('pruning removes what nothing needs, and says what that freed', async () => {
  const host = await openTestHost();
  onTestFinished(() => host.engine.release());
  const { sandbox, bash } = await freshSandbox(host, onTestFinished);
  const socket = join(tempFolder(), 'docker.sock');
  const relay = createServer((client) => {
    void sandbox.connect('engine').then((engine) => pipeline(client, engine, client, () => undefined));
  }).listen(socket);
  await once(relay, 'listening');
  onTestFinished(() => void relay.close());
  const docker = connect({ host: `unix://${socket}` });
  const cacheDir = tempFolder();
  const lessons = tempFolder({ 'sandbox-images/taught/Dockerfile': 'FROM busybox' });
  async function prune(...flags: string[]) {
    const env = { ...onEngine(`unix://${socket}`), SLIPWAY_CACHE_DIR: cacheDir };
    const { stdout, stderr } = await slipway(['images', 'prune', '--json', '--lessons', lessons, ...flags], { env });
    expect(stderr).toBe('');
    return JSON.parse(stdout);
  }
  const inventory = () =>
    bash(
      `{ docker images --format '{{.Repository}}:{{.Tag}}'; docker volume ls -q; } | grep ^slipway | grep -v needs | sort`,
    );

  const catalogue = await readCatalogue('course');
  await bash(`image() { head -c 1000000 /dev/urandom >file; printf 'FROM %s\\nCOPY file /%s' "\${2:-busybox}" $RANDOM | docker build -q -t $1 -f - .; }
    store() {
      docker run --rm -v slipway-layers-$1:/v busybox dd if=/dev/urandom of=/v/file bs=1000 count=3000
      docker tag $2 slipway/filled:slipway-layers-$1
    }
    for tag in ${catalogue.sandbox.tag} slipway/sandbox:{${OLD},${ASLEEP},${OTHER},${GONE},${SERVED}} slipway/server:1.0; do image $tag; done
    image slipway/nginx:${OLD} slipway/sandbox:${OLD}
    image slipway/hello-world:${ASLEEP}
    store ${OLD} slipway/nginx:${OLD}; store ${ASLEEP} slipway/hello-world:${ASLEEP}; store ${SERVED} busybox
    docker volume create ${catalogue.full.volume}
    docker create -v slipway-layers-${ASLEEP}:/golden:ro slipway/sandbox:${ASLEEP}`);
  const version = (tag: string) => ({ ...catalogue, sandbox: { ...catalogue.sandbox, tag: `slipway/sandbox:${tag}` } });
  const otherFolder = tempFolder();
  await recordInstallation(docker, version(OLD), otherFolder);
  await recordInstallation(docker, version(OTHER), otherFolder);
  await recordInstallation(docker, version(GONE), '/no/such/installation');
  await markInUse(cacheDir, [`slipway/sandbox:${SERVED}`, `slipway-layers-${SERVED}`], signal);

  const exports = new BlobCache(join(cacheDir, 'gateway/course'), Infinity);
  const [oldExport, sharedExport] = [await exports.add([Buffer.alloc(500)]), await exports.add([Buffer.alloc(1)])];
  const idOf = async (tag: string) => (await docker.getImage(tag).inspect()).Id;
  await exports.note(await idOf(`slipway/nginx:${OLD}`), [oldExport.digest, sharedExport.digest]);
  await exports.note(await idOf(catalogue.sandbox.tag), [sharedExport.digest]);

  const taught = (await readOwnImages(lessons, cacheDir)).images[0].cacheFolder;
  const [unused, recent] = ['unused-1', 'recent-1'].map((name) => join(cacheDir, 'own-images', name));
  for (const folder of [taught, unused, recent]) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'build.tar'), Buffer.alloc(40));
    if (folder !== recent) utimesSync(join(folder, 'build.tar'), 0, 0);
  }

  const pinned = new MaterialFolder(cacheDir);
  for (const text of ['one', 'both', 'stray']) await pinned.add(digestOf(text), Readable.from([Buffer.from(text)]));
  const material = (name: string, loaded: boolean, ...texts: string[]) => ({
    ...{ kind: 'dockerfile' as const, name, loaded, shared: false, complete: true, addedAt: new Date().toISOString() },
    images: [],
    pins: texts.map((text) => ({ key: text, digest: digestOf(text), url: '' })),
  });
  await pinned.write([
    material('/deleted/Dockerfile', false, 'one', 'both'),
    material('/far/Dockerfile', true, 'both'),
  ]);

  const before = await inventory();
  const keptFor = async (reason: RegExp) => {
    const { removed, kept } = await prune('--dry-run');
    expect([removed.map(({ kind }) => kind), kept.at(-1)]).toEqual([
      ['own-image', 'material', 'downloads'],
      expect.stringMatching(reason),
    ]);
  };
  const build = { key: 'k', title: 't', isDone: async () => false, run: () => keptFor(/is building/) };
  await doOnce({ docker, cacheDir }, build, { signal, step: () => undefined });
  await bash(`docker run -d --name earlier -l dev.slipway.instance=x slipway/sandbox:${OLD} sleep 1000`);
  await keptFor(/another version are running/);
  await bash('docker rm -f earlier');

  const planned = await prune('--dry-run');
  expect([await inventory(), existsSync(oldExport.path), (await pinned.list()).length]).toEqual([before, true, 2]);
  const done = await prune();
  expect(done).toEqual({ ...planned, dryRun: false });
  expect(done.removed.map(({ kind, name }) => `${kind} ${name}`).sort()).toEqual([
    'downloads of an interrupted `images add`',
    `exports ${dirname(oldExport.path)}`,
    `image slipway/nginx:${OLD}`,
    `image slipway/sandbox:${OLD}`,
    `image slipway/sandbox:${GONE}`,
    'installation /no/such/installation',
    `layers slipway-layers-${OLD}`,
    'material /deleted/Dockerfile',
    'own-image unused',
  ]);
  // Three layers of images, one store, and the files.
  expect(done.freedBytes).toBe(3 * 1e6 + 3e6 + 500 + 40 + 'one'.length + 'stray'.length);
  expect(done.kept).toEqual([expect.stringContaining(otherFolder), expect.stringContaining('sleeping sandboxes')]);
  const without = (list: string, ...parts: string[]) =>
    list
      .split('\n')
      .filter((name) => !parts.some((part) => name.includes(part)))
      .join('\n');
  expect(await inventory()).toBe(without(before, OLD, GONE));
  expect([oldExport.path, sharedExport.path].map(existsSync)).toEqual([false, true]);
  expect([taught, unused, recent].map((folder) => readdirSync(folder).includes('build.tar'))).toEqual([
    true,
    false,
    true,
  ]);
  expect([(await pinned.list()).map(({ name }) => name), await pinned.filesBeyond([])]).toEqual([
    ['/far/Dockerfile'],
    [expect.stringContaining(digestOf('both').slice(7))],
  ]);

  await prune('--all');
  expect(await inventory()).toBe(without(before, OLD, GONE, OTHER));
  expect([taught, recent].map((folder) => existsSync(join(folder, 'build.tar')))).toEqual([true, false]);
});
