import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { connect as connectPlain } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from 'node:tls';
import dnsPacket from 'dns-packet';
import { expect, test, vi } from 'vitest';
import {
  allUpstreamsAt,
  digestOf,
  listening,
  npmTarball,
  sha256,
  standIn,
  testGateway,
} from '../../../../../../test/support/gateway.ts';
import { pinsInMemory, publicRegistry, standInInternet } from '../../../../../../test/support/internet.ts';
import { GATEWAY_ADDRESS, TLS_PORT } from '../address.ts';
import { RefusedNames } from '../names/refused-names.ts';
import { parseProjectPage, releaseOf } from '../packages/simple-index.ts';

const DEFAULTS = {
  debian: ['http://debian.example/debian'],
  mirrors: ['http://alpine.example/alpine'],
  pip: ['https://pip.example/'],
  npm: ['https://npm.example/'],
  others: ['https://modules.example'],
  domains: ['crates.example'],
};
const packages = {
  'clients/defaults.json': JSON.stringify(DEFAULTS),
  'pip/tool-1.0-py3-none-any.whl': 'wheel',
  'npm/ms-2.1.3.tgz': await npmTarball('ms', '2.1.3'),
};
const HOSTS = {
  'alpine.example': { '/alpine/a.apk': 'apk' },
  'modules.example': {
    '/a/@v/v1.0.0.zip': 'module',
    '/form': async (asked, response) => response.end(await text(asked)),
  },
  'static.crates.example': { '/a': 'crate' },
  'npm.example': { '/ms': 'the real one' },
  'news.example': { '/': 'news' },
  'intranet.example': { '/': 'secret' },
  ...publicRegistry('quay.io', 'team/app', Buffer.from('layer')),
};

async function classroom(settings = {}, more = {}) {
  const internet = await standInInternet(HOSTS, { 'intranet.example': '10.0.0.1' });
  const [allowed, refused] = [[], new RefusedNames()];
  const adminNames = { allowed: () => allowed, refused: (name, sandbox) => refused.add(name, sandbox) };
  const gateway = await testGateway({
    packages,
    outside: internet.outside,
    adminNames,
    settings: { network: 'registries', upstreamRegistry: (await standIn()).url, ...settings },
    ...more,
  });
  const tlsPort = await gateway.portFor({ address: GATEWAY_ADDRESS, port: TLS_PORT });
  const own = await gateway.authority.certificate();

  /** Says who answered: the host itself, or the gateway in its place. */
  async function https(url: string, socket = connectPlain(tlsPort, '127.0.0.1')) {
    const { host, pathname: path } = new URL(url);
    const secure = connect({ socket, servername: host, ca: [own, internet.certificate] });
    await once(secure, 'secureConnect');
    const isGateway = own
      .replace(/\s/g, '')
      .includes(secure.getPeerCertificate(true).issuerCertificate.raw.toString('base64'));
    const [response] = await once(
      request({ path, headers: { host }, createConnection: () => secure }).end(),
      'response',
    );
    return { by: isGateway ? 'gateway' : 'host', status: response.statusCode, text: await text(response) };
  }
  const http = (url: string, options = {}) =>
    gateway.ask(new URL(url).pathname, { headers: { host: new URL(url).host }, ...options });
  async function lookUp(name: string) {
    const { answers } = dnsPacket.decode(
      await gateway.handler.query(dnsPacket.encode({ questions: [{ name, type: 'A' }] })),
    );
    return answers[0]?.data;
  }
  return { ...gateway, internet, allowed, refused, https, http, lookUp, tlsPort };
}

test("the clients' default hosts lead to the gateway, which relays HTTPS to them unread", async () => {
  const { lookUp, https } = await classroom();
  for (const name of ['debian', 'alpine', 'pip', 'NPM', 'modules', 'static.crates'])
    expect(await lookUp(`${name}.example`)).toBe(GATEWAY_ADDRESS);
  for (const name of ['news', 'xcrates', 'sub.npm', 'npm.example.news'])
    expect(await lookUp(`${name}.example`)).toBeUndefined();
  expect(await https('https://npm.example/ms')).toEqual({ by: 'host', status: 200, text: 'the real one' });
  expect(await https('https://static.crates.example/a')).toMatchObject({ by: 'host', text: 'crate' });
});

