import { readFileSync } from 'node:fs';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { entriesOf } from '../../apps/server/src/runtime/gateway/cache/archives.ts';
import { keepTunnel } from '../../apps/server/src/runtime/gateway/tunnel/keep-tunnel.ts';
import { withGateway } from '../../apps/server/src/runtime/gateway/with-gateway.ts';
import { tempFolder } from '../support/folders.ts';
import { allUpstreamsAt, digestOf, NO_INTERNET, NO_PINS, npmTarball, standIn, tarOf } from '../support/gateway.ts';
import { freshSandbox, openBareHost } from '../support/host.ts';
import { debianSuite, publicRegistry, standInInternet } from '../support/internet.ts';
import { eventually } from '../support/slipway.ts';

let bare, settings;
beforeAll(async () => void ({ host: bare, settings } = await openBareHost()));
afterAll(() => bare.engine.release());

/** The host with a gateway of its own, whose release leaves the engine to the other tests. */
function gatewayHost(changes = {}, outside = NO_INTERNET) {
  const engine = { ...bare.engine, release: async () => undefined };
  const host = withGateway({ ...bare, engine }, { ...settings, ...changes }, console.error, NO_PINS, { outside });
  onTestFinished(() => host.engine.release());
  return host;
}

const PING = 'wget -qO- gateway.slipway.internal/v2/';

test('offline, images are pulled from everywhere in a sandbox, and failures are explained', async () => {
  const { bash } = await freshSandbox(gatewayHost(), onTestFinished);
  const id = await bash('docker images -q busybox');
  const pull = `docker rmi busybox >/dev/null
    docker pull -q busybox >/dev/null; docker images -q busybox`;
  expect(await bash(pull)).toBe(id);

  // The learner's own port 80 and 53 are no concern of the gateway's.
  const everywhere = `docker run -d -p 80:80 -p 53:53/udp busybox sleep 1000 >/dev/null; docker network create own >/dev/null
    for network in bridge own host; do docker run --rm --network $network busybox ${PING}; done`;
  expect(await bash(everywhere)).toBe('{}{}{}');
  await bash(
    `docker rmi hello-world; printf 'FROM hello-world AS a\\nFROM busybox\\nCOPY --from=a / /a\\nRUN ${PING}' | docker build -`,
  );

  await expect(bash('docker run ngnix')).rejects.toThrow(
    'Cannot get the image ngnix:latest. This classroom is offline',
  );
  await expect(bash('echo FROM ngnix | docker build -q -')).rejects.toThrow('Cannot get the image ngnix:latest');
  await expect(bash('docker tag busybox me/mine; docker push me/mine')).rejects.toThrow('cannot push');
  await expect(bash('docker search nginx')).rejects.toThrow('cannot search Docker Hub');
  await expect(bash('docker login -u ana -p secret quay.io')).rejects.toThrow('cannot log in or push');
  await expect(bash('echo FROM quay.io/a/b | docker build -q -')).rejects.toThrow('Cannot get the image quay.io/a/b');
  expect(await bash('curl -sS https://quay.io/v2/a/b/manifests/1')).toContain('This classroom is offline');
  expect(await bash('getent hosts other.invalid || echo $?; ip route show default')).toBe('2');
});

test("an upstream image is pulled, even after a restart with the learner's own registry settings", async () => {
  const layer = await tarOf({ note: 'from upstream' });
  const config = JSON.stringify({ os: 'linux', rootfs: { type: 'layers', diff_ids: [digestOf(layer)] } });
  const describe = (kind: string, bytes) => ({
    mediaType: `application/vnd.oci.image.${kind}`,
    digest: digestOf(bytes),
    size: bytes.length,
  });
  const upstream = await standIn({
    '/v2/library/other/manifests/latest': JSON.stringify({
      schemaVersion: 2,
      config: describe('config.v1+json', config),
      layers: [describe('layer.v1.tar', layer)],
    }),
    [`/v2/library/other/blobs/${digestOf(config)}`]: config,
    [`/v2/library/other/blobs/${digestOf(layer)}`]: layer,
  });
  const { bash } = await freshSandbox(
    gatewayHost({ ...allUpstreamsAt(upstream.url), cacheDir: tempFolder() }),
    onTestFinished,
  );
  const script = `echo '{"insecure-registries": ["mine:5000"]}' >/etc/docker/daemon.json; systemctl restart docker
    docker cp -q $(docker create -q other none):/note .; cat note; docker info | grep -c mine:5000`;
  expect(await bash(script)).toBe('from upstream1');
});

