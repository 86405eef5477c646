import type { WithStoreFiller } from '../../engine/images/layer-store.ts';
import type { Settings } from '../../settings/schema.ts';
import type { SandboxLimits } from '../driver.ts';
import { withSandbox } from '../reaper.ts';
import { DockerDriver, type DockerDriverOptions } from './docker-driver.ts';

const FILLER_SECONDS = 3600;

/** One engine, and what of Slipway's is on it. */
export type Berth = Pick<DockerDriverOptions, 'docker' | 'client' | 'instanceId' | 'image' | 'cgroupVersion'>;

export const limitsIn = (settings: Settings): SandboxLimits => ({
  memoryMb: settings.sandboxMemoryMb,
  cpus: settings.sandboxCpus,
  processes: settings.sandboxProcesses,
  diskMb: settings.sandboxDiskMb,
});

export function driverOn(
  settings: Settings,
  berth: Berth,
  layerStore: DockerDriverOptions['layerStore'],
): DockerDriver {
  const { diskCap, sandboxRuntime: runtime } = settings;
  return new DockerDriver({
    ...berth,
    layerStore,
    runtime,
    loopDevices: diskCap === 'auto',
    limits: limitsIn(settings),
  });
}

export function fillerOn(settings: Settings, berth: Berth): WithStoreFiller {
  return (volume, signal, work) =>
    withSandbox(driverOn(settings, berth, { volume, use: 'fill' }), { signal, seconds: FILLER_SECONDS }, work);
}
