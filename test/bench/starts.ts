import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, mkdtempSync, openSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '../../apps/server/src/common/settings/schema.ts';
import { clientEnvironment } from '../../apps/server/src/runtime/engine/endpoint.ts';
import { DockerDriver } from '../../apps/server/src/runtime/hosts/docker/docker-driver.ts';
import type { SandboxHost } from '../../apps/server/src/runtime/hosts/host.ts';
import { withSandbox } from '../../apps/server/src/runtime/hosts/reaper.ts';
import { exportImages } from '../../apps/server/src/runtime/images/build.ts';
import { Page, Shell, SOLUTION, withServer } from './client.ts';
import { repeat, say, timed } from './measure.ts';

// All that the benchmark's lesson uses.
const LESSON_IMAGES = ['nginx'];
// For the pool to fill up again, and the machine to be calm.
const REST_MS = 4000;

export async function containerOf({ images: { docker } }: SandboxHost, sandboxId: string) {
  const [{ Id }] = await docker.listContainers({ filters: { label: [`dev.slipway.sandbox=${sandboxId}`] } });
  return docker.getContainer(Id).inspect();
}

/** The blocks that a sandbox has to itself on the host: its container's layer, and the volumes that it can write. */
async function diskMbOf(host: SandboxHost, sandboxId: string) {
  const { GraphDriver, Mounts } = await containerOf(host, sandboxId);
  // Twice: a sandbox's own file system writes to a file on the host's.
  for (let count = 0; count < 2; count++) execFileSync('sync');
  const folders = [GraphDriver.Data.UpperDir, ...Mounts.filter(({ RW }) => RW).map(({ Source }) => Source)];
  return (
    parseInt(
      execFileSync('du', ['-skc', ...folders], { encoding: 'utf8' })
        .trim()
        .split('\n')
        .at(-1)!,
    ) / 1024
  );
}

async function saveImages({ images }: SandboxHost, file: string) {
  const tags = images.catalogue.full.images.filter(({ name }) => LESSON_IMAGES.includes(name)).map(({ tag }) => tag);
  await pipeline(await exportImages(images.docker, tags, new AbortController().signal), createWriteStream(file));
  return statSync(file).size / 1e6;
}

/** A nested engine with nothing shared, under the same limits, which is then handed the lesson's images with `docker load`. */
export async function usualWay(host: SandboxHost, settings: Settings) {
  say('Starting sandboxes the usual way');
  const { docker, catalogue } = host.images;
  const folder = mkdtempSync(join(tmpdir(), 'slipway-bench-'));
  const file = join(folder, 'images.tar');
  const client = { program: host.engine.client, environment: clientEnvironment(host.engine.endpoint) };
  const { CgroupVersion } = await docker.info();

  async function startOne(index: number) {
    const volume = `slipway-bench-${process.pid}-${index}`;
    const driver = new DockerDriver({
      ...{ docker, client, instanceId: 'bench', image: catalogue.sandbox.tag, cgroupVersion: CgroupVersion },
      ...{ layerStore: { volume, use: 'fill' }, loopDevices: false, runtime: undefined },
      limits: {
        memoryMb: settings.sandboxMemoryMb,
        cpus: settings.sandboxCpus,
        processes: settings.sandboxProcesses,
        diskMb: 0,
      },
    });
    await sleep(REST_MS);
    const start = performance.now();
    return withSandbox(driver, { signal: new AbortController().signal, seconds: 600 }, async (sandbox) => {
      const args = ['exec', '-i', `slipway-bench-${sandbox.id}`, '/opt/slipway/enter', 'docker', 'load', '-q'];
      const loading = spawn(client.program, args, {
        env: client.environment,
        stdio: [openSync(file, 'r'), 'ignore', 'inherit'],
      });
      if ((await once(loading, 'close'))[0] !== 0) throw new Error('docker load failed');
      const terminal = sandbox.openTerminal({ cols: 100, rows: 24 });
      const shell = new Shell(() => undefined);
      terminal.onOutput((bytes) => shell.print(bytes.toString()));
      await shell.shows('$');
      const ms = performance.now() - start;
      await terminal.close();
      return { ms, diskMb: await diskMbOf(host, sandbox.id) };
    }).finally(() => docker.getVolume(volume).remove());
  }

  try {
    return { imagesMb: await saveImages(host, file), runs: await repeat(3, startOne) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function ourWay(host: SandboxHost, warm: number) {
  say(`Opening a lesson with ${warm} sandboxes in the pool`);
  return withServer(['--warm-sandboxes', String(warm)], ({ url }) =>
    repeat(warm > 0 ? 7 : 5, async () => {
      const page = await new Page(url).arrive();
      await sleep(warm > 0 ? REST_MS : 1000);
      const ms = await timed(() => page.open());
      const diskMb = await diskMbOf(host, page.state.id);
      await page.leave();
      return { ms, diskMb };
    }),
  );
}

/** From asking for a lesson to a prompt, in a sandbox that has slept with this many containers running. */
export function wakes(containers: number) {
  say(`Waking a sandbox with ${containers} running containers`);
  return withServer(['--warm-sandboxes', '0'], async ({ url }) => {
    const page = await (await new Page(url).arrive()).open();
    await repeat(containers, (index) => page.shell.run(index === 0 ? SOLUTION : 'docker run -d nginx'));
    const runs = await repeat(5, async () => {
      await page.pause();
      await sleep(1000);
      return { ms: await timed(() => page.open()) };
    });
    await page.leave();
    return runs;
  });
}
