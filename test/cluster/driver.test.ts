import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { totalmem } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { acceptsAnonymousClients } from '../../apps/server/src/runtime/engine/endpoint.ts';
import { CONTRACT_LIMITS, testDriver } from '../support/driver-contract.ts';
import { freshSandbox, openTestHost } from '../support/host.ts';
import { dockerOn, endpointOf, engineOn, NODES, SWARM_FLAGS, TLS } from './nodes.ts';

let host;
beforeAll(async () => void (host = await openTestHost({ ...CONTRACT_LIMITS, ...SWARM_FLAGS })));
afterAll(() => host.engine.release());

testDriver(
  () => host,
  (sandbox) => engineOn(sandbox.host.name),
);

test('sandboxes are placed by their reservations, and one that fits nowhere waits for room', async () => {
  // Each node sees the whole machine's memory, so it has room for one of these.
  const greedy = await openTestHost({ ...SWARM_FLAGS, swarmReserveMb: Math.round((0.6 * totalmem()) / 2 ** 20) });
  onTestFinished(() => greedy.engine.release());
  const fresh = async () => (await freshSandbox(greedy, onTestFinished)).sandbox;
  const placed = await Promise.all(NODES.map(fresh));
  expect(placed.map((sandbox) => sandbox.host.name).sort()).toEqual(NODES);

  const waiting = fresh();
  await expect
    .poll(async () => (await greedy.driver.list()).map(({ running }) => running).sort())
    .toEqual([false, true, true, true]);
  expect(greedy.hasMemoryRoom()).toBe(false);
  await greedy.driver.destroy(placed[1].id);
  expect((await waiting).host.name).toBe(placed[1].host.name);
});

test('a sandbox cannot be woken while its node is drained, and can afterwards', async () => {
  const { sandbox, bash } = await freshSandbox(host, onTestFinished);
  await bash('echo kept >/note');
  await host.driver.keepDisk(sandbox.id, '');
  onTestFinished(() => host.driver.removeSleeping(sandbox.id));
  await host.driver.destroy(sandbox.id);
  const setAvailability = (to: string) =>
    dockerOn('node-1', ['node', 'update', '--availability', to, sandbox.host.name]);
  const wake = () => freshSandbox(host, onTestFinished, undefined, sandbox.id);

  setAvailability('drain');
  await expect(wake().finally(() => setAvailability('active'))).rejects.toThrow('taken out of service');
  expect(await (await wake()).bash('cat /note')).toBe('kept');
});

test('an engine that lets in clients with no certificate is recognised', async () => {
  const [cert, key] = ['node.pem', 'node-key.pem'].map((name) => readFileSync(join(TLS, name)));
  const careless = createServer({ cert, key }, (_request, response) => response.end('OK')).listen(0, '127.0.0.1');
  onTestFinished(() => void careless.close());
  await once(careless, 'listening');
  expect(await acceptsAnonymousClients({ host: `tcp://127.0.0.1:${careless.address().port}`, tlsFolder: TLS })).toBe(
    true,
  );
  expect(await acceptsAnonymousClients(endpointOf('node-1'))).toBe(false);
});
