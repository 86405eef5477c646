import type { Settings } from '../../../common/settings/schema.ts';
import type { WithStoreFiller } from '../../images/layer-store.ts';
import type { SandboxLimits } from '../../sandbox/driver.ts';
import { withSandbox } from '../reaper.ts';
import { DockerDriver, type DockerDriverOptions } from './docker-driver.ts';

const FILLER_SECONDS = 3600;

/** One engine, and what of Slipway's is on it. */
export type EngineContext = Pick<DockerDriverOptions, 'docker' | 'client' | 'instanceId' | 'image' | 'cgroupVersion'>;

export const limitsIn = (settings: Settings): SandboxLimits => ({
  memoryMb: settings.sandboxMemoryMb,
  cpus: settings.sandboxCpus,
  processes: settings.sandboxProcesses,
  diskMb: settings.sandboxDiskMb,
});

export function driverOn(
  settings: Settings,
  engineContext: EngineContext,
  layerStore: DockerDriverOptions['layerStore'],
): DockerDriver {
  const { diskCap, sandboxRuntime: runtime } = settings;
  return new DockerDriver({
    ...engineContext,
    layerStore,
    runtime,
    loopDevices: diskCap === 'auto',
    limits: limitsIn(settings),
  });
}

export function fillerOn(settings: Settings, engineContext: EngineContext): WithStoreFiller {
  return (volume, signal, work) =>
    withSandbox(driverOn(settings, engineContext, { volume, use: 'fill' }), { signal, seconds: FILLER_SECONDS }, work);
}
