import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { keepTunnel } from '../../apps/server/src/runtime/gateway/tunnel/keep-tunnel.ts';
import { withGateway } from '../../apps/server/src/runtime/gateway/with-gateway.ts';
import { tempFolder } from '../support/folders.ts';
import { allUpstreamsAt, digestOf, npmTarball, sha256, standIn, tarOf } from '../support/gateway.ts';
import { freshSandbox, openBareHost } from '../support/host.ts';
import { eventually } from '../support/slipway.ts';

let bare, settings;
beforeAll(async () => void ({ host: bare, settings } = await openBareHost()));
afterAll(() => bare.engine.release());

/** The host with a gateway of its own, whose release leaves the engine to the other tests. */
function gatewayHost(changes = {}) {
  const engine = { ...bare.engine, release: async () => undefined };
  const host = withGateway({ ...bare, engine }, { ...settings, ...changes }, console.error);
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
  const list = `Package: extra\nVersion: 1\nArchitecture: all\nFilename: pool/main/extra.deb\nSize: 3\nSHA256: ${sha256('deb')}\n`;
  const listPath = `main/binary-${(await bare.assets.docker.version()).Arch}/Packages`;
  const upstream = await standIn({
    '/simple/tabulate/': '<a href="/tabulate-99-py3-none-any.whl">later</a>',
    '/ms.tgz': await npmTarball('ms', '99.0.0'),
    '/debian/pool/main/extra.deb': 'deb',
    [`/debian/dists/trixie/${listPath}`]: list,
  });
  upstream.pages['/npm/ms'] = JSON.stringify({
    'dist-tags': { latest: '99.0.0' },
    versions: { '99.0.0': { name: 'ms', version: '99.0.0', dist: { tarball: `${upstream.url}/ms.tgz` } } },
  });
  const { bash } = await freshSandbox(
    gatewayHost({ ...allUpstreamsAt(upstream.url), cacheDir: tempFolder() }),
    onTestFinished,
  );

  // Debian is empty at first, and then has a package. apt must take both without a warning.
  expect(await bash('apt-get update -qq 2>&1; apt-get download -qq figlet 2>/dev/null; ls')).toMatch(/^figlet\S+deb$/);
  upstream.pages['/debian/dists/trixie/Release'] = `SHA256:\n ${sha256(list)} ${list.length} ${listPath}\n`;
  expect(await bash('apt-get update -qq 2>&1; apt-get download -qq extra 2>/dev/null; cat extra*')).toBe('deb');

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
