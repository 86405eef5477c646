import { setTimeout as sleep } from 'node:timers/promises';
import type Docker from 'dockerode';
import { messageOf, SlipwayError, statusOf, unlessMissing } from '../../errors.ts';
import type { Sandbox, SandboxDriver, SandboxLimits, SandboxRequest, SandboxSummary } from '../driver.ts';
import { Agent } from './agent.ts';
import { DockerSandbox, OUTER, type DockerClient } from './docker-sandbox.ts';
import { runCommand, startExec } from './exec.ts';
import { SECCOMP_PROFILE } from './seccomp.ts';

export const INSTANCE_LABEL = 'dev.slipway.instance';
const HOLDER_LABEL = 'dev.slipway.holder';
const SANDBOX_LABEL = 'dev.slipway.sandbox';

// About two seconds when the host is calm; a whole room starting at once, or an emulated CPU, takes far longer.
const BOOT_TIMEOUT_MS = 180_000;
const LIST_TIMEOUT_MS = 20_000;
// For the boot script to wake any paused containers, which it does at once unless the host is very busy.
const STOP_SECONDS = 20;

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
  readonly #agents = new Map<string, Promise<Agent>>();

  constructor(options: DockerDriverOptions) {
    this.#options = options;
  }

  async create({ id, holder, backstopSeconds, whileBooting, signal }: SandboxRequest): Promise<Sandbox> {
    const { docker, instanceId, image, limits, layerStore } = this.#options;
    signal?.throwIfAborted();
    const container = await docker.createContainer({
      name: this.#nameOf(id),
      Image: image,
      Env: [
        `SLIPWAY_LIFETIME_SECONDS=${String(Math.ceil(backstopSeconds))}`,
        ...(layerStore.use === 'read' ? [`SLIPWAY_DISK_MB=${String(limits.diskMb)}`] : []),
      ],
      Labels: { [INSTANCE_LABEL]: instanceId, [HOLDER_LABEL]: holder, [SANDBOX_LABEL]: id },
      HostConfig: this.#hostConfig(),
    });
    try {
      await container.start();
      const sandbox = this.get(id);
      const alongside = whileBooting?.(sandbox) ?? Promise.resolve();
      // If the boot fails too, that is the better explanation.
      alongside.catch(() => undefined);
      const boot = await runCommand(this.#agentOf(id), [`${OUTER}/await-engine`], {
        timeoutMs: BOOT_TIMEOUT_MS,
        signal,
      });
      if (boot.exitCode !== 0)
        throw new Error(boot.timedOut ? 'its engine never answered' : 'it stopped while starting');
      await withinBootTime(alongside, signal);
      return sandbox;
    } catch (error) {
      const log = await container.logs({ stdout: true, stderr: true, tail: 5 }).catch(() => '');
      await this.destroy(id).catch(() => undefined);
      signal?.throwIfAborted();
      const detail = log
        .toString()
        .replace(/[^\n -~]/g, '')
        .trim();
      throw new SlipwayError(
        `A sandbox could not start: ${messageOf(error)}. Run \`slipway doctor\` on the server.\n${detail}`.trim(),
      );
    }
  }

  get(id: string): Sandbox {
    return new DockerSandbox(id, this.#container(id), this.#options.client, () => this.#agentOf(id));
  }

  async list(): Promise<SandboxSummary[]> {
    const containers = await this.#options.docker.listContainers({
      all: true,
      filters: { label: [`${INSTANCE_LABEL}=${this.#options.instanceId}`, SANDBOX_LABEL] },
      abortSignal: AbortSignal.timeout(LIST_TIMEOUT_MS),
    });
    return containers.map(({ Labels, State }) => ({
      id: Labels[SANDBOX_LABEL] ?? '',
      holder: Labels[HOLDER_LABEL] ?? '',
      running: State === 'running',
    }));
  }

  async destroy(id: string): Promise<void> {
    const container = this.#container(id);
    // If it has stopped or gone already, or cannot be stopped, the removal deals with that.
    await container.stop({ t: STOP_SECONDS }).catch(() => undefined);
    try {
      await unlessMissing(container.remove({ force: true, v: true }));
    } catch (error) {
      // Someone else is removing it at this moment.
      if (statusOf(error) !== 409) throw error;
      await unlessMissing(container.wait({ condition: 'removed', abortSignal: AbortSignal.timeout(LIST_TIMEOUT_MS) }));
    }
  }

  /** A sandbox's agent is started when it is first needed, and again if it has gone. */
  #agentOf(id: string): Promise<Agent> {
    let agent = this.#agents.get(id);
    if (!agent) {
      agent = startExec(this.#container(id), [`${OUTER}/agent`]).then((socket) => new Agent(socket));
      this.#agents.set(id, agent);
      const forget = (): boolean => this.#agents.delete(id);
      agent.then(({ gone }) => gone).then(forget, forget);
    }
    return agent;
  }

  // The instance is part of the name, so no id can lead to another installation's container.
  #nameOf(id: string): string {
    return `slipway-${this.#options.instanceId}-${id}`;
  }

  #container(id: string): Docker.Container {
    return this.#options.docker.getContainer(this.#nameOf(id));
  }

  #hostConfig(): Docker.HostConfig {
    const { limits, layerStore, cgroupVersion, loopDevices, runtime } = this.#options;
    const memoryBytes = limits.memoryMb * 1024 * 1024;
    return {
      Runtime: runtime,
      NetworkMode: 'none',
      // Loop devices, and their control. Only the outer system can make a node for one.
      DeviceCgroupRules: loopDevices ? ['b 7:* rmw', 'c 10:237 rmw'] : [],
      // These belong to the outer scripts alone. The learner's root has capabilities only inside their user namespace.
      CapAdd: ['SYS_ADMIN', 'SYS_PTRACE'],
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
      LogConfig: { Type: 'json-file', Config: { 'max-size': '1m' } },
      Binds: [`${layerStore.volume}:/golden${layerStore.use === 'read' ? ':ro' : ''}`],
    };
  }
}

async function withinBootTime(work: Promise<void>, signal?: AbortSignal): Promise<void> {
  const settled = new AbortController();
  const waiting = { signal: AbortSignal.any([settled.signal, ...(signal ? [signal] : [])]) };
  const late = sleep(BOOT_TIMEOUT_MS, undefined, waiting).then(() => {
    throw new Error('its network never came up');
  });
  try {
    await Promise.race([work, late]);
  } finally {
    settled.abort();
  }
}
