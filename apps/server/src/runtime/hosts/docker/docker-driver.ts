import type Docker from 'dockerode';
import {
  NotAsleepError,
  type Sandbox,
  type SandboxDriver,
  type SandboxLimits,
  type SandboxRequest,
  type SandboxSummary,
  type SleepingSandbox,
} from '../../sandbox/driver.ts';
import { Agents } from './agents.ts';
import { DockerSandbox, type DockerClient } from './docker-sandbox.ts';
import {
  awaitBoot,
  bootFailure,
  environmentFor,
  filterFor,
  labelsFor,
  LIST_TIMEOUT_MS,
  LOG_OPTIONS,
  LOOP_DEVICE_RULES,
  nameOf,
  OUTER_CAPABILITIES,
  readLabels,
  removeContainer,
} from './lifecycle.ts';
import { SECCOMP_PROFILE } from './seccomp.ts';
import { SleepingContainers, type KeptDisk } from './sleeping.ts';

export interface DockerDriverOptions {
  docker: Docker;
  client: DockerClient;
  instanceId: string;
  image: string;
  /** The layer store's volume, and whether these sandboxes read it or are there to fill it. */
  layerStore: { volume: string; use: 'read' | 'fill' };
  limits: SandboxLimits;
  cgroupVersion: string;
  /** Whether a sandbox may use a loop device to cap its disk. Without one, its disk is only watched. */
  loopDevices: boolean;
  /** The engine's default, unless this names one. */
  runtime: string | undefined;
}

export class DockerDriver implements SandboxDriver {
  readonly #options: DockerDriverOptions;
  readonly #agents = new Agents();
  readonly #sleeping: SleepingContainers;

  constructor(options: DockerDriverOptions) {
    this.#options = options;
    this.#sleeping = new SleepingContainers(options.docker, options.instanceId);
  }

  async create(request: SandboxRequest): Promise<Sandbox> {
    const { docker, instanceId, image, limits, layerStore } = this.#options;
    const { id, wakes, signal } = request;
    const kept = wakes === undefined ? undefined : await this.#sleeping.find(wakes);
    if (wakes !== undefined && !kept) throw new NotAsleepError('It is no longer on the server.');
    signal?.throwIfAborted();
    const container = await docker.createContainer({
      name: nameOf(instanceId, id),
      Image: kept?.imageId ?? image,
      // It still gets an empty network namespace, without the engine's costly set-up of one.
      NetworkDisabled: true,
      Env: environmentFor(request, layerStore.use === 'read' ? limits.diskMb : undefined),
      Labels: labelsFor(instanceId, request),
      HostConfig: this.#hostConfig(kept),
    });
    try {
      await container.start();
      const sandbox = this.get(id);
      await awaitBoot(sandbox, this.#agents.of(this.#container(id)), request);
      return sandbox;
    } catch (error) {
      const failure = await bootFailure(error, container);
      await this.destroy(id).catch(() => undefined);
      signal?.throwIfAborted();
      throw failure;
    }
  }

  get(id: string): Sandbox {
    const container = this.#container(id);
    return new DockerSandbox(id, container, this.#options.client, () => this.#agents.of(container));
  }

  async list(): Promise<SandboxSummary[]> {
    const containers = await this.#options.docker.listContainers({
      all: true,
      filters: filterFor(this.#options.instanceId),
      abortSignal: AbortSignal.timeout(LIST_TIMEOUT_MS),
    });
    return containers.map(({ Labels, State }) => ({ ...readLabels(Labels), running: State === 'running' }));
  }

  destroy(id: string): Promise<void> {
    return removeContainer(this.#container(id));
  }

  keepDisk(id: string, note: string): Promise<void> {
    const container = this.#container(id);
    return this.#sleeping.keep(this.get(id), container, this.#agents.of(container), note);
  }

  listSleeping(): Promise<SleepingSandbox[]> {
    return this.#sleeping.list();
  }

  removeSleeping(id: string): Promise<void> {
    return this.#sleeping.remove(id);
  }

  #container(id: string): Docker.Container {
    return this.#options.docker.getContainer(nameOf(this.#options.instanceId, id));
  }

  #hostConfig(kept: KeptDisk | undefined): Docker.HostConfig {
    const { limits, layerStore, cgroupVersion, loopDevices, runtime } = this.#options;
    const memoryBytes = limits.memoryMb * 1024 * 1024;
    return {
      Runtime: runtime,
      NetworkMode: 'none',
      DeviceCgroupRules: loopDevices ? LOOP_DEVICE_RULES : [],
      CapAdd: OUTER_CAPABILITIES,
      // Docker's AppArmor profile refuses the unshare.
      SecurityOpt: [`seccomp=${SECCOMP_PROFILE}`, 'apparmor=unconfined'],
      // On v2 the boot script rearranges the top of the cgroup tree that it sees, which must never be the host's.
      ...(cgroupVersion === '2' ? { CgroupnsMode: 'private' } : {}),
      Memory: memoryBytes,
      MemorySwap: memoryBytes,
      // A quota, because NanoCpus is refused when it is more than the host has.
      CpuPeriod: 100_000,
      CpuQuota: Math.round(limits.cpus * 100_000),
      PidsLimit: limits.processes,
      LogConfig: { Type: 'json-file', Config: LOG_OPTIONS },
      VolumesFrom: kept && [kept.containerId],
      Binds: [`${kept?.layerStore ?? layerStore.volume}:/golden${layerStore.use === 'read' ? ':ro' : ''}`],
    };
  }
}
