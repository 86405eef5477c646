import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { withGateway } from '../../apps/server/src/runtime/gateway/with-gateway.ts';
import { freshSandbox } from '../support/host.ts';
import { median, repeat, say } from './measure.ts';

const FILE_MB = 200;
const RUNS = 5;
const CURL = ['-fsS', '--noproxy', '*', '-o', '/dev/null', '-w', '%{speed_download}'];

/** The speed of curl for a large file: in a sandbox through the gateway, and on the host from the same upstream. */
export async function gatewaySpeeds(bare, settings) {
  say('Downloading through the gateway');
  const content = randomBytes(FILE_MB * 1e6);
  const upstream = createServer((_, response) => response.end(content)).listen(0, '127.0.0.1');
  await once(upstream, 'listening');
  const url = `http://127.0.0.1:${upstream.address().port}`;
  const cacheDir = mkdtempSync(join(tmpdir(), 'slipway-bench-'));
  const engine = { ...bare.engine, release: async () => undefined };
  const host = withGateway(
    { ...bare, engine },
    { ...settings, network: 'registries', upstreamApt: url, cacheDir },
    say,
  );
  let destroy;
  try {
    const { bash } = await freshSandbox(host, (cleanUp) => (destroy = cleanUp));
    const inSandbox = (name: number) =>
      bash(`curl '${CURL.join("' '")}' gateway.slipway.internal/apt/debian/pool/main/${name}.deb`);
    const onHost = async () => (await promisify(execFile)('curl', [...CURL, url])).stdout;
    const speedOf = async (download) => median((await repeat(RUNS, download)).map(Number)) / 1e6;
    return { direct: await speedOf(onHost), first: await speedOf(inSandbox), cached: await speedOf(inSandbox) };
  } finally {
    await destroy?.();
    await host.engine.release();
    upstream.close().closeAllConnections();
    rmSync(cacheDir, { recursive: true });
  }
}