test('another host on the same address is refused and listed, until the admin allows it', async () => {
  const { lookUp, https, http, ask, allowed, refused, internet } = await classroom();
  await expect(https('https://news.example/')).rejects.toThrow();
  expect((await http('http://news.example/')).status).toBe(404);
  expect((await ask('registry.example:443', { method: 'CONNECT' })).status).toBe(403);
  for (const name of ['news.example', 'news.example', 'web', 'db.internal', '1.0.0.127.in-addr.arpa', '<b>.example'])
    await lookUp(name);
  expect(refused.list()).toMatchObject([{ name: 'news.example', sandboxes: 1 }, { name: 'registry.example' }]);
  expect(internet.dialled).toEqual([]);

  allowed.push('news.example');
  expect(await lookUp('news.example')).toBe(GATEWAY_ADDRESS);
  expect(await https('https://news.example/')).toMatchObject({ by: 'host', text: 'news' });
  expect((await http('http://news.example/')).text).toBe('news');
  expect((await ask('news.example:22', { method: 'CONNECT' })).status).toBe(403);
});

test('one sandbox cannot fill the list of refused names', () => {
  const refused = new RefusedNames();
  for (const sandbox of ['a', 'b']) refused.add('wanted.example', sandbox);
  for (let index = 0; index < 500; index++) refused.add(`n${index}.example`, 'c');
  expect(refused.list()).toHaveLength(21);
  expect(refused.list()).toContainEqual(expect.objectContaining({ name: 'wanted.example', sandboxes: 2 }));
});

test('an allowed host is never reached at a private address', async () => {
  const { https, http, internet } = await classroom({ gatewayAllow: 'intranet.example' });
  expect(await https('https://intranet.example/')).toMatchObject({ by: 'gateway', status: 404 });
  expect((await http('http://intranet.example/')).text).toContain('cannot reach the internet');
  expect(internet.dialled).toEqual([]);
});

test('allowing GitHub allows the hosts that it sends downloads to', async () => {
  const { lookUp, allowed } = await classroom();
  const names = ['github.com', 'codeload.github.com', 'release-assets.githubusercontent.com', 'gist.github.com'];
  expect((await Promise.all(names.map(lookUp))).map(Boolean)).toEqual([false, false, false, false]);
  allowed.push('github.com');
  expect((await Promise.all(names.map(lookUp))).map(Boolean)).toEqual([true, true, true, false]);
});

test("in a real registry's place, its own latest versions are the default while their files can be had", async () => {
  const upstream = await standIn({
    '/simple/tool/': [2, 3]
      .map((major) => `<a href="/tool-${major}.tar.gz#sha256=${sha256(`${major}`)}">x</a>`)
      .join(''),
    '/tool-2.tar.gz': '2',
    '/ms.tgz': 'later',
  });
  const dist = { tarball: `${upstream.url}/ms.tgz`, signatures: ['signed'] };
  upstream.pages['/npm/ms'] = JSON.stringify({
    'dist-tags': { latest: '3.0.0' },
    versions: { '3.0.0': { version: '3.0.0', dist } },
  });
  const { pins, recording } = pinsInMemory();
  async function defaultsIn({ https }) {
    const files = parseProjectPage((await https('https://pip.example/simple/tool/')).text, 'https://pip.example/');
    const usable = files.filter(({ yanked }) => yanked === undefined).map(({ name }) => releaseOf(name)[0]);
    return [Math.max(...usable), JSON.parse((await https('https://npm.example/ms/latest')).text).version];
  }
  const online = await classroom(allUpstreamsAt(upstream.url), { pins: recording });
  const offline = () => classroom({ network: 'offline' }, { pins });
  expect(await defaultsIn(online)).toEqual([3, '3.0.0']);
  expect(JSON.parse((await online.https('https://npm.example/ms/3.0.0')).text).dist.signatures).toEqual(['signed']);
  expect((await online.https('https://npm.example/ms/constructor')).status).toBe(404);
  expect(await defaultsIn(await offline())).toEqual([1, '2.1.3']);
  for (const url of ['https://pip.example/pip/files/tool/tool-2.tar.gz', 'https://npm.example/ms/-/ms-3.0.0.tgz'])
    await online.https(url);
  expect(await defaultsIn(await offline())).toEqual([2, '3.0.0']);
});

