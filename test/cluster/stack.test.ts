import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFailed, test } from 'vitest';
import { exportImages, follow } from '../../apps/server/src/runtime/images/build.ts';
import { readCatalogue } from '../../apps/server/src/runtime/images/catalogue.ts';
import { screenshot } from '../support/browser.ts';
import { makeSiteCertificate, PROXY_IMAGE, SERVER_IMAGE } from '../support/deploy-images.ts';
import { tempFolder } from '../support/folders.ts';
import { finishOverHttps } from '../support/over-https.ts';
import { startBalancer } from '../support/servers.ts';
import { eventually, ROOT } from '../support/slipway.ts';
import { addressOf, dockerOn, engineOn, SWARM_FLAGS, TLS } from './nodes.ts';

const DOMAIN = 'learn.class.test';
const SERVER_NODES = ['node-1', 'node-2'];
const docker = (args: string, options?: object) => dockerOn('node-1', args.split(' '), options);
const serverOn = (node: string) => dockerOn(node, ['ps', '-q', '-f', 'name=slipway_slipway', '-f', 'health=healthy']);

/** Encrypted overlays need IPsec, which not every kernel has. */
function hasIpsec() {
  const state = 'src 192.0.2.1 dst 192.0.2.2 proto esp spi 1 aead rfc4106(gcm(aes)) 12345678901234567890 128';
  try {
    execFileSync('unshare', ['--net', 'ip', 'xfrm', 'state', 'add', ...state.split(' ')], { stdio: 'ignore' });
    return true;
  } catch {
    console.log('This kernel has no IPsec, so the overlay is not encrypted.');
    return false;
  }
}

beforeAll(async () => {
  const stack = readFileSync(join(ROOT, 'infra/stack.yaml'), 'utf8');
  const infra = tempFolder({
    'stack.yaml': hasIpsec() ? stack : stack.replace(/.*encrypted.*/, ''),
    'secrets/database-password': 'hunter2',
    'secrets/slipway.yaml': `databaseUrl: postgres://slipway:hunter2@postgres/slipway\nswarm: ${SWARM_FLAGS.swarm}\nnetwork: offline\n`,
  });
  cpSync(join(ROOT, 'infra/stack.Caddyfile'), join(infra, 'stack.Caddyfile'));
  for (const name of ['ca.pem', 'cert.pem', 'key.pem']) cpSync(join(TLS, name), join(infra, 'secrets', name));
  await makeSiteCertificate(infra, DOMAIN);

  const archive = await exportImages(engineOn('node-1'), [SERVER_IMAGE, PROXY_IMAGE], new AbortController().signal);
  await follow(await engineOn('node-2').loadImage(archive), 'Copying the images');
  for (const node of SERVER_NODES) docker(`node update --label-add slipway.server=true ${node}`);
  docker('node update --label-add slipway.database=true node-1');
  // By id, so that Swarm does not try to pull them. The course's PostgreSQL stands in for the official one.
  const idOf = (tag: string) => docker(`image inspect --format {{.Id}} ${tag}`);
  const postgres = (await readCatalogue('course')).full.images.find(({ name }) => name === 'postgres')!.tag;
  const env = {
    DOMAIN,
    SLIPWAY_IMAGE: idOf(SERVER_IMAGE),
    PROXY_IMAGE: idOf(PROXY_IMAGE),
    POSTGRES_IMAGE: idOf(postgres),
  };
  docker('stack deploy --detach --resolve-image never --compose-file stack.yaml slipway', { cwd: infra, env });

  const balancer = await startBalancer(
    SERVER_NODES.map((node) => ({ host: addressOf(node), port: 443 })),
    443,
  );
  return async () => {
    balancer.close();
    docker('stack rm slipway');
    await eventually(() => {
      for (const node of SERVER_NODES) expect(dockerOn(node, ['ps', '-q', '-f', 'name=slipway_'])).toBe('');
    });
    for (const { ID } of await engineOn('node-1').listServices()) await engineOn('node-1').getService(ID).remove();
  };
});

test('on the stack, a learner finishes an exercise over HTTPS, and keeps their sandbox through a rolling upgrade', async () => {
  onTestFailed(() => console.error(docker('stack ps --no-trunc slipway')));
  const link = await eventually(() => {
    const [, last] = SERVER_NODES.map((node) => serverOn(node) || expect.fail(`${node} has no healthy server`));
    return dockerOn('node-2', ['exec', last, 'cat', '/data/admin-link.txt']);
  }, 300_000);
  expect(new URL(link).origin).toBe(`https://${DOMAIN}`);
  const { page, expectSameSandbox } = await finishOverHttps(link);
  await screenshot(page, 'on-the-stack');
  const hosts = () => page.evaluate(async () => (await fetch('/api/admin/hosts')).json());
  const before = await hosts();
  expect(before.servers).toHaveLength(2);

  docker('service update --detach --no-resolve-image --force slipway_slipway');
  const newest = Math.max(...before.servers.map(({ id }) => id));
  await eventually(async () => {
    const { servers, sandboxes } = await hosts();
    expect(servers.map(({ id }) => id > newest)).toEqual([true, true]);
    expect(sandboxes).toMatchObject([{ id: before.sandboxes[0].id }]);
  }, 300_000);
  await expectSameSandbox();
});
