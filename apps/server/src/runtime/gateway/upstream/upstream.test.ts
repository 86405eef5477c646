import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { tempFolder } from '../../../../../../test/support/folders.ts';
import { digestOf, standIn, testGateway } from '../../../../../../test/support/gateway.ts';
import { settingsSchema } from '../../../common/settings/schema.ts';
import { DOWN_FOR_MS } from './caching-upstream.ts';
import { upstreamAddress } from './machine-config.ts';
import { orNothing } from './upstream.ts';

const TAG = '/v2/a/b/manifests/1';
const manifest = (version: number) => JSON.stringify({ schemaVersion: 2, version });
const redirectTo = (location: string) => (_, response) => response.writeHead(302, { location }).end();

function later(milliseconds: number) {
  vi.setSystemTime(Date.now() + milliseconds);
  onTestFinished(() => void vi.useRealTimers());
}

test('a class of 100 costs one fetch', async () => {
  const layer = `/v2/a/b/blobs/${digestOf('layer')}`;
  const upstream = await standIn({ [TAG]: manifest(1), [layer]: 'layer' });
  const { ask } = await testGateway({ upstream });
  const pulls = await Promise.all(
    Array.from({ length: 100 }, async () => (await ask(TAG)).text + (await ask(layer)).text),
  );
  expect(new Set(pulls)).toEqual(new Set([`${manifest(1)}layer`]));
  expect(upstream.paths()).toEqual([TAG, layer]);
});

test('a tag expires, is served stale while upstream fails, and goes when upstream has removed it', async () => {
  const upstream = await standIn({ [TAG]: manifest(1) });
  const { ask } = await testGateway({ upstream });
  await ask(TAG);
  upstream.pages[TAG] = manifest(2);
  expect((await ask(TAG)).text).toBe(manifest(1));
  later(3600_001);
  expect((await ask(TAG)).text).toBe(manifest(2));

  for (const failure of [(_, response) => response.writeHead(503).end(), (request) => request.socket.destroy()]) {
    later(3600_001);
    upstream.pages[TAG] = failure;
    expect((await ask(TAG)).text).toBe(manifest(2));
  }
  later(DOWN_FOR_MS);
  upstream.pages[TAG] = undefined;
  expect((await ask(TAG)).status).toBe(404);
});

test('an upstream that does not answer is said to be down, and left alone for a while', async () => {
  const upstream = await standIn({ [TAG]: (request) => request.socket.destroy() });
  const { ask, logged } = await testGateway({ upstream });
  expect((await ask(TAG)).text).toContain('cannot reach the internet');
  upstream.pages[TAG] = manifest(1);
  expect((await ask(TAG)).text).toContain('cannot reach the internet');
  expect(upstream.asked).toHaveLength(1);
  expect(logged).toEqual([expect.stringContaining('cannot reach the registry upstream')]);
  later(DOWN_FOR_MS);
  expect((await ask(TAG)).text).toBe(manifest(1));
});

test('a download that breaks off, or is too large, is refused', async () => {
  const upstream = await standIn({
    '/debian/pool/main/a.deb': (_, response) =>
      response.writeHead(200, { 'content-length': 9 }).write('part', () => response.destroy()),
    '/debian/pool/main/b.deb': Buffer.alloc(2 * 1024 ** 2),
  });
  const { ask } = await testGateway({ upstream, settings: { gatewayCacheMb: 1 } });
  expect((await ask('/apt/debian/pool/main/a.deb')).reason).toContain('broke off');
  expect((await ask('/apt/debian/pool/main/b.deb')).reason).toContain('--gateway-cache-mb');
});

test('redirects are followed within the upstream, but not for ever', async () => {
  const upstream = await standIn({
    [TAG]: redirectTo('/moved'),
    '/moved': manifest(1),
    [`${TAG}0`]: redirectTo(`${TAG}0`),
  });
  const { ask } = await testGateway({ upstream });
  expect((await ask(TAG)).text).toBe(manifest(1));
  expect((await ask(`${TAG}0`)).text).toContain('redirects without end');
});

