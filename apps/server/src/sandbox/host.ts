import { clientEnvironment, connect } from '../engine/endpoint.ts';
import { acquireHostEngine, type HostEngine } from '../engine/host-engine.ts';
import { readCatalogue } from '../engine/images/catalogue.ts';
import { ensureImages, type WithStoreFiller } from '../engine/images/ensure-images.ts';
import type { Stock } from '../engine/images/stock.ts';
import type { Setup } from '../engine/setup.ts';
import { suitableTraits } from '../engine/traits.ts';
import { messageOf, SlipwayError } from '../errors.ts';
import type { Settings } from '../settings/schema.ts';
import { leastFreeMb } from './disk.ts';
import { DockerDriver } from './docker/docker-driver.ts';
import type { SandboxDriver } from './driver.ts';
import { isAbandonedByCommand, reap, withSandbox } from './reaper.ts';

/** An engine with Slipway's images on it, ready to start sandboxes. */
export interface SandboxHost {
  engine: HostEngine;
  driver: SandboxDriver;
  stock: Stock;
  /** Whether the engine's disk and the data folder's have room for another learner. */
  hasDiskRoom(): Promise<boolean>;
}

const FILLER_SECONDS = 3600;

/** Finds or starts the engine and builds what it lacks. The caller releases `engine` when it is done. */
export async function openSandboxHost(
  settings: Settings,
  instanceId: string,
  setup: Setup,
  role: 'server' | 'command',
): Promise<SandboxHost> {
  const engine = await acquireHostEngine(settings, setup, role === 'server' ? instanceId : undefined);
  try {
    const docker = connect(engine.endpoint);
    const { DockerRootDir, CgroupVersion } = await suitableTraits(docker, engine.endpoint.host);
    const catalogue = await readCatalogue();
    const driverThatWill = (use: 'read' | 'fill'): SandboxDriver =>
      new DockerDriver({
        docker,
        instanceId,
        cgroupVersion: CgroupVersion,
        client: { program: engine.client, environment: clientEnvironment(engine.endpoint) },
        image: catalogue.sandbox.tag,
        layerStore: { volume: catalogue.layerStore, use },
        limits: {
          memoryMb: settings.sandboxMemoryMb,
          cpus: settings.sandboxCpus,
          processes: settings.sandboxProcesses,
        },
      });
    const driver = driverThatWill('read');
    const withStoreFiller: WithStoreFiller = (work) =>
      withSandbox(driverThatWill('fill'), { signal: setup.signal, seconds: FILLER_SECONDS }, work);

    await reap(driver, isAbandonedByCommand);
    await ensureImages(docker, catalogue, settings.cacheDir, withStoreFiller, setup);
    const folders = [settings.dataDir, ...(engine.endpoint.host.startsWith('unix:') ? [DockerRootDir] : [])];
    const tagOf = (name: string): Promise<string> => {
      const build = catalogue.course.find((candidate) => candidate.name === name);
      return build ? Promise.resolve(build.tag) : Promise.reject(new SlipwayError(`The course has no ${name} image.`));
    };
    const stock: Stock = {
      docker,
      tagsOf: (name) => (catalogue.course.some((build) => build.name === name) ? ['latest'] : []),
      image: tagOf,
      packages: () => tagOf('packages'),
    };
    return { engine, driver, stock, hasDiskRoom: async () => (await leastFreeMb(folders)) >= settings.minFreeDiskMb };
  } catch (error) {
    await engine.release();
    if (error instanceof SlipwayError || setup.signal.aborted) throw error;
    throw new SlipwayError(
      `The Docker engine at ${engine.endpoint.host} failed during set-up: ${messageOf(error)}. Start again to resume.`,
    );
  }
}
