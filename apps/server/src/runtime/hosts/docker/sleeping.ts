// A sleeping sandbox is a container that is never started. It refers to the sandbox's disk, its image and its layer
// store, and so the engine keeps all three together, whatever a later Slipway builds.

import type Docker from 'dockerode';
import { statusOf, unlessMissing } from '../../../common/errors.ts';
import { outputOf } from '../../sandbox/commands.ts';
import { SLEEPING_LABEL, type Sandbox, type SleepingSandbox } from '../../sandbox/driver.ts';
import type { Agent } from './agent.ts';
import { OUTER } from './docker-sandbox.ts';
import { runCommand } from './exec.ts';
import { LIST_TIMEOUT_MS, nameOf } from './lifecycle.ts';

const ID_LABEL = `${SLEEPING_LABEL}.id`;
const SINCE_LABEL = `${SLEEPING_LABEL}.since`;
const DISK_LABEL = `${SLEEPING_LABEL}.disk-mb`;
// Up to a sandbox's whole memory may still have to be written.
const KEEP_TIMEOUT_MS = 120_000;

/** What a sandbox is woken with. */
export interface KeptDisk {
  containerId: string;
  imageId: string;
  disk: string;
  layerStore: string;
}

function diskOf({ Id, Image, Mounts }: Docker.ContainerInspectInfo): KeptDisk {
  const volumeAt = (path: string): string => Mounts.find(({ Destination }) => Destination === path)?.Name ?? '';
  return { containerId: Id, imageId: Image, disk: volumeAt('/disk'), layerStore: volumeAt('/golden') };
}

/** The sleeping sandboxes of one installation on one engine. */
export class SleepingContainers {
  readonly #docker: Docker;
  readonly #instanceId: string;

  constructor(docker: Docker, instanceId: string) {
    this.#docker = docker;
    this.#instanceId = instanceId;
  }

  async keep(sandbox: Sandbox, container: Docker.Container, agent: Promise<Agent>, note: string): Promise<void> {
    const limits = { input: note, timeoutMs: KEEP_TIMEOUT_MS };
    const printed = outputOf(await runCommand(agent, [`${OUTER}/keep-disk`], limits, sandbox), 'Keeping the disk');
    const inspected = await container.inspect();
    const { containerId, imageId, disk, layerStore } = diskOf(inspected);
    // `VolumesFrom` protects only an image's own volume from removal. Any other must be mounted by its name.
    const diskIsImages = !inspected.HostConfig.Mounts?.some(({ Target }) => Target === '/disk');
    const Binds = [`${layerStore}:/golden:ro`, ...(diskIsImages ? [] : [`${disk}:/disk`])];
    await this.#docker.createContainer({
      name: this.#nameOf(sandbox.id),
      Image: imageId,
      Cmd: ['true'],
      Labels: {
        [SLEEPING_LABEL]: this.#instanceId,
        [ID_LABEL]: sandbox.id,
        [SINCE_LABEL]: new Date().toISOString(),
        [DISK_LABEL]: String(Math.ceil(parseInt(printed.toString()) / 1024)),
      },
      HostConfig: { VolumesFrom: [containerId], Binds, NetworkMode: 'none' },
    });
  }

  async list(): Promise<SleepingSandbox[]> {
    const containers = await this.#docker.listContainers({
      all: true,
      filters: { label: [`${SLEEPING_LABEL}=${this.#instanceId}`] },
      abortSignal: AbortSignal.timeout(LIST_TIMEOUT_MS),
    });
    return containers.map(({ Labels }) => ({
      id: Labels[ID_LABEL] ?? '',
      sleptAt: Date.parse(Labels[SINCE_LABEL] ?? ''),
      diskMb: Number(Labels[DISK_LABEL]),
    }));
  }

  async find(id: string): Promise<KeptDisk | undefined> {
    const abortSignal = AbortSignal.timeout(LIST_TIMEOUT_MS);
    const found = await unlessMissing(this.#docker.getContainer(this.#nameOf(id)).inspect({ abortSignal }));
    return found && diskOf(found);
  }

  async remove(id: string): Promise<void> {
    const kept = await this.find(id);
    if (!kept) return;
    // A conflict is another server that is removing it too, or a woken sandbox that uses the disk.
    const unlessInUse = (error: unknown): void => {
      if (statusOf(error) !== 409) throw error;
    };
    await unlessMissing(this.#docker.getContainer(kept.containerId).remove({ v: true })).catch(unlessInUse);
    // The line above leaves a disk that Swarm has mounted by its name.
    await unlessMissing(this.#docker.getVolume(kept.disk).remove()).catch(unlessInUse);
  }

  #nameOf(id: string): string {
    return `${nameOf(this.#instanceId, id)}-asleep`;
  }
}
