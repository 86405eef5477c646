import { execFileSync } from 'node:child_process';
import { createServer, type RequestListener } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { connect } from 'node:net';
import { onTestFinished, vi } from 'vitest';
import { Authority } from '../../apps/server/src/runtime/gateway/tls/authority.ts';
import { tempFolder } from './folders.ts';
import { digestOf, listening, NO_INTERNET, sha256 } from './gateway.ts';

// Stand-ins for what is beyond the gateway. Whatever address is dialled, the connection goes to loopback.

type Pages = Record<string, string | Buffer | RequestListener>;

/** Only ever a name in an answer. */
const PUBLIC_ADDRESS = '11.0.0.1';

/** Hosts that serve HTTP and HTTPS on one shared address, as a CDN does, with certificates of an authority of their own. */
export async function standInInternet(hosts: Record<string, Pages>, addresses: Record<string, string> = {}) {
  vi.stubEnv('no_proxy', '*');
  onTestFinished(() => void vi.unstubAllEnvs());
  const asked: string[] = [];
  const answer: RequestListener = (request, response) => {
    asked.push(`${request.method} ${request.headers.host}${request.url}`);
    const page = hosts[request.headers.host]?.[request.url.replace(/\?.*/, '')];
    if (typeof page === 'function') page(request, response);
    else response.writeHead(page === undefined ? 404 : 200).end(page);
  };
  const authority = new Authority(tempFolder());
  const SNICallback = (name, done) => authority.contextFor(name).then((context) => done(null, context), done);
  const ports = {
    80: (await listening(createServer(answer))).port,
    443: (await listening(createSecureServer({ SNICallback }, answer))).port,
  };
  const certificate = await authority.certificate();
  const dialled: string[] = [];
  const outside = {
    ownAddresses: () => [],
    authorities: [certificate],
    resolve: async (name: string) => (name in hosts ? [addresses[name] ?? PUBLIC_ADDRESS] : NO_INTERNET.resolve(name)),
    async dial(address: string, port: number) {
      dialled.push(`${address}:${port}`);
      return connect({ host: '127.0.0.1', port: ports[port], allowHalfOpen: true });
    },
  };
  return { outside, certificate, asked, dialled, ports };
}

/**
 * A suite as Debian's mirrors have it. Release lists the uncompressed list, which is not there. The compressed one is
 * there by its hash, and under its name is one from the next update.
 */
export function debianSuite(folder: string, architecture: string, packages: Record<string, string>): Pages {
  const [, archive] = folder.split('/');
  const pool = archive === 'debian-security' ? 'pool/updates/main' : 'pool/main';
  const list = Object.entries(packages)
    .map(
      ([name, deb]) =>
        `Package: ${name}\nVersion: 1\nArchitecture: all\nFilename: ${pool}/${name}.deb\nSize: ${deb.length}\nSHA256: ${sha256(deb)}\n`,
    )
    .join('\n');
  const compressed = execFileSync('xz', { input: list });
  const binary = `main/binary-${architecture}`;
  const entries = [
    ` ${sha256(list)}   ${list.length} ${binary}/Packages`,
    ` ${sha256(compressed)}    ${compressed.length} ${binary}/Packages.xz`,
  ];
  return {
    [`${folder}/Release`]: `Origin: Debian\nAcquire-By-Hash: yes\nSHA256:\n${entries.join('\n')}\n`,
    [`${folder}/${binary}/by-hash/SHA256/${sha256(compressed)}`]: compressed,
    [`${folder}/${binary}/Packages.xz`]: 'of the next update',
    ...Object.fromEntries(Object.entries(packages).map(([name, deb]) => [`/${archive}/${pool}/${name}.deb`, deb])),
  };
}

/** A registry that wants a token even for a public image, and keeps its layers on another host, as most do. */
export function publicRegistry(host: string, repository: string, layer: Buffer): Record<string, Pages> {
  const config = JSON.stringify({ os: 'linux', rootfs: { type: 'layers', diff_ids: [digestOf(layer)] } });
  const describe = (kind: string, bytes) => ({
    mediaType: `application/vnd.oci.image.${kind}`,
    digest: digestOf(bytes),
    size: bytes.length,
  });
  const manifest = JSON.stringify({
    schemaVersion: 2,
    config: describe('config.v1+json', config),
    layers: [describe('layer.v1.tar', layer)],
  });
  const guarded =
    (answer: RequestListener): RequestListener =>
    (request, response) => {
      if (request.headers.authorization === 'Bearer anyone') answer(request, response);
      else
        response.writeHead(401, { 'www-authenticate': `Bearer realm="https://${host}/token",service="${host}"` }).end();
    };
  const manifestPage = guarded((_, response) =>
    response.setHeader('docker-content-digest', digestOf(manifest)).end(manifest),
  );
  const blobs = [config, layer].map((bytes) => [digestOf(bytes), bytes] as const);
  const redirect = (digest: string) =>
    guarded((_, response) => response.writeHead(307, { location: `https://layers.example/${digest}?signed=1` }).end());
  return {
    [host]: {
      '/token': '{"token":"anyone"}',
      [`/v2/${repository}/manifests/latest`]: manifestPage,
      [`/v2/${repository}/manifests/${digestOf(manifest)}`]: manifestPage,
      ...Object.fromEntries(blobs.map(([digest]) => [`/v2/${repository}/blobs/${digest}`, redirect(digest)])),
    },
    'layers.example': Object.fromEntries(blobs.map(([digest, bytes]) => [`/${digest}`, bytes])),
  };
}

/** Pins in memory. `recording` pins what a gateway serves, and `pins` serves that again. */
export function pinsInMemory() {
  const kept = new Map();
  const blobs = () => [...kept.values()].map(({ blob }) => blob);
  const pins = {
    find: async (key: string) => kept.get(key),
    blob: async (digest: string) => blobs().find((blob) => blob.digest === digest),
    digests: async () => blobs().map(({ digest }) => digest),
  };
  return { pins, recording: { ...pins, keep: async (key: string, answer) => void kept.set(key, answer) } };
}
