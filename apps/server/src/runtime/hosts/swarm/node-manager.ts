import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { messageOf, SlipwayError } from '../../../common/errors.ts';
import type { Settings } from '../../../common/settings/schema.ts';
import type { Setup } from '../../engine/setup.ts';
import type { LayerStore } from '../../images/catalogue.ts';
import { hashOf } from '../../images/sources.ts';
import { measureNode, type NodeMeasures } from './helper-container.ts';
import { prepareNode, type PrepareNodeOptions } from './prepare-node.ts';
import type { NodeResources, SandboxRequirements } from './service.ts';
import { WORKER_LABEL, type Swarm, type SwarmNode } from './swarm.ts';

// How soon a node that has joined, or come back, is seen to.
const LOOK_MS = 5000;
// How soon a disk that is filling, or images that have been pruned, are noticed. Each visit runs a small container.
const VISIT_MS = 30_000;
// All copies come from one engine.
const COPIES_AT_ONCE = 3;

/** What the last visit found. */
export interface Condition {
  measures?: NodeMeasures;
  /** Why it gets no new sandbox. */
  problem?: string;
  shortOf?: 'disk' | 'memory';
  visitedAt: number;
}

export interface NodeManagerOptions extends PrepareNodeOptions {
  swarm: Swarm;
  /** The sandbox image's tag on the source. */
  image: string;
  settings: Pick<Settings, 'minFreeDiskMb' | 'minFreeMemoryMb'>;
}

export const runsSandboxes = ({ labels }: SwarmNode): boolean => labels[WORKER_LABEL] === 'true';

const isReachable = ({ state }: SwarmNode): boolean => state !== 'down';

/** Keeps the Swarm's nodes supplied. It tells Swarm's scheduler which ones can start a sandbox. */
export class NodeManager {
  readonly #options: NodeManagerOptions;
  readonly #conditions = new Map<string, Condition>();
  readonly #visits = new Map<string, Promise<void>>();
  readonly #inTurn = pLimit(COPIES_AT_ONCE);
  readonly #stopping = new AbortController();
  #current: { resources: NodeResources; store: LayerStore } | undefined;
  #nodes: SwarmNode[] = [];
  #watching: Promise<unknown> | undefined;

  constructor(options: NodeManagerOptions) {
    this.#options = options;
  }

  get order(): SandboxRequirements {
    if (!this.#current) throw new Error('no node has been supplied yet');
    const unfit = this.#nodes.filter((node) => {
      const condition = this.conditionOf(node);
      return !condition?.measures || condition.problem !== undefined;
    });
    return { ...this.#current.resources, avoidIds: unfit.map(({ id }) => id) };
  }

  /** Undefined until it has been visited. */
  conditionOf({ id }: SwarmNode): Condition | undefined {
    return this.#conditions.get(id);
  }

  /** Afterwards new sandboxes mount this store. It fails only if no node can be given it. */
  async supply(store: LayerStore, setup: Setup): Promise<void> {
    const { source, image } = this.#options;
    const { Id: imageId } = await source.docker.getImage(image).inspect();
    const resources = { imageId, volume: store.volume, label: `slipway.ready.${hashOf([imageId, store.volume])}` };
    const nodes = (await this.#look()).filter(isReachable);
    const conditions = await Promise.all(
      nodes.map((node) => this.#inTurn(() => this.#visit(node, resources, store, setup))),
    );
    setup.signal.throwIfAborted();
    if (!conditions.some(({ measures }) => measures)) {
      const problems = nodes.map(({ name }, index) => `${name}: ${conditions[index]?.problem ?? ''}`);
      const remedy = `Choose some with \`docker node update --label-add ${WORKER_LABEL}=true NODE\`.`;
      throw new SlipwayError(
        ['No node of the Swarm can run sandboxes.', ...(nodes.length > 0 ? problems : [remedy])].join('\n'),
      );
    }
    nodes.forEach(({ id }, index) => this.#conditions.set(id, conditions[index] ?? { visitedAt: 0 }));
    this.#current = { resources, store };
  }

  /** Goes on looking after the nodes, those that join later too. */
  watch(setup: Pick<Setup, 'step'>): void {
    const { signal } = this.#stopping;
    const step = setup.step.bind(setup);
    const loop = async (): Promise<never> => {
      for (;;) {
        await sleep(LOOK_MS, undefined, { signal });
        // The listing of sandboxes reports managers that are silent.
        for (const node of await this.#look().catch(() => [])) this.#lookAfter(node, { signal, step });
      }
    };
    this.#watching = loop().catch(() => undefined);
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await Promise.all([this.#watching, ...this.#visits.values()]);
  }

  async #look(): Promise<SwarmNode[]> {
    return (this.#nodes = (await this.#options.swarm.nodes()).filter(runsSandboxes));
  }

  #lookAfter(node: SwarmNode, setup: Setup): void {
    const last = this.#conditions.get(node.id);
    if (!isReachable(node)) this.#conditions.delete(node.id);
    if (!this.#current || !isReachable(node) || this.#visits.has(node.id)) return;
    if (Date.now() - (last?.visitedAt ?? 0) < VISIT_MS) return;
    const { resources, store } = this.#current;
    const step = (title: string): void => {
      // It has lost some of its images, if it had them.
      this.#conditions.delete(node.id);
      setup.step(title);
    };
    const visit = this.#inTurn(() => this.#visit(node, resources, store, { ...setup, step })).then((condition) => {
      this.#visits.delete(node.id);
      if (setup.signal.aborted) return;
      this.#conditions.set(node.id, condition);
      if (condition.problem && condition.problem !== last?.problem)
        setup.step(`Keeping new sandboxes off ${node.name} (${condition.problem})`);
    });
    this.#visits.set(node.id, visit);
  }

  /** It never fails. */
  async #visit(node: SwarmNode, resources: NodeResources, store: LayerStore, setup: Setup): Promise<Condition> {
    const { swarm, settings } = this.#options;
    const found: Omit<Condition, 'visitedAt'> = {};
    try {
      setup.signal.throwIfAborted();
      await prepareNode(node, resources, store, this.#options, setup);
      const { freeDiskMb, freeMemoryMb } = (found.measures = await measureNode(node.link.docker, resources));
      found.shortOf =
        freeDiskMb < settings.minFreeDiskMb ? 'disk' : freeMemoryMb < settings.minFreeMemoryMb ? 'memory' : undefined;
      if (found.shortOf) found.problem = `Its free ${found.shortOf} is below --min-free-${found.shortOf}-mb.`;
    } catch (error) {
      found.problem =
        error instanceof SlipwayError
          ? error.message
          : `Its engine at ${node.link.endpoint.host} failed: ${messageOf(error)}`;
    }
    // A label that could not be set is tried again at the next look.
    const labelled =
      !found.measures ||
      (await swarm.addLabel(node.id, resources.label).then(
        () => true,
        () => false,
      ));
    return { ...found, visitedAt: labelled ? Date.now() : 0 };
  }
}
