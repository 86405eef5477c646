import type Docker from 'dockerode';
import { z } from 'zod';
import { readFrames } from '../../sandbox/frames.ts';
import { OUTER } from '../docker/docker-sandbox.ts';
import { BOOT_TIMEOUT_MS, LOOP_DEVICE_RULES, OUTER_CAPABILITIES } from '../docker/lifecycle.ts';
import { SECCOMP_PROFILE } from '../docker/seccomp.ts';
import type { NodeResources } from './service.ts';

/** Runs a trusted script in a container of its own on a node, and gives what it printed. */
async function runHelperContainer(
  docker: Docker,
  image: string,
  command: string[],
  host: Docker.HostConfig,
): Promise<string> {
  const abortSignal = AbortSignal.timeout(BOOT_TIMEOUT_MS);
  const HostConfig = { ...host, NetworkMode: 'none', AutoRemove: true };
  const container = await docker.createContainer({ Image: image, Cmd: command, HostConfig, abortSignal });
  try {
    const output = await container.attach({
      stream: true,
      stdout: true,
      stderr: true,
      abortSignal,
    });
    // Whoever reads it meets its errors there.
    output.on('error', () => undefined);
    await container.start({ abortSignal });
    const printed = { stdout: '', stderr: '' };
    for await (const { stream, bytes } of readFrames(output as never)) printed[stream] += bytes.toString();
    if (printed.stderr) throw new Error(printed.stderr.trim());
    return printed.stdout;
  } catch (error) {
    await container.remove({ force: true, v: true }).catch(() => undefined);
    throw error;
  }
}

/** A service cannot be given devices. So a container that can steps into the sandbox, and mounts its disk for it. */
export async function lendDisk(docker: Docker, imageId: string, containerId: string, diskMb: number): Promise<void> {
  await runHelperContainer(
    docker,
    imageId,
    ['nsenter', '--target', '1', '--mount', `${OUTER}/lend-disk`, String(diskMb)],
    {
      PidMode: `container:${containerId}`,
      DeviceCgroupRules: LOOP_DEVICE_RULES,
      CapAdd: OUTER_CAPABILITIES,
      SecurityOpt: [`seccomp=${SECCOMP_PROFILE}`, 'apparmor=unconfined'],
    },
  );
}

const measuresSchema = z.object({
  freeDiskMb: z.number(),
  freeMemoryMb: z.number(),
  swapMb: z.number(),
  loopDevices: z.boolean(),
});

export type NodeMeasures = z.infer<typeof measuresSchema>;

/** What an engine's API does not tell of its machine. */
export async function measureNode(docker: Docker, { imageId, volume }: NodeResources): Promise<NodeMeasures> {
  const printed = await runHelperContainer(docker, imageId, [`${OUTER}/measure-node`], {
    Binds: [`${volume}:/golden:ro`],
  });
  return measuresSchema.parse(JSON.parse(printed));
}
