import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { npmTarball, sha256, standIn, testGateway } from '../../../../../../test/support/gateway.ts';
import { debianSuite, pinsInMemory } from '../../../../../../test/support/internet.ts';
import { parseProjectPage } from './simple-index.ts';

const integrityOf = (bytes: string | Buffer) => `sha512-${createHash('sha512').update(bytes).digest('base64')}`;
const WHEEL = 'my_tool-3.1.0-py3-none-any.whl';
const packages = {
  'apt/Release': 'release',
  'apt/tree_2.deb': 'deb',
  [`pip/${WHEEL}`]: 'wheel',
  'npm/ms-2.9.0.tgz': await npmTarball('ms', '2.9.0'),
  'npm/ms-2.10.0.tgz': await npmTarball('ms', '2.10.0'),
  'npm/us-kit-1.0.0.tgz': await npmTarball('@us/kit', '1.0.0'),
};
const DISTS = '/apt/debian/dists/trixie';
const filesOn = ({ text }) => parseProjectPage(text, 'http://gateway.invalid/');

test("apt gets the course's files, and an empty Debian when there is no upstream", async () => {
  const upstream = await standIn();
  upstream.stop();
  for (const { ask } of [await testGateway({ packages }), await testGateway({ packages, upstream })]) {
    expect((await ask('/apt/course/./Release')).text).toBe('release');
    expect((await ask('/apt/course/./tree%5f2.deb')).text).toBe('deb');
    expect((await ask('/apt/course/./InRelease')).status).toBe(404);
    expect((await ask(`${DISTS}/Release`)).text).toContain(`${sha256('')} 0 main/binary-amd64/Packages\n`);
    expect(await ask(`${DISTS}/main/binary-amd64/Packages`)).toMatchObject({ status: 200, text: '' });
  }
});

test.each([
  ['its name', '', 'Packages.xz'],
  ['its hash', 'Acquire-By-Hash: yes\n', `by-hash/SHA256/${sha256('list')}`],
])("Debian's list is fetched by %s, and used only if it matches Release", async (_way, field, source) => {
  const entry = ` ${sha256('list')} 4 main/binary-amd64/Packages.xz`;
  const list = `/debian/dists/trixie/main/binary-amd64/${source}`;
  const upstream = await standIn({
    '/debian/dists/trixie/Release': `${field}SHA256:\n ${sha256('arm')} 3 main/binary-arm64/Packages.xz\n${entry}\n`,
    '/debian/pool/main/g/g++_1~b.deb': 'deb',
    [list]: 'forged',
  });
  const { ask } = await testGateway({ upstream });
  expect((await ask(`${DISTS}/Release`)).text).not.toContain('Packages.xz');
  upstream.pages[list] = 'list';
  expect((await ask(`${DISTS}/Release`)).text).toContain(entry);
  expect((await ask(`${DISTS}/main/binary-amd64/Packages.xz`)).text).toBe('list');
  expect((await ask('/apt/debian/pool/main/g/g%2b%2b_1%7eb.deb')).text).toBe('deb');
});

test('with no mirror, a list has only the packages whose files are here', async () => {
  const upstream = await standIn(debianSuite('/debian/dists/trixie', 'amd64', { pinned: 'one', absent: 'two' }));
  const { pins, recording } = pinsInMemory();
  const adding = await testGateway({ upstream, pins: recording });
  expect((await adding.ask(`${DISTS}/Release`)).text).toMatch(/Packages\n \w+ +\d+ main\/binary-amd64\/Packages.xz\n$/);
  await adding.ask('/apt/debian/pool/main/pinned.deb');

  upstream.stop();
  for (const { ask } of [await testGateway({ pins }), await testGateway({ pins, upstream })]) {
    const list = (await ask(`${DISTS}/main/binary-amd64/Packages`)).text;
    expect(list.match(/^Package: .*/gm)).toEqual(['Package: pinned']);
    expect((await ask(`${DISTS}/Release`)).text).toContain(
      `${sha256(list)} ${list.length} main/binary-amd64/Packages\n`,
    );
    expect((await ask('/apt/debian/pool/main/pinned.deb')).text).toBe('one');
  }
});

test("a lockfile gets the published wheel that has the same name as the course's", async () => {
  const upstream = await standIn({
    '/simple/my-tool/': `<a href="/f/${WHEEL}#sha256=${sha256('published')}">x</a>`,
    [`/f/${WHEEL}`]: 'published',
  });
  const { ask } = await testGateway({ packages, upstream });
  const files = filesOn(await ask('/pip/simple/my-tool/'));
  const fetched = files.map(async ({ name, yanked, url }) => [name, !yanked, (await ask(new URL(url).pathname)).text]);
  expect(await Promise.all(fetched)).toEqual([
    [WHEEL, true, 'wheel'],
    [WHEEL, false, 'published'],
  ]);
});