test("apt, pip and npm take the course's packages first, and upstream's when asked", async () => {
  const upstream = await standIn({
    '/simple/tabulate/': '<a href="/tabulate-99-py3-none-any.whl">later</a>',
    '/ms.tgz': await npmTarball('ms', '99.0.0'),
  });
  upstream.pages['/npm/ms'] = JSON.stringify({
    'dist-tags': { latest: '99.0.0' },
    versions: { '99.0.0': { name: 'ms', version: '99.0.0', dist: { tarball: `${upstream.url}/ms.tgz` } } },
  });
  const { bash } = await freshSandbox(
    gatewayHost({ ...allUpstreamsAt(upstream.url), cacheDir: tempFolder() }),
    onTestFinished,
  );

  // Debian is empty at first, and then has packages. apt must take both without a warning.
  expect(await bash('apt-get update -qq 2>&1; apt-get download -qq figlet 2>/dev/null; ls')).toMatch(/^figlet\S+deb$/);
  const { Arch } = await bare.assets.docker.version();
  Object.assign(
    upstream.pages,
    debianSuite('/debian/dists/trixie', Arch, { extra: 'main ' }),
    debianSuite('/debian/dists/trixie-updates', Arch, { 'extra-fixed': 'updates ' }),
    debianSuite('/debian-security/dists/trixie-security', Arch, { 'extra-safe': 'security' }),
  );
  const download =
    'for name in extra extra-fixed extra-safe; do apt-get download -qq $name 2>/dev/null; cat "$name"_*; done';
  expect(await bash(`apt-get update -qq 2>&1; ${download}`)).toBe('main updates security');

  // Java's installation fails if it cannot link its manual there.
  const manuals = 'apt-get update -qq && apt-get install -y -qq figlet >/dev/null 2>&1 && ls -d /usr/share/man/man1';
  expect(await bash(`${manuals}; docker run --rm debian sh -c '${manuals}'`)).toMatch(/^\S+man1\n\S+man1$/);

  const pip = await bash(
    `docker run --rm python sh -c 'pip install --no-compile tabulate; pip install tabulate==99 2>&1 || true' 2>&1`,
  );
  expect(pip).toMatch(/Successfully installed tabulate-0\..*Cannot get tabulate-99-py3/s);
  expect(upstream.paths()).toContain('/tabulate-99-py3-none-any.whl');

  const npm = `for wanted in ms ms@99; do npm install --audit $wanted >/dev/null; grep -w version node_modules/ms/package.json; done`;
  expect(await bash(`docker run --rm -w /tmp node sh -c '${npm}' 2>&1`)).toMatch(
    /^"version": "2\.[\d.]+",\n.*"99\.0\.0"}$/,
  );
});

test('offline, a Dockerfile with a syntax line builds, and its errors keep their place', async () => {
  const { bash } = await freshSandbox(gatewayHost(), onTestFinished);
  const build = (lines: string, options = '') =>
    bash(`docker build -q -t app ${options} - >/dev/null <<'END'\n# syntax=docker/dockerfile:1\n${lines}\nEND`);
  await bash('mkdir other; echo copied >other/file');
  const lines = 'FROM busybox\nARG WORDS\nCOPY --from=other file /\nRUN <<LINES\necho "$WORDS" >>/file\nLINES';
  await build(lines, `--build-arg 'WORDS=a=b c' --build-context other=other`);
  expect(await bash('docker run --rm app cat /file')).toBe('copied\na=b c');
  await expect(build('FROM busybox\nRUNN true')).rejects.toThrow(/>>> RUNN true.*did you mean RUN/s);
  await expect(build('FROM busybox\nRUN exit 3')).rejects.toThrow(/>>> RUN exit 3.*exit code: 3/s);
});

