import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type Docker from 'dockerode';
import { unlessMissing } from '../../../common/errors.ts';
import { pingFailure } from '../../engine/endpoint.ts';
import {
  HostUnreachableError,
  type Sandbox,
  type SandboxDriver,
  type SandboxRequest,
  type SandboxSummary,
  type SleepingSandbox,
} from '../../sandbox/driver.ts';
import { Agents } from '../docker/agents.ts';
import { DockerSandbox } from '../docker/docker-sandbox.ts';
import {
  awaitBoot,
  bootFailure,
  BOOT_TIMEOUT_MS,
  filterFor,
  nameOf,
  readLabels,
  removeContainer,
} from '../docker/lifecycle.ts';
import { lendDisk } from './helper-container.ts';
import { serviceFor, type PlacedDisk, type SandboxRequirements, type ServiceOptions } from './service.ts';
import { SleepingOnNodes } from './sleeping-on-nodes.ts';
import type { Swarm, SwarmNode } from './swarm.ts';
import { firstTasks, isOver, isRunning, isUnplaced, type Task } from './tasks.ts';

const POLL_MS = 100;
const UNPLACED_POLL_MS = 1000;
// Swarm goes on placing tasks on a node that has died, until it has missed three heartbeats.
const MAX_PLACEMENTS = 3;
// Those take about 15 seconds, and a node's engine can refuse connections from the first.
const LOSS_NOTICE_MS = 25_000;

// Given only a spec, dockerode sends that as the registry's credentials too.
const NO_REGISTRY = {};

interface Placement {
  node: SwarmNode;
  container: Docker.Container;
  since: number;
}

/** How the sandboxes lay at the last listing. */
export interface SandboxDistribution {
  nodes: SwarmNode[];
  /** By node. */
  sandboxes: Map<string, number>;
  unplaced: number;
}

const isGone = (node: SwarmNode | undefined): boolean => !node || node.state === 'down' || node.state === 'drained';

/** Swarm chooses each sandbox's node, and says when a node has gone. All else goes to that node's own engine. */
export class SwarmDriver implements SandboxDriver {
  distribution: SandboxDistribution = { nodes: [], sandboxes: new Map(), unplaced: 0 };
  readonly #swarm: Swarm;
  readonly #order: () => SandboxRequirements;
  readonly #options: ServiceOptions;
  readonly #agents = new Agents();
  readonly #placements = new Map<string, Placement>();
  readonly #sleeping: SleepingOnNodes;

  /** `order` is asked for each new sandbox. */
  constructor(swarm: Swarm, order: () => SandboxRequirements, options: ServiceOptions) {
    this.#swarm = swarm;
    this.#order = order;
    this.#options = options;
    this.#sleeping = new SleepingOnNodes(swarm, options.instanceId);
  }

