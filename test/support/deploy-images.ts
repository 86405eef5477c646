import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { clientEnvironment, type Endpoint } from '../../apps/server/src/runtime/engine/endpoint.ts';
import { BASE_IMAGE } from '../../apps/server/src/runtime/images/base-image.ts';

const ROOT = join(import.meta.dirname, '../..');

export const SERVER_IMAGE = 'slipway-test/server';
export const PROXY_IMAGE = 'slipway-test/proxy';

export async function command(endpoint: Endpoint, program: string, ...args: string[]) {
  const options = { env: clientEnvironment(endpoint), maxBuffer: 64 * 1024 * 1024 };
  const { stdout } = await promisify(execFile)(program, args, options).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout.slice(-3000)}`);
  });
  return stdout.trim();
}

/** Slipway's image and a proxy's. Their base has this machine's Node.js, with its way to the npm registry. */
export async function buildDeployImages({ endpoint, client }: { endpoint: Endpoint; client: string }) {
  const build = (tag: string, base: string, ...args: string[]) =>
    command(endpoint, client, 'build', '--network=host', `--build-arg=BASE=${base}`, `--tag=${tag}`, ...args);
  const prefix = dirname(dirname(realpathSync(process.execPath)));
  const authorities = process.env.NODE_EXTRA_CA_CERTS;
  const context = mkdtempSync(join(tmpdir(), 'slipway-test-'));
  try {
    cpSync(join(import.meta.dirname, 'stand-ins.Dockerfile'), join(context, 'Dockerfile'));
    writeFileSync(join(context, 'npmrc'), `registry=${await command(endpoint, 'npm', 'config', 'get', 'registry')}\n`);
    mkdirSync(join(context, 'node/etc'), { recursive: true });
    writeFileSync(join(context, 'node/etc/authorities.pem'), authorities ? readFileSync(authorities) : '');
    for (const part of ['bin/node', 'include/node', 'lib/node_modules/npm'])
      cpSync(join(prefix, part), join(context, 'node', part), { recursive: true, verbatimSymlinks: true });
    await build(PROXY_IMAGE, BASE_IMAGE, '--target=proxy', context);
    await build('slipway-test/node', BASE_IMAGE, '--target=node', context);
  } finally {
    rmSync(context, { recursive: true });
  }
  await build(SERVER_IMAGE, 'slipway-test/node', '-f', join(ROOT, 'infra/Dockerfile'), ROOT);
}

/** A certificate for a site and its previews, in infra's `tls` folder. */
export async function makeSiteCertificate(infra: string, domain: string) {
  mkdirSync(join(infra, 'tls'));
  await promisify(execFile)('openssl', [
    ...['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-days', '1', '-subj', `/CN=${domain}`],
    ...['-addext', `subjectAltName=DNS:${domain},DNS:*.preview.${domain}`],
    ...['-keyout', join(infra, 'tls/key.pem'), '-out', join(infra, 'tls/cert.pem')],
  ]);
}