test("a CPU limit above the sandbox's share is accepted, and one below it is kept", async () => {
  const { bash } = await freshSandbox(gatewayHost(), onTestFinished);
  const quota = 'docker exec busy cat /sys/fs/cgroup/cpu.max /sys/fs/cgroup/cpu/cpu.cfs_quota_us 2>/dev/null || true';
  const all = await bash('docker info -f {{.NCPU}}');
  await bash(`docker run -d --name busy --cpus ${all} busybox sleep 600; docker update --cpus 0.5 busy`);
  expect(await bash(quota)).toMatch(/^50000\b/);
  await bash(`docker update --cpus ${all} busy`);
  expect(await bash(quota)).not.toMatch(/^50000\b/);
});

/** Makes `upstream-NAME` of a course image: it has its clients' own settings, and none of the gateway's. */
const asFromUpstream = (name: string) => `docker build -q -t upstream-${name} - <<'END' >/dev/null
FROM ${name}
RUN rm /etc/pip.conf /etc/npmrc /usr/local/etc/npmrc /etc/apt/sources.list /etc/apt/preferences.d/course
END`;

test("offline, an image from upstream installs the course's packages, and keeps no trace of the gateway", async () => {
  const { bash } = await freshSandbox(gatewayHost(), onTestFinished);
  await bash(`${asFromUpstream('python')}\n${asFromUpstream('node')}`);
  await bash(`docker build -q -t app - <<'END'
FROM upstream-python
RUN pip install --retries 0 --no-cache-dir --no-compile tabulate
RUN apt-get update && apt-get install -y tree && rm -rf /var/lib/apt/lists/*
END`);
  const described = await bash('docker inspect app; docker history --no-trunc app | head -n 3');
  expect(described).not.toMatch(/gateway|CERT|APT_CONFIG/i);
  const files = await bash('docker export $(docker create app) | tar -t');
  expect(files).toMatch(/bin\/tree$.*bin\/tabulate$/ms);
  expect(files).not.toMatch(/\.gateway|gateway\.slipway/);

  // The lockfile is one that npm writes on any other machine.
  const published = JSON.parse(readFileSync('package-lock.json', 'utf8')).packages['node_modules/ms'];
  await bash('docker run -d --name shell -w /tmp upstream-node sleep 600');
  const lock = JSON.parse(
    await bash(`docker exec shell sh -c 'npm install ms@${published.version} >&2; cat package-lock.json'`),
  );
  const registry = await bash('docker exec shell npm config get registry');
  const resolved = `${registry}ms/-/ms-${published.version}.tgz`;
  expect(lock.packages['node_modules/ms']).toMatchObject({ integrity: published.integrity, resolved });
  expect(await bash('docker run --rm busybox env; docker run --rm node env')).not.toContain('.gateway');
});

test("an image from upstream reaches its registry's own host, and images come from other registries", async () => {
  const hosts = publicRegistry('quay.io', 'team/app', await tarOf({ note: 'from elsewhere' }));
  const internet = await standInInternet(hosts);
  const settings = {
    network: 'registries',
    upstreamRegistry: (await standIn()).url,
    upstreamApt: (await standIn()).url,
  };
  const { bash } = await freshSandbox(
    gatewayHost({ ...settings, cacheDir: tempFolder() }, internet.outside),
    onTestFinished,
  );
  const copy = 'FROM busybox\\nCOPY --from=quay.io/team/app /note /';
  const pull = `printf '${copy}' | docker build -q -t app - >/dev/null; docker run --rm app cat /note; docker pull -q quay.io/team/app`;
  expect(await bash(pull)).toBe('from elsewherequay.io/team/app:latest');

  // The test learns each host from the client itself.
  await bash(asFromUpstream('node'));
  const npm = new URL(await bash('docker run --rm upstream-node npm config get registry')).host;
  const tarball = `https://${npm}/extra.tgz`;
  hosts[npm] = {
    '/extra': JSON.stringify({
      name: 'extra',
      'dist-tags': { latest: '1.0.0' },
      versions: { '1.0.0': { name: 'extra', version: '1.0.0', dist: { tarball } } },
    }),
    '/extra.tgz': await npmTarball('extra', '1.0.0'),
  };
  // With only the real host's authority, npm would refuse an answer from the gateway itself.
  const install = `docker run --rm -w /tmp -v $PWD/ca.pem:/ca.pem upstream-node npm install --cafile /ca.pem extra`;
  expect(await bash(`cat >ca.pem <<END\n${internet.certificate}END\n${install}`)).toContain('added 1 package');

  const go = (await bash('docker run --rm golang go env GOPROXY GOSUMDB')).match(/[\w.]+\.[a-z]+/g);
  expect(go).toHaveLength(2);
  for (const name of go) expect(await bash(`getent hosts ${name}`)).toMatch(/^198\.18\.0\.1 /);
});

