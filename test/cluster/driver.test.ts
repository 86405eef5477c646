import { afterAll, beforeAll } from 'vitest';
import { CONTRACT_LIMITS, testDriver } from '../support/driver-contract.ts';
import { openTestHost } from '../support/host.ts';
import { engineOn, SWARM_FLAGS } from './nodes.ts';

let host;
beforeAll(async () => void (host = await openTestHost({ ...CONTRACT_LIMITS, ...SWARM_FLAGS })));
afterAll(() => host.engine.release());

testDriver(
  () => host,
  (sandbox) => engineOn(sandbox.host.name),
);
