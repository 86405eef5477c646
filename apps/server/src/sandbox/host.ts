import { freemem, totalmem } from 'node:os';
import { clientEnvironment, connect } from '../engine/endpoint.ts';
import { acquireHostEngine, type HostEngine } from '../engine/host-engine.ts';
import { readCatalogue } from '../engine/images/catalogue.ts';
import { COURSE_IMAGES } from '../engine/images/course-images.ts';
import { ImageLibrary } from '../engine/images/library.ts';
import type { Stock } from '../engine/images/stock.ts';
import type { Setup } from '../engine/setup.ts';
import { suitableTraits } from '../engine/traits.ts';
import { messageOf, SlipwayError } from '../errors.ts';
import type { Settings } from '../settings/schema.ts';
import { leastFreeMb } from './disk.ts';
import { DockerDriver, type DockerDriverOptions } from './docker/docker-driver.ts';
import type { SandboxDriver } from './driver.ts';
import { isAbandonedByCommand, reap, withSandbox } from './reaper.ts';

/** An engine with Slipway's images on it, ready to start sandboxes. */
export interface SandboxHost {
  /** As its engine calls it. */
  name: string;
  engine: HostEngine;
  driver: SandboxDriver;
  stock: Stock;
  images: ImageLibrary;
  /** Builds these course images if need be, with progress. Sandboxes that `driver` makes afterwards have them. */
  provide(names: readonly string[]): Promise<void>;
  /** Whether the engine's disk and the data folder's have room for another learner. */
  hasDiskRoom(): Promise<boolean>;
  /** The same for memory, where the engine runs on this machine's own kernel. */
  hasMemoryRoom(): boolean;
  /** What is left for more sandboxes. A figure that cannot be had from here is Infinity. */
  headroom(): Promise<{ memoryMb: number; diskMb: number }>;
}

const FILLER_SECONDS = 3600;

/** Finds or starts the engine and builds what it lacks. The caller releases `engine` when it is done. */
export async function openSandboxHost(
  settings: Settings,
  instanceId: string,
  setup: Setup,
  role: 'server' | 'command',
  courseImages = COURSE_IMAGES,
): Promise<SandboxHost> {
  const engine = await acquireHostEngine(settings, setup, role === 'server' ? instanceId : undefined);
  try {
    const docker = connect(engine.endpoint);
    const { Name, DockerRootDir, CgroupVersion, MemTotal, Runtimes } = await suitableTraits(
      docker,
      engine.endpoint.host,
    );
    const { sandboxRuntime: runtime } = settings;
    if (runtime !== undefined && !(runtime in Runtimes))
      throw new SlipwayError(
        `The engine has no runtime \`${runtime}\`. It has: ${Object.keys(Runtimes).join(', ')}.`,
        'invalid',
      );
    const catalogue = await readCatalogue(settings.images, courseImages);
    const optionsFor = (layerStore: DockerDriverOptions['layerStore']): DockerDriverOptions => ({
      docker,
      instanceId,
      cgroupVersion: CgroupVersion,
      loopDevices: settings.diskCap === 'auto',
      runtime,
      client: { program: engine.client, environment: clientEnvironment(engine.endpoint) },
      image: catalogue.sandbox.tag,
      layerStore,
      limits: {
        memoryMb: settings.sandboxMemoryMb,
        cpus: settings.sandboxCpus,
        processes: settings.sandboxProcesses,
        diskMb: settings.sandboxDiskMb,
      },
    });
    const images = new ImageLibrary({ docker, cacheDir: settings.cacheDir }, catalogue, (volume, signal, work) =>
      withSandbox(new DockerDriver(optionsFor({ volume, use: 'fill' })), { signal, seconds: FILLER_SECONDS }, work),
    );
    const driver = new DockerDriver(
      optionsFor({
        use: 'read',
        // Read for each new sandbox, since it changes when the heavy images are ready.
        get volume(): string {
          return images.volume;
        },
      }),
    );

    await reap(driver, isAbandonedByCommand);
    await images.open(setup);
    const folders = [settings.dataDir, ...(engine.endpoint.host.startsWith('unix:') ? [DockerRootDir] : [])];
    const sameMachine = MemTotal === totalmem();
    return {
      name: Name,
      engine,
      driver,
      images,
      stock: images.stock(setup),
      provide: (names) => images.provide(names, setup),
      hasDiskRoom: async () => (await leastFreeMb(folders)) >= settings.minFreeDiskMb,
      hasMemoryRoom: () => !sameMachine || freemem() / 1024 / 1024 >= settings.minFreeMemoryMb,
      headroom: async () => ({
        // Of an engine in a virtual machine or on another host, only the whole is known.
        memoryMb: (sameMachine ? freemem() : MemTotal) / 1024 / 1024 - settings.minFreeMemoryMb,
        diskMb: (await leastFreeMb(folders)) - settings.minFreeDiskMb,
      }),
    };
  } catch (error) {
    await engine.release();
    if (error instanceof SlipwayError || setup.signal.aborted) throw error;
    throw new SlipwayError(
      `The Docker engine at ${engine.endpoint.host} failed during set-up: ${messageOf(error)}. Start again to resume.`,
    );
  }
}