test('the packages image has a default address of every kind, for each package manager', async () => {
  const container = await bare.assets.docker.createContainer({ Image: await bare.assets.packages() });
  onTestFinished(() => container.remove());
  let defaults;
  for await (const { content } of entriesOf(await container.getArchive({ path: '/packages/clients/defaults.json' })))
    defaults = await json(content);
  const hostsIn = (kind: string) => defaults[kind].map((address) => address.replace(/^\w+:\/\/|\/.*/g, '')).join(' ');
  for (const kind of ['debian', 'debianSecurity', 'pip']) expect(defaults[kind]).toHaveLength(1);
  expect(hostsIn('mirrors')).toMatch(/security\.debian.*archive\.ubuntu.*security\.ubuntu.*alpine/);
  expect(hostsIn('npm')).toMatch(/npm.*yarn/);
  expect(hostsIn('others')).toMatch(/python.*yarn.*proxy\.go.*sum\.go.*maven.*maven.*rust.*packagist.*node.*ruby/);
  expect(hostsIn('domains')).toMatch(/node.*crates.*ruby/);
});

test('the link comes back when it is killed, and when another server adopts the sandbox', async () => {
  const first = gatewayHost();
  const { sandbox, bash } = await freshSandbox(first, onTestFinished);
  const answers = () => eventually(async () => expect(await bash(`/.slipway/busybox ${PING}`)).toBe('{}'));
  const link = () => bash('cat /sys/class/net/eth0/ifindex');
  const before = await link();

  const kill =
    'for name in /proc/[0-9]*/comm; do if grep -qx tunnel $name; then pid=${name#/proc/}; kill ${pid%/comm}; fi; done';
  await sandbox.probe(['sh', '-c', kill], { timeoutMs: 60_000 });
  await eventually(async () => expect(await link()).not.toBe(before));
  await answers();

  await first.engine.release();
  await eventually(() => expect(link()).rejects.toThrow('No such file'));
  gatewayHost().driver.get(sandbox.id);
  await answers();
});

test('the open tunnel tells where a connection was going, and a stalled one holds up none of many others', async () => {
  const { sandbox, bash } = await freshSandbox(bare, onTestFinished);
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  // The test answers every connection itself, so nothing leaves the sandbox's own namespaces.
  async function connection(stream, { address, port }) {
    if (port === 7) stream.pipe(stream);
    else if (port === 19) stream.end(Buffer.alloc(64 * 1024 ** 2));
    else stream.resume().end(`HTTP/1.0 200 OK\r\n\r\n${address}:${port}\n`);
  }
  await keepTunnel(() => sandbox.openTunnel(true), { connection, query: async (packet) => packet }, stop.signal);

  const script = `exec 3</dev/tcp/198.18.0.9/19
    docker run --rm busybox wget -qO- 198.18.0.9:443
    curl -s --parallel --parallel-immediate --parallel-max 100 'http://198.18.0.10:81/[1-100]' | grep -cx 198.18.0.10:81
    head -c 4M /dev/urandom >sent; /.slipway/busybox nc 198.18.0.9 7 <sent | cmp - sent
    wc -c <&3`;
  expect(await bash(script)).toBe(`198.18.0.9:443\n100\n${64 * 1024 ** 2}`);
});