test("pip finds the course's wheel under any spelling, and is told in words of what is not there", async () => {
  const { ask } = await testGateway({ packages });
  const [wheel, ...others] = filesOn(await ask('/pip/simple/My.Tool/'));
  expect([wheel, others]).toMatchObject([{ name: WHEEL, sha256: sha256('wheel') }, []]);
  expect((await ask(new URL(wheel.url).pathname)).text).toBe('wheel');

  const asPip = { headers: { 'user-agent': 'pip/25.1' } };
  expect((await ask('/pip/simple/other/', asPip)).headers['content-type']).toContain('This classroom is offline');
  expect((await ask('/pip/simple/pip/', asPip)).status).toBe(404);
});

test("upstream's later versions of a course wheel are there only for those who pin them", async () => {
  const link = (version: string, more = '') =>
    `<a href="../../f/my_tool-${version}.tar.gz#sha256=${sha256(version)}" ${more}>x</a>`;
  const upstream = await standIn({
    '/simple/my-tool/': [link('3.0.9', 'data-requires-python="&gt;=3.9"'), link('3.1'), link('3.10.0')].join(''),
    '/f/my_tool-3.10.0.tar.gz': '3.10.0',
    '/f/my_tool-3.0.9.tar.gz': 'forged',
  });
  const { ask } = await testGateway({ packages, upstream });
  const page = await ask('/pip/simple/my-tool/');
  expect(filesOn(page)).toMatchObject([
    { name: WHEEL, yanked: undefined },
    { name: 'my_tool-3.0.9.tar.gz', yanked: undefined, requiresPython: '>=3.9' },
    { name: 'my_tool-3.1.tar.gz', yanked: expect.any(String) },
    { name: 'my_tool-3.10.0.tar.gz', yanked: expect.any(String) },
  ]);
  expect(page.text).not.toContain('127.0.0.1');
  expect((await ask('/pip/files/my-tool/my_tool-3.10.0.tar.gz')).text).toBe('3.10.0');
  expect((await ask('/pip/files/my-tool/my_tool-3.0.9.tar.gz')).text).toContain('arrived damaged');
  expect((await ask('/pip/files/my-tool/unlisted.whl')).status).toBe(404);
});

test.each([
  ['ms', '2.10.0', 'npm/ms-2.10.0.tgz'],
  ['@us%2fkit', '1.0.0', 'npm/us-kit-1.0.0.tgz'],
])("npm's document for %s is made from the course's files", async (name, latest, path) => {
  const { ask } = await testGateway({ packages });
  const { versions, 'dist-tags': tags } = (await ask(`/npm/${name}`)).json();
  expect(tags).toEqual({ latest });
  expect(versions[latest].dist.integrity).toBe(integrityOf(packages[path]));
  expect((await ask(new URL(versions[latest].dist.tarball).pathname)).body).toEqual(packages[path]);
});

test("npm's latest is the course's version, and the others come from upstream", async () => {
  const upstream = await standIn({ '/f/2.10.0': '2.10.0', '/f/3.0.0': '3.0.0', '/f/4.0.0': 'forged' });
  const listed = (version: string) => [
    version,
    { dist: { tarball: `${upstream.url}/f/${version}`, integrity: integrityOf(version) } },
  ];
  upstream.pages['/npm/ms'] = JSON.stringify({
    'dist-tags': { latest: '3.0.0', next: '4.0.0' },
    versions: Object.fromEntries(['2.10.0', '3.0.0', '4.0.0'].map(listed)),
  });
  const { ask } = await testGateway({ packages, upstream });
  const page = await ask('/npm/ms');
  expect(page.json()['dist-tags']).toEqual({ latest: '2.10.0', next: '4.0.0' });
  // The course's file is not the published one here, so a lockfile would refuse it.
  expect(page.json().versions['2.10.0'].dist.integrity).toBe(integrityOf('2.10.0'));
  expect((await ask('/npm/ms/-/ms-2.10.0.tgz')).text).toBe('2.10.0');
  expect(page.text).not.toContain('127.0.0.1');
  expect((await ask('/npm/ms/-/ms-3.0.0.tgz')).text).toBe('3.0.0');
  expect((await ask('/npm/ms/-/ms-4.0.0.tgz')).text).toContain('arrived damaged');
});

test("an upstream's nonsense spoils no course package, and an audit goes nowhere", async () => {
  const upstream = await standIn({ '/npm/ms': '<html>', '/npm/other': '<html>' });
  const { ask } = await testGateway({ packages, upstream });
  expect((await ask('/npm/ms')).json()['dist-tags'].latest).toBe('2.10.0');
  expect((await ask('/npm/other')).json().error).toContain('makes no sense');
  expect((await ask('/npm/-/npm/v1/security/advisories/bulk', { method: 'POST' })).status).toBe(404);
  expect(upstream.paths()).toEqual(['/npm/ms', '/npm/other']);
});
