import pLimit from 'p-limit';
import { expect, onTestFinished, test } from 'vitest';
import { loadSettings } from '../../apps/server/src/common/settings/load.ts';
import { serviceFor } from '../../apps/server/src/runtime/hosts/swarm/service.ts';
import { SwarmDriver } from '../../apps/server/src/runtime/hosts/swarm/swarm-driver.ts';
import { Swarm } from '../../apps/server/src/runtime/hosts/swarm/swarm.ts';
import { newSandboxId } from '../../apps/server/src/runtime/sandbox/driver.ts';
import { median, repeat, timed } from '../bench/measure.ts';
import { engineOn, SWARM_FLAGS } from './nodes.ts';

// No node has this label, so the services cost only what the managers and a server spend on them.
const ORDER = { imageId: `sha256:${'0'.repeat(64)}`, volume: 'none', label: 'nowhere', avoidIds: [] };
const OPTIONS = {
  instanceId: 'listing',
  reserveMb: 200,
  loopDevices: true,
  limits: { memoryMb: 1024, cpus: 1, processes: 1024, diskMb: 5120 },
};

test('a thousand sandboxes are all listed, and what that costs is reported', async () => {
  const manager = engineOn('node-1');
  const driver = new SwarmDriver(new Swarm(await loadSettings(SWARM_FLAGS), 'docker'), () => ORDER, OPTIONS);
  const inTurn = pLimit(8);
  const ids: string[] = [];
  onTestFinished(async () => {
    await Promise.all(ids.map((id) => inTurn(() => driver.destroy(id))));
    await expect.poll(() => manager.listTasks({ filters: { label: ['dev.slipway.instance=listing'] } })).toEqual([]);
  }, 300_000);

  for (const size of [250, 1000]) {
    const more = Array.from({ length: size - ids.length }, newSandboxId);
    ids.push(...more);
    const specs = more.map((id) => serviceFor({ id, holder: 'test', backstopSeconds: 60 }, ORDER, OPTIONS));
    await Promise.all(specs.map((spec) => inTurn(() => manager.createService({}, spec))));
    await expect.poll(() => driver.list().then(() => driver.distribution.unplaced), { interval: 1000 }).toBe(size);
    expect((await driver.list()).map(({ id }) => id).sort()).toEqual(ids.toSorted());

    const before = process.cpuUsage();
    const times = await repeat(7, () => timed(() => driver.list()));
    const { user, system } = process.cpuUsage(before);
    const megabytes = JSON.stringify([await manager.listServices(), await manager.listTasks()]).length / 1e6;
    console.log(
      `Listing ${size}: ${megabytes.toFixed(1)} MB, ${median(times).toFixed(0)} ms, and ${((user + system) / 7000).toFixed(0)} ms of the server's CPU`,
    );
  }
});
