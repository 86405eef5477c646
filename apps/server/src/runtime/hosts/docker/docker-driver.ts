import type Docker from 'dockerode';
import type { Sandbox, SandboxDriver, SandboxLimits, SandboxRequest, SandboxSummary } from '../../sandbox/driver.ts';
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

  constructor(options: DockerDriverOptions) {
    this.#options = options;
  }

  async create(request: SandboxRequest): Promise<Sandbox> {
    const { docker, instanceId, image, limits, layerStore } = this.#options;
    const { id, signal } = request;
    signal?.throwIfAborted();
    const container = await docker.createContainer({
      name: nameOf(instanceId, id),
      Image: image,
      Env: environmentFor(request, layerStore.use === 'read' ? limits.diskMb : undefined),
      Labels: labelsFor(instanceId, request),
      HostConfig: this.#hostConfig(),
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

  #container(id: string): Docker.Container {
    return this.#options.docker.getContainer(nameOf(this.#options.instanceId, id));
  }

  #hostConfig(): Docker.HostConfig {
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
      Binds: [`${layerStore.volume}:/golden${layerStore.use === 'read' ? ':ro' : ''}`],
    };
  }
}
