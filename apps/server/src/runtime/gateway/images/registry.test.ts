import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../../../../test/support/folders.ts';
import { digestOf, savedImage, standIn, tarOf, testGateway } from '../../../../../../test/support/gateway.ts';

// Spaced oddly, so that parsing and writing it again would change it.
const CONFIG = '{ "os" :"linux"}\n';
const [ONE, TWO] = [Buffer.from('first layer'), gzipSync('second layer')];
const images = { nginx: await savedImage(CONFIG, [ONE, TWO, ONE]) };
const legacy = await tarOf({
  'a/layer.tar': ONE,
  'b/layer.tar': TWO,
  'c/layer.tar': { link: '../a/layer.tar' },
  'config.json': CONFIG,
  'manifest.json': JSON.stringify([{ Config: 'config.json', Layers: ['a/layer.tar', 'b/layer.tar', 'c/layer.tar'] }]),
});
const MANIFEST = JSON.stringify({ schemaVersion: 2, manifests: [] });
const NGINX = '/v2/library/nginx';

test.each([
  ['OCI', images.nginx],
  ['legacy', legacy],
])('a course image is served from the %s layout, with its bytes unchanged', async (_layout, nginx) => {
  const { ask } = await testGateway({ images: { nginx } });
  const manifest = await ask(`${NGINX}/manifests/1`);
  expect(manifest.headers['docker-content-digest']).toBe(digestOf(manifest.body));
  const { config, layers, mediaType } = manifest.json();
  expect(manifest.headers['content-type']).toBe(mediaType);
  expect(layers.map((layer) => layer.mediaType.split('.').pop())).toEqual(['tar', 'tar+gzip', 'tar']);
  const blobs = await Promise.all([config, ...layers].map(({ digest }) => ask(`${NGINX}/blobs/${digest}`)));
  expect(blobs.map(({ body }) => body)).toEqual([Buffer.from(CONFIG), ONE, TWO, ONE]);
  expect(await ask(`${NGINX}/manifests/${config.digest}`)).toMatchObject({ status: 404 });
});

test('an image is exported once for all who share a cache, and again if a part of it has gone', async () => {
  const settings = { cacheDir: tempFolder() };
  const gateways = await Promise.all([testGateway({ images, settings }), testGateway({ images, settings })]);
  await Promise.all([...gateways, ...gateways].map(({ ask }) => ask(`${NGINX}/manifests/latest`)));
  expect(gateways.flatMap(({ exports }) => exports)).toEqual(['nginx']);

  rmSync(join(settings.cacheDir, 'gateway/course', digestOf(ONE).replace(':', '-')));
  expect((await gateways[0].ask(`${NGINX}/blobs/${digestOf(ONE)}`)).body).toEqual(ONE);
});

test('a pull by digest works before the image was ever asked for by its tag', async () => {
  const { body } = await (await testGateway({ images })).ask(`${NGINX}/manifests/latest`);
  const { ask } = await testGateway({ images });
  expect((await ask(`${NGINX}/manifests/${digestOf(body)}`)).body).toEqual(body);
});

test.each(['POST', 'PUT', 'PATCH', 'DELETE'])('%s is refused everywhere', async (method) => {
  const upstream = await standIn();
  const { ask } = await testGateway({ images, upstream });
  for (const path of [
    `${NGINX}/blobs/uploads/`,
    `${NGINX}/manifests/latest`,
    '/npm/ms',
    '/pip/simple/a/',
    '/apt/course/a',
  ])
    expect((await ask(path, { method })).text).toContain('read-only');
  expect(upstream.asked).toEqual([]);
});

test("dockerd's proxy says why the last pull failed, and otherwise that there is no pushing", async () => {
  const { ask } = await testGateway({ images });
  const connect = async (host = 'registry-1.docker.io') => (await ask(`${host}:443`, { method: 'CONNECT' })).reason;
  for (const method of ['HEAD', 'GET']) await ask(`${NGINX}/manifests/9`, { method });
  expect(await connect('other.invalid')).toMatch(/^Your sandbox cannot reach other\.invalid/);
  expect(await connect()).toMatch(/^Cannot get the image nginx:9\. .*offline.*these tags: latest, 1\.$/);
  expect(await connect()).toMatch(/cannot reach registry-1\.docker\.io, so it cannot push.*localhost:5000/);

  // Compose pulls them together.
  for (const name of ['mysql', 'ngnix']) await ask(`/v2/library/${name}/manifests/8`);
  const both =
    /^Cannot get the image mysql:8\. Cannot get the image ngnix:8\. This classroom is offline.*mean nginx\?$/;
  expect([await connect(), await connect()]).toEqual(Array(2).fill(expect.stringMatching(both)));
  await ask('/v2/library/alpine/manifests/3');
  expect(await connect()).toMatch(/^Cannot get the image alpine:3\. This/);
});