  async create(request: SandboxRequest): Promise<Sandbox> {
    const { id, wakes, signal } = request;
    for (let losses = 0; ;) {
      const kept = wakes === undefined ? undefined : await this.#sleeping.find(wakes);
      const seen: { nodeId?: string } = {};
      try {
        const sandbox = await this.#start(request, kept, seen);
        if (sandbox) return sandbox;
        await this.destroy(id);
      } catch (error) {
        const failure = await bootFailure(error, this.#placements.get(id)?.container);
        const again = ++losses < MAX_PLACEMENTS && !signal?.aborted && (await this.#isLost(seen.nodeId, signal));
        await this.destroy(id).catch(() => undefined);
        signal?.throwIfAborted();
        if (!again) throw failure;
      }
    }
  }

  get(id: string): Sandbox {
    const { node, container } = this.#placementOf(id);
    const sandbox = new DockerSandbox(id, container, node.link.client, () => this.#agents.of(container));
    return Object.assign(sandbox, { host: { name: node.name, isLost: () => this.#isLost(node.id) } });
  }

  async list(): Promise<SandboxSummary[]> {
    const since = Date.now();
    const filters = filterFor(this.#options.instanceId);
    const services = await this.#swarm.ask((docker, abortSignal) => docker.listServices({ filters, abortSignal }));
    const tasks = await firstTasks(this.#swarm, filters);
    // Last, so that a task which has ended with its node is seen together with that node's loss.
    const nodes = await this.#swarm.nodes();
    const { avoidIds } = this.#order();
    const distribution: SandboxDistribution = { nodes, sandboxes: new Map(), unplaced: 0 };

    const summaries = services.map(({ ID, Spec }): SandboxSummary => {
      const { id, holder } = readLabels(Spec?.Labels ?? {});
      const task = tasks.get(ID);
      if (task && isUnplaced(task)) distribution.unplaced++;
      if (task?.NodeID === undefined) return { id, holder, running: false };
      const node = nodes.find((other) => other.id === task.NodeID);
      if (node) this.#place(id, task, node);
      if (!isOver(task)) distribution.sandboxes.set(task.NodeID, (distribution.sandboxes.get(task.NodeID) ?? 0) + 1);
      if (isGone(node)) return { id, holder, running: false, hostIs: 'lost' };
      const closing = node?.state === 'paused' || avoidIds.includes(task.NodeID);
      return { id, holder, running: isRunning(task), hostIs: closing ? 'closing' : undefined };
    });
    const listed = new Set(summaries.map(({ id }) => id));
    for (const [id, placement] of this.#placements)
      if (!listed.has(id) && placement.since < since) this.#placements.delete(id);
    this.distribution = distribution;
    return summaries;
  }

  async destroy(id: string): Promise<void> {
    const placement = this.#placements.get(id);
    const name = nameOf(this.#options.instanceId, id);
    await unlessMissing(this.#swarm.ask((docker, abortSignal) => docker.getService(name).remove({ abortSignal })));
    this.#placements.delete(id);
    // Swarm removes it too, in its own time. So a node that may not answer is not waited for.
    if (!placement || this.#order().avoidIds.includes(placement.node.id)) return;
    const late = sleep(LOSS_NOTICE_MS, undefined, { ref: false });
    const removing = removeContainer(placement.container).then(() => this.#sleeping.removeUnusedDisks(placement.node));
    await Promise.race([removing.catch(() => undefined), late]);
  }

  async keepDisk(id: string, note: string): Promise<void> {
    const { node, container } = this.#placementOf(id);
    await this.#sleeping.on(node).keep(this.get(id), container, this.#agents.of(container), note);
  }

  listSleeping(): Promise<SleepingSandbox[]> {
    return this.#sleeping.list();
  }

  removeSleeping(id: string): Promise<void> {
    return this.#sleeping.remove(id);
  }

  #placementOf(id: string): Placement {
    const placement = this.#placements.get(id);
    if (!placement) throw new Error(`the sandbox ${id} was in no listing`);
    return placement;
  }

  /** Undefined if it must be asked for again. */
  async #start(
    request: SandboxRequest,
    kept: PlacedDisk | undefined,
    seen: { nodeId?: string },
  ): Promise<Sandbox | undefined> {
    const { id, signal } = request;
    signal?.throwIfAborted();
    const order = this.#order();
    const spec = serviceFor(request, order, this.#options, kept);
    const service = await this.#swarm.ask((docker, abortSignal) =>
      docker.createService(NO_REGISTRY, { ...spec, abortSignal } as typeof spec),
    );
    const task = await this.#awaitTask(service.id, kept ? undefined : order, seen, signal);
    if (!task) return undefined;
    const node = (await this.#swarm.nodes()).find((other) => other.id === task.NodeID);
    const container = node && this.#place(id, task, node);
    if (!container) throw new Error('its node has left the Swarm');
    if (this.#options.loopDevices)
      await lendDisk(node.link.docker, (kept ?? order).imageId, container.id, this.#options.limits.diskMb);
    const sandbox = this.get(id);
    await awaitBoot(sandbox, this.#agents.of(container), request);
    return sandbox;
  }

  /**
   * It waits for room on some node for as long as that takes, unless the order that it waits with is outdated.
   * A waking sandbox has no order, and waits for its one node only as long as for a boot.
   */
  async #awaitTask(
    serviceId: string,
    order: SandboxRequirements | undefined,
    seen: { nodeId?: string },
    signal: AbortSignal | undefined,
  ): Promise<Task | undefined> {
    for (let deadline = Date.now() + BOOT_TIMEOUT_MS; Date.now() < deadline;) {
      const task = (await firstTasks(this.#swarm, { service: [serviceId] })).get(serviceId);
      seen.nodeId = task?.NodeID;
      if (task && isRunning(task)) return task;
      if (task && isOver(task)) throw new Error(task.Status.Err ?? 'it stopped while starting');
      const unplaced = task !== undefined && isUnplaced(task);
      if (unplaced && order && !isDeepStrictEqual(order, this.#order())) return undefined;
      if (unplaced && order) deadline = Date.now() + BOOT_TIMEOUT_MS;
      await sleep(unplaced ? UNPLACED_POLL_MS : POLL_MS, undefined, { signal });
    }
    throw new Error('Swarm never started its task');
  }

  #place(id: string, task: Task, node: SwarmNode): Docker.Container | undefined {
    const containerId = task.Status.ContainerStatus?.ContainerID;
    if (!containerId) return undefined;
    const container = node.link.docker.getContainer(containerId);
    this.#placements.set(id, { node, container, since: Date.now() });
    return container;
  }

  /** For a node on which something has failed: whether another is worth trying. It waits for a silent one to be judged. */
  async #isLost(nodeId: string | undefined, signal?: AbortSignal): Promise<boolean> {
    if (nodeId === undefined) return false;
    try {
      for (const deadline = Date.now() + LOSS_NOTICE_MS; Date.now() < deadline && !signal?.aborted;) {
        const node = (await this.#swarm.nodes()).find(({ id }) => id === nodeId);
        if (!node || isGone(node) || this.#order().avoidIds.includes(nodeId)) return true;
        if (!(await pingFailure(node.link.endpoint))) return false;
        await sleep(UNPLACED_POLL_MS);
      }
      return true;
    } catch (error) {
      if (error instanceof HostUnreachableError) return false;
      throw error;
    }
  }
}