test('a list without `default` has only its own names', async () => {
  const { lookUp } = await classroom({ gatewayAllow: '*.news.example,npm.example' });
  const names = ['a.news.example', 'npm.example', 'news.example', 'pip.example', 'quay.io'];
  expect((await Promise.all(names.map(lookUp))).map(Boolean)).toEqual([true, true, false, false, false]);
});

test.each([
  ['plain text', 'GET / HTTP/1.0\r\n\r\n'],
  ['a greeting that makes no sense', '\x16\x03\x01\x00\x04\x01\x00\x00\x00'],
  ['half a greeting', '\x16\x03\x01\x00\x09\x01'],
])('%s on the HTTPS port ends the connection', async (_what, bytes) => {
  const { tlsPort, internet } = await classroom();
  const socket = connectPlain(tlsPort, '127.0.0.1').on('error', () => undefined);
  await new Promise((resolve) => socket.end(bytes, 'latin1').resume().on('close', resolve));
  expect(internet.dialled).toEqual([]);
});

test('a client that does not trust the gateway, or breaks off, harms no other', async () => {
  const { tlsPort, https } = await classroom({ network: 'offline' });
  const greet = () => connect({ host: '127.0.0.1', port: tlsPort, servername: 'npm.example' });
  await expect(once(greet(), 'secureConnect')).rejects.toThrow('certificate');
  const socket = connectPlain(tlsPort, '127.0.0.1');
  await once(
    connect({ socket, servername: 'npm.example', rejectUnauthorized: false }).on('error', () => undefined),
    'secureConnect',
  );
  socket.resetAndDestroy();
  expect((await https('https://npm.example/ms')).status).toBe(200);
});

test("a connection is not reset while its client is busy for longer than Node's usual timeout", async () => {
  const { tlsPort, authority } = await classroom({ network: 'offline' });
  const secure = connect({
    host: '127.0.0.1',
    port: tlsPort,
    servername: 'npm.example',
    ca: await authority.certificate(),
  });
  secure.write('GET /ms HTTP/1.1\r\nHost: npm.example\r\n\r\n');
  await once(secure, 'readable');
  await sleep(6500);
  secure.write('GET /ms HTTP/1.1\r\nHost: npm.example\r\nConnection: close\r\n\r\n');
  expect((await text(secure)).match(/200 OK/g)).toHaveLength(2);
});

test("a mirror's plain HTTP is cached, and another host's is passed on with its method", async () => {
  const { http, internet, port } = await classroom();
  for (let learner = 0; learner < 2; learner++)
    expect((await http('http://alpine.example/alpine/a.apk')).text).toBe('apk');
  const sent = request({ port, path: '/form?a=1', method: 'POST', headers: { host: 'modules.example' } }).end('posted');
  expect(await text((await once(sent, 'response'))[0])).toBe('posted');
  expect(internet.asked).toEqual(['GET alpine.example/alpine/a.apk', 'POST modules.example/form?a=1']);
});

test("Debian's and npm's own names get the upstreams in the settings, and no path leads out of those", async () => {
  const upstream = await standIn({
    '/debian/dists/trixie/InRelease': 'signed',
    '/debian-security/pool/updates/a.deb': 'deb',
  });
  const { http, https, ask, internet } = await classroom({
    upstreamApt: `${upstream.url}/debian`,
    upstreamNpm: upstream.url,
  });
  expect((await http('http://debian.example/debian/dists/trixie/InRelease')).text).toBe('signed');
  expect((await http('http://debian.example/debian-security/pool/updates/a.deb')).text).toBe('deb');
  expect((await http('http://debian.example/debian/dists/none/InRelease')).status).toBe(404);
  expect((await ask('/containers/debian')).text).toBe('online\n');
  expect(await https('https://npm.example/ms')).toMatchObject({ by: 'gateway', status: 200 });
  const asked = upstream.asked.length;
  for (const path of ['/debian/pool/../../a', '/debian/pool/%2e%2e/%2e%2e/a', `/${upstream.url}/a`])
    await ask(path, { headers: { host: 'debian.example' } });
  expect([upstream.asked.length, internet.asked]).toEqual([asked, []]);
});