test.each([
  ['ngnix', 'Did you mean nginx?'],
  ['pyhton', 'Did you mean python?'],
  ['alpine', 'The course has busybox, debian,'],
])('%s is refused with advice', async (name, advice) => {
  expect((await (await testGateway()).ask(`/v2/library/${name}/manifests/latest`)).text).toContain(advice);
});

test('a course tag wins over upstream, and other tags come from there with no export', async () => {
  const upstream = await standIn({
    [`${NGINX}/manifests/latest`]: MANIFEST,
    [`${NGINX}/manifests/9`]: MANIFEST,
    [`${NGINX}/blobs/${digestOf('other')}`]: 'other',
  });
  const { ask, exports } = await testGateway({ images, upstream });
  expect(await ask(`${NGINX}/manifests/9`)).toMatchObject({
    text: MANIFEST,
    headers: { 'content-type': 'application/vnd.oci.image.index.v1+json' },
  });
  expect((await ask(`${NGINX}/blobs/${digestOf('other')}`)).text).toBe('other');
  expect(exports).toEqual([]);
  expect((await ask(`${NGINX}/manifests/latest`)).json().config.digest).toBe(digestOf(CONFIG));
});

test("the real full image wins over the course's slim one, unless it cannot be had", async () => {
  const upstream = await standIn({
    '/v2/library/python/manifests/1': MANIFEST,
    '/v2/library/python/manifests/latest': MANIFEST,
  });
  const python = { python: images.nginx };
  const [online, offline] = [await testGateway({ images: python, upstream }), await testGateway({ images: python })];
  const isReal = async ({ ask }, tag: string) =>
    'manifests' in (await ask(`/v2/library/python/manifests/${tag}`)).json();
  expect([await isReal(online, '1'), await isReal(online, 'latest'), await isReal(offline, '1')]).toEqual([
    true,
    false,
    false,
  ]);
});

test('what does not match its digest is neither served nor kept', async () => {
  const [layer, tag] = [`/v2/a/b/blobs/${digestOf('true')}`, '/v2/a/b/manifests/1'];
  const upstream = await standIn({
    [layer]: 'false',
    [tag]: (_, response) => response.setHeader('docker-content-digest', digestOf('else')).end(MANIFEST),
  });
  const cacheDir = tempFolder();
  const { ask } = await testGateway({ upstream, settings: { cacheDir } });
  for (const path of [layer, tag]) expect((await ask(path)).text).toContain('arrived damaged');
  expect(readdirSync(join(cacheDir, 'gateway/upstream'))).toEqual([]);
  upstream.pages[layer] = 'true';
  expect((await ask(layer)).text).toBe('true');
});

test('the gateway logs in for a token, which it uses again, and passes on nothing of the learner', async () => {
  const guarded = (request, response) => {
    if (request.headers.authorization === 'Bearer pass') response.end(MANIFEST);
    else response.writeHead(401, { 'www-authenticate': `Bearer realm="${upstream.url}/token",service="s"` }).end();
  };
  const upstream = await standIn({
    '/v2/a/b/manifests/1': guarded,
    '/v2/a/b/manifests/2': guarded,
    '/token': '{"token":"pass"}',
  });
  const { ask } = await testGateway({
    upstream,
    settings: { upstreamRegistry: upstream.url.replace('//', '//me:p%40ss@') },
  });
  for (const tag of [1, 2])
    expect((await ask(`/v2/a/b/manifests/${tag}?ns=elsewhere`, { headers: { authorization: 'mine' } })).text).toBe(
      MANIFEST,
    );
  expect(upstream.asked.map(({ path, headers }) => [decodeURIComponent(path), headers.authorization])).toEqual([
    ['/v2/a/b/manifests/1', `Basic ${btoa('me:p@ss')}`],
    ['/token?service=s&scope=repository:a/b:pull', `Basic ${btoa('me:p@ss')}`],
    ['/v2/a/b/manifests/1', 'Bearer pass'],
    ['/v2/a/b/manifests/2', 'Bearer pass'],
  ]);
});

test.each([
  [401, 'Check the spelling'],
  [404, 'Check the spelling'],
  [429, 'rate limit'],
  [500, 'status 500'],
])("upstream's %i is put in plain words", async (status, words) => {
  const upstream = await standIn({
    '/v2/library/a/manifests/1': (_, response) => response.writeHead(status).end('secret'),
  });
  const { text } = await (await testGateway({ upstream })).ask('/v2/library/a/manifests/1');
  expect(text).toContain(words);
  expect(text).not.toContain('secret');
});
