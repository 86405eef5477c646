import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rm, stat, utimes } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { userFolder } from '../../apps/server/src/common/settings/schema.ts';
import { debianMirror } from '../../apps/server/src/runtime/engine/distribution.ts';

const FOLDER = join(userFolder('XDG_CACHE_HOME', '.cache'), 'test-downloads');
const KEEP_MS = 30 * 24 * 3600 * 1000;
// In a Debian archive, a package or an index with such a name never changes.
const UNCHANGING = /\.deb$|\/by-hash\//;

async function obtain(url: URL): Promise<{ status: number; body: Buffer }> {
  const file = join(FOLDER, basename(url.pathname));
  if (existsSync(file)) {
    await utimes(file, new Date(), new Date());
    return { status: 200, body: await readFile(file) };
  }
  const response = await fetch(url);
  const body = Buffer.from(await response.arrayBuffer());
  if (response.ok && UNCHANGING.test(url.pathname)) await writeFileAtomic(file, body);
  return { status: response.status, body };
}

/**
 * A proxy for apt, on loopback, that keeps what it downloads between test runs. A first run fetches some 300 MB, and
 * with this its test does not hang on how fast the mirror is today. apt still checks every signature and hash.
 */
export async function startDebianCache(): Promise<{ env: Record<string, string>; stop(): void }> {
  const mirror = await debianMirror(new AbortController().signal);
  if (!mirror?.startsWith('http:') || process.env.http_proxy) return { env: {}, stop: () => undefined };

  await mkdir(FOLDER, { recursive: true });
  for (const name of await readdir(FOLDER)) {
    if (Date.now() - (await stat(join(FOLDER, name))).mtimeMs > KEEP_MS) await rm(join(FOLDER, name));
  }
  const hosts = [new URL(mirror).host, 'security.debian.org'];
  const server = createServer(({ url = '' }, response) => {
    if (!URL.canParse(url) || !hosts.includes(new URL(url).host)) return void response.writeHead(403).end();
    obtain(new URL(url)).then(
      ({ status, body }) => response.writeHead(status, { 'content-length': body.length }).end(body),
      () => response.destroy(),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    // apt would use the first for https too, if the second were not set.
    env: { http_proxy: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, https_proxy: '' },
    stop: () => server.close().closeAllConnections(),
  };
}