test.each(['127.0.0.1', 'localhost', '[::ffff:127.0.0.1]', '2130706433'])(
  'no link, redirect or log-in leads the gateway to another server at %s',
  async (host) => {
    const other = await standIn();
    const elsewhere = other.url.replace('127.0.0.1', host);
    const upstream = await standIn({
      [TAG]: redirectTo(elsewhere),
      [`${TAG}0`]: (_, response) =>
        response.writeHead(401, { 'www-authenticate': `Bearer realm="${elsewhere}"` }).end(),
      '/simple/a/': `<a href="${elsewhere}/a-1.tar.gz">a</a>`,
      '/npm/a': JSON.stringify({ versions: { '1.0.0': { dist: { tarball: elsewhere } } } }),
    });
    const { ask } = await testGateway({ upstream });
    for (const path of [TAG, `${TAG}0`, '/pip/files/a/a-1.tar.gz', '/npm/a/-/a-1.0.0.tgz'])
      expect((await ask(path)).text).toContain('is not public');
    expect(other.asked).toEqual([]);
  },
);

test('no path leads out of the place that it is for', async () => {
  const upstream = await standIn();
  const { ask } = await testGateway({ upstream });
  const paths = [
    '/apt/debian/pool/main/../../../a.deb',
    '/apt/debian/pool/main/%2e%2e/%2E%2E/a.deb',
    '/apt/debian/pool/main/%252e%252e/a.deb',
    '/apt/course/..%2fpip%2fa.whl',
    '/v2/../a/manifests/1',
    '/v2/a/manifests/..',
    '/v2/a/blobs/sha256:..%2f..%2fa',
    '/pip/simple/../',
    '/npm/..',
    '/npm/@a%2f..',
    '/npm/a%3fb',
    '/npm/%',
    `/npm/${upstream.url}/a`,
    `${upstream.url}/npm/a`,
  ];
  for (const path of paths) expect([path, (await ask(path)).status]).toEqual([path, 404]);
  expect(upstream.asked).toEqual([]);
});

test('offline, nothing is fetched even from an upstream that is set', async () => {
  const upstream = await standIn({ [TAG]: manifest(1) });
  const { ask } = await testGateway({ upstream, settings: { network: 'offline' } });
  for (const path of [TAG, '/npm/a', '/pip/simple/a/', '/apt/debian/pool/main/a.deb'])
    expect((await ask(path)).text).toContain('offline');
  expect(upstream.asked).toEqual([]);
});

test("the machine's proxy is used", async () => {
  const upstream = await standIn();
  const proxy = await standIn({ [upstream.url + TAG]: manifest(1) });
  vi.stubEnv('no_proxy', '');
  vi.stubEnv('http_proxy', proxy.url);
  expect((await (await testGateway({ upstream })).ask(TAG)).text).toBe(manifest(1));
});

test("an upstream is the setting's, or else the machine's own, or else its client's default", async () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('PIP_INDEX_URL', 'https://pip.invalid/simple');
  vi.stubEnv('npm_config_registry', 'https://npm.invalid/');
  const clientDefault = async (kind) => `https://default.invalid/${kind}`;
  const address = async (kind, settings = {}, Mirrors = null) => {
    const info = async () => ({ IndexServerAddress: 'https://index.invalid/v1/', RegistryConfig: { Mirrors } });
    const machine = { settings: settingsSchema.parse(settings), docker: { info }, clientDefault };
    return (await upstreamAddress(kind, machine, new AbortController().signal))?.href;
  };
  expect(await address('registry')).toBe('https://index.invalid/');
  expect(await address('registry', {}, ['https://mirror.invalid/hub'])).toBe('https://mirror.invalid/hub/');
  expect(await address('pip')).toBe('https://pip.invalid/simple/');
  expect(await address('pip', { upstreamPip: 'http://set.invalid' })).toBe('http://set.invalid/');
  expect(await address('npm')).toBe('https://npm.invalid/');
  expect(await address('apt-security', { upstreamApt: 'http://set.invalid/debian/' })).toBe(
    'http://set.invalid/debian-security/',
  );

  // apt-get prints the addresses of the sources that have the label that it is given.
  const programs = tempFolder();
  vi.stubEnv('PATH', programs);
  expect(await address('apt')).toBe('https://default.invalid/apt/');
  const list = join(programs, 'debian.list');
  writeFileSync(
    list,
    '# mirrors\nhttps://third.invalid/debian\nhttps://second.invalid/debian\tpriority:20\nhttps://first.invalid/debian\tpriority:3\n',
  );
  writeFileSync(join(programs, 'apt-get'), `#!/bin/sh\n[ "$4" != 'Label: Debian' ] || echo mirror+file:${list}/\n`, {
    mode: 0o755,
  });
  expect(await address('apt')).toBe('https://first.invalid/debian/');
  expect(await address('apt-security')).toBe('https://default.invalid/apt-security/');
});

test('the course does not wait for an upstream that never finishes', async () => {
  expect(await orNothing(new Promise(() => undefined), 1)).toBeUndefined();
});
