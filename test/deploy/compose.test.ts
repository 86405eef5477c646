import { cpSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { beforeAll, expect, inject, test } from 'vitest';
import { awaitPrompt, button, newPage, openTool, run, screenshot, statusText, textOf } from '../support/browser.ts';
import {
  buildDeployImages,
  command,
  makeSiteCertificate,
  PROXY_IMAGE,
  SERVER_IMAGE,
} from '../support/deploy-images.ts';
import { tempFolder } from '../support/folders.ts';
import { freePort } from '../support/ports.ts';
import { eventually, hostDocker, ROOT } from '../support/slipway.ts';
import { PASSWORD } from '../support/teaching.ts';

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
  const page = await newPage(url, { ignoreHTTPSErrors: true });
  await page.goto(link);
  const account = page.getByRole('form', { name: 'Create an account' });
  await account.getByLabel('Name').fill('Admin');
  await account.getByLabel('Password').fill(PASSWORD);
  await button(account, 'Create account').click();
  await page.getByRole('link', { name: 'Start teaching' }).waitFor();
  expect(await page.context().cookies()).toMatchObject([{ secure: true }]);

  await page.goto('/learn/publish-a-port');
  await awaitPrompt(page);
  await run(page, 'docker run -d --name web -p 8080:80 nginx');
  await expect.poll(() => statusText(page)).toBe('Exercise complete');
  await openTool(page, 'Preview');
  await button(page, /^Port 8080/).click();
  await textOf(page.frameLocator('iframe').locator('body')).toContain('nginx');
  expect(page.frames()[1].url()).toMatch(new RegExp(`^https://\\w+\\.preview\\.${DOMAIN}`));
  await screenshot(page, 'behind-the-proxy');

  const logs = stripVTControlCharacters(await compose('logs', '--no-log-prefix', 'slipway'));
  expect(logs.split('\n').map((line) => JSON.parse(line))).toContainEqual(
    expect.objectContaining({ event: 'sandbox-started' }),
  );
  expect(logs).not.toContain(link.split('/').at(-1));

  await compose('up', '--detach', '--no-build', '--force-recreate', 'slipway');
  await textOf(page.getByRole('region', { name: 'Terminal', exact: true })).toContain('The server restarted');
  await awaitPrompt(page);
  await run(page, 'curl -fs localhost:8080 >/dev/null');
});