test("offline, the gateway answers in the registries' place with the course's packages", async () => {
  const { https, http, ask, lookUp, refused, internet } = await classroom({ network: 'offline' });
  expect(await https('https://pip.example/simple/tool/')).toMatchObject({
    by: 'gateway',
    text: expect.stringContaining('tool-1.0'),
  });
  const { tarball } = JSON.parse((await https('https://npm.example/ms')).text).versions['2.1.3'].dist;
  expect(tarball).toBe('https://npm.example/ms/-/ms-2.1.3.tgz');
  expect((await https(tarball)).status).toBe(200);
  expect((await https('https://modules.example/a/@v/list')).text).toContain('This classroom is offline');
  expect((await http('http://debian.example/debian/dists/trixie/InRelease')).status).toBe(503);
  expect((await ask('/containers/debian')).text).toBe('offline\n');
  await lookUp('news.example');
  expect([refused.list(), internet.dialled]).toEqual([[], []]);
});

test("another registry's image is fetched once, by way of its token and its redirects", async () => {
  const { https, ask, internet } = await classroom();
  const pull = async (path: string) =>
    https(`https://quay.io/v2/team/app/${path}`, (await ask('quay.io:443', { method: 'CONNECT' })).socket);
  for (let learner = 0; learner < 2; learner++) {
    expect(JSON.parse((await pull('manifests/latest')).text).layers[0].digest).toBe(digestOf('layer'));
    expect(await pull(`blobs/${digestOf('layer')}`)).toEqual({ by: 'gateway', status: 200, text: 'layer' });
  }
  expect(internet.asked.filter((line) => line.includes('layers.example'))).toHaveLength(1);
  expect((await pull('manifests/none')).text).toContain('Cannot get the image quay.io/team/app:none');
  expect((await ask('/registry-token?service=quay.io&scope=repository:a:pull')).status).toBe(200);
  for (const query of ['account=ana', 'scope=repository:a:push,pull', 'scope=repository:a:pull,push'])
    expect((await ask(`/registry-token?service=quay.io&${query}`)).text).toContain('cannot log in or push');
});

test('what is fetched while material is added is served offline', async () => {
  const { pins, recording } = pinsInMemory();
  const urls = [
    'https://modules.example/a/@v/v1.0.0.zip',
    'https://alpine.example/alpine/a.apk',
    'https://quay.io/v2/team/app/manifests/latest',
  ];
  const adding = await classroom({}, { pins: recording });
  const answers = await Promise.all(urls.map((url) => adding.https(url)));
  expect(answers.map(({ by, status }) => `${by} ${status}`)).toEqual(Array(3).fill('gateway 200'));
  const offline = await classroom({ network: 'offline' }, { pins });
  expect(await Promise.all(urls.map((url) => offline.https(url)))).toEqual(answers);
});

test("HTTPS is relayed through the machine's proxy, with its password", async () => {
  const { https, internet } = await classroom();
  const asked = [];
  const proxy = createServer().on('connect', ({ url, headers }, socket) => {
    asked.push([url, headers['proxy-authorization']]);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    socket
      .pipe(connectPlain(internet.ports[443], '127.0.0.1'))
      .pipe(socket)
      .on('error', () => undefined);
  });
  vi.stubEnv('https_proxy', `http://me:p%40ss@127.0.0.1:${(await listening(proxy)).port}`);
  vi.stubEnv('no_proxy', 'localhost,.crates.example');
  for (const url of ['https://npm.example/ms', 'https://static.crates.example/a'])
    expect((await https(url)).by).toBe('host');
  expect(asked).toEqual([['npm.example:443', `Basic ${btoa('me:p@ss')}`]]);
});

test('a search goes to Docker Hub, or is refused in words about searching', async () => {
  const search = async (settings, more) =>
    (await classroom(settings, more)).ask('index.docker.io:443', { method: 'CONNECT' });
  for (const network of ['offline', 'registries', 'open'])
    expect((await search({ network })).reason).toMatch(/cannot search Docker Hub.*The course has busybox,/);
  const hub = await standInInternet({ 'index.docker.io': { '/v1/search': 'results' } });
  const { socket } = await search({}, { outside: hub.outside });
  const secure = connect({ socket, servername: 'index.docker.io', ca: hub.certificate });
  secure.write('GET /v1/search?q=a HTTP/1.0\r\nHost: index.docker.io\r\n\r\n');
  expect(await text(secure)).toMatch(/results$/);
});
