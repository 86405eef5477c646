import { cpSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { beforeAll, expect, inject, test } from 'vitest';
import { screenshot } from '../support/browser.ts';
import {
  buildDeployImages,
  command,
  makeSiteCertificate,
  PROXY_IMAGE,
  SERVER_IMAGE,
} from '../support/deploy-images.ts';
import { tempFolder } from '../support/folders.ts';
import { finishOverHttps } from '../support/over-https.ts';
import { freePort } from '../support/ports.ts';
import { eventually, hostDocker, ROOT } from '../support/slipway.ts';

const DOMAIN = 'learn.class.test';
const socket = inject('endpoint').host.replace('unix://', '');
const infra = tempFolder();
let url: string;

const docker = (...args: string[]) => command(inject('endpoint'), inject('client'), ...args);

const compose = (...args: string[]) =>
  docker(
    ...[
      'run',
      '--rm',
      '--network',
      'none',
      '-v',
      `${socket}:/var/run/docker.sock`,
      '-v',
      `${infra}:${infra}`,
      '-w',
      infra,
    ],
    ...[PROXY_IMAGE, 'docker', 'compose', '--project-name', 'slipway-test', ...args],
  );

beforeAll(async () => {
  await buildDeployImages({ endpoint: inject('endpoint'), client: inject('client') });
  for (const name of ['compose.yaml', 'Caddyfile']) cpSync(join(ROOT, 'infra', name), join(infra, name));
  await makeSiteCertificate(infra, DOMAIN);
  const settings = {
    DOMAIN,
    DOCKER_GID: statSync(socket).gid,
    DOCKER_SOCKET: socket,
    BIND_ADDRESS: '127.0.0.1',
    HTTP_PORT: await freePort(),
    HTTPS_PORT: await freePort(),
    SLIPWAY_PORT: await freePort(),
    SLIPWAY_IMAGE: SERVER_IMAGE,
    PROXY_IMAGE,
    SLIPWAY_NETWORK: 'offline',
  };
  writeFileSync(
    join(infra, '.env'),
    Object.entries(settings)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(''),
  );
  url = `https://${DOMAIN}:${settings.HTTPS_PORT}`;

  async function stop() {
    const identity = await compose('exec', '-T', 'slipway', 'cat', '/data/instance.json').catch(() => '{}');
    await compose('down', '--volumes');
    const filters = { label: [`dev.slipway.instance=${JSON.parse(identity).id}`] };
    for (const { Id } of await hostDocker().listContainers({ all: true, filters }))
      await hostDocker().getContainer(Id).remove({ force: true, v: true });
  }
  try {
    await compose('up', '--detach', '--no-build');
    await eventually(async () =>
      expect((await fetch(`http://127.0.0.1:${settings.SLIPWAY_PORT}/readyz`)).status).toBe(200),
    );
  } catch (error) {
    console.error(await compose('logs'));
    await stop();
    throw error;
  }
  return stop;
});

test('behind the proxy, a learner finishes an exercise over HTTPS, and an upgrade keeps their sandbox', async () => {
  const link = await compose('exec', '-T', 'slipway', 'cat', '/data/admin-link.txt');
  expect(new URL(link).origin).toBe(url);
  const { page, expectSameSandbox } = await finishOverHttps(link);
  await screenshot(page, 'behind-the-proxy');

  const logs = stripVTControlCharacters(await compose('logs', '--no-log-prefix', 'slipway'));
  expect(logs.split('\n').map((line) => JSON.parse(line))).toContainEqual(
    expect.objectContaining({ event: 'sandbox-started' }),
  );
  expect(logs).not.toContain(link.split('/').at(-1));

  await compose('up', '--detach', '--no-build', '--force-recreate', 'slipway');
  await expectSameSandbox();
});
