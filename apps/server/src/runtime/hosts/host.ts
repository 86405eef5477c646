import { freemem, totalmem } from 'node:os';
import type { HostStatus } from '#protocol/sandbox';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import type { Settings } from '../../common/settings/schema.ts';
import { clientEnvironment, connect } from '../engine/endpoint.ts';
import { acquireHostEngine, type HostEngine } from '../engine/host-engine.ts';
import type { Setup } from '../engine/setup.ts';
import { suitableTraits } from '../engine/traits.ts';
import { readCatalogue } from '../images/catalogue.ts';
import type { CourseAssets } from '../images/course-assets.ts';
import { COURSE_IMAGES } from '../images/course-images.ts';
import { ImageLibrary } from '../images/library.ts';
import type { SandboxDriver } from '../sandbox/driver.ts';
import { watchCpuUse } from './cpu-use.ts';
import { leastFreeMb } from './disk.ts';
import { driverOn, fillerOn } from './docker/options.ts';
import { isAbandonedByCommand, reap } from './reaper.ts';

/** One of a Swarm's nodes. */
export interface NodeReport {
  name: string;
  status: HostStatus;
  /** In sandboxes. */
  capacity: number;
  /** What is left for more, where that is known. */
  memoryMb: number | undefined;
  diskMb: number | undefined;
  shortOf: 'disk' | 'memory' | undefined;
  /** The limits that do not hold there, and how to fix that. */
  caveats: string[];
}

/** An engine, or a Swarm, with Slipway's images on it, ready to start sandboxes. */
export interface SandboxHost {
  /** As its engine calls it. */
  name: string;
  engine: HostEngine;
  driver: SandboxDriver;
  /** Only a Swarm has them. */
  nodes?: () => NodeReport[];
  assets: CourseAssets;
  images: ImageLibrary;
  /** Builds these course images if need be, with progress. Sandboxes that `driver` makes afterwards have them. */
  provide(names: readonly string[]): Promise<void>;
  /** Whether the engine's disk and the data folder's have room for another learner. */
  hasDiskRoom(): Promise<boolean>;
  /** The same for the engine's disk alone, which holds the sleeping sandboxes. */
  engineHasDiskRoom(): Promise<boolean>;
  /** The same for memory, where the engine runs on this machine's own kernel. */
  hasMemoryRoom(): boolean;
  /** Whether its CPUs have been in full use since the last call. False where that cannot be seen from here. */
  isBusy(): boolean;
  /** The memory of `headroom`, which costs nothing to read. */
  spareMemoryMb(): number;
  /** What is left for more sandboxes. A figure that cannot be had from here is Infinity. */
  headroom(): Promise<{ memoryMb: number; diskMb: number }>;
  /** Of all the machines that take sandboxes. */
  cores(): number;
}

function setUpFailure(error: unknown, what: string, { signal }: Setup): unknown {
  if (error instanceof SlipwayError || signal.aborted) return error;
  return new SlipwayError(`${what} failed during set-up: ${messageOf(error)}. Start again to resume.`);
}

/** Finds or starts the engine and builds what it lacks. The caller releases `engine` when it is done. */
export async function openSandboxHost(
  settings: Settings,
  instanceId: string,
  setup: Setup,
  role: 'server' | 'command',
  courseImages = COURSE_IMAGES,
): Promise<SandboxHost> {
  // A process id means nothing to a server that may be on another machine.
  const sweepsCommands = role === 'command' || settings.databaseUrl === undefined;
  if (settings.swarm.length > 0) {
    const { openSwarmHost } = await import('./swarm/swarm-host.ts');
    const host = await openSwarmHost(settings, instanceId, setup, role, courseImages).catch((error: unknown) => {
      throw setUpFailure(error, 'The Swarm', setup);
    });
    if (sweepsCommands) await reap(host.driver, isAbandonedByCommand);
    return host;
  }

  const engine = await acquireHostEngine(settings, setup, role === 'server' ? instanceId : undefined);
  try {
    const docker = connect(engine.endpoint);
    const { Name, DockerRootDir, CgroupVersion, MemTotal, NCPU, Runtimes } = await suitableTraits(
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
    const client = { program: engine.client, environment: clientEnvironment(engine.endpoint) };
    const engineContext = { docker, client, instanceId, image: catalogue.sandbox.tag, cgroupVersion: CgroupVersion };
    const { cacheDir, databaseUrl } = settings;
    const images = new ImageLibrary({ docker, cacheDir, databaseUrl }, catalogue, fillerOn(settings, engineContext));
    const driver = driverOn(settings, engineContext, {
      use: 'read',
      // Read for each new sandbox, since it changes when the heavy images are ready.
      get volume(): string {
        return images.volume;
      },
    });

    if (sweepsCommands) await reap(driver, isAbandonedByCommand);
    await images.open(setup);
    const engineFolders = engine.endpoint.host.startsWith('unix:') ? [DockerRootDir] : [];
    const folders = [settings.dataDir, ...engineFolders];
    const sameMachine = MemTotal === totalmem();
    // Of an engine in a virtual machine or on another host, only the whole is known.
    const spareMemoryMb = (): number => (sameMachine ? freemem() : MemTotal) / 1024 / 1024 - settings.minFreeMemoryMb;
    return {
      name: Name,
      engine,
      driver,
      images,
      assets: images.assets(setup),
      provide: (names) => images.provide(names, setup),
      hasDiskRoom: async () => (await leastFreeMb(folders)) >= settings.minFreeDiskMb,
      engineHasDiskRoom: async () => (await leastFreeMb(engineFolders)) >= settings.minFreeDiskMb,
      hasMemoryRoom: () => !sameMachine || freemem() / 1024 / 1024 >= settings.minFreeMemoryMb,
      cores: () => NCPU,
      isBusy: sameMachine ? watchCpuUse() : (): boolean => false,
      spareMemoryMb,
      headroom: async () => ({
        memoryMb: spareMemoryMb(),
        diskMb: (await leastFreeMb(folders)) - settings.minFreeDiskMb,
      }),
    };
  } catch (error) {
    await engine.release();
    throw setUpFailure(error, `The Docker engine at ${engine.endpoint.host}`, setup);
  }
}
