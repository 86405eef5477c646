import { NotAsleepError, type SleepingSandbox } from '../../sandbox/driver.ts';
import { INSTANCE_LABEL } from '../docker/lifecycle.ts';
import { SleepingContainers } from '../docker/sleeping.ts';
import type { PlacedDisk } from './service.ts';
import { WORKER_LABEL, type Swarm, type SwarmNode } from './swarm.ts';

/** The sleeping sandboxes of a Swarm. Each is on the engine of the node that it ran on, and Swarm knows nothing of it. */
export class SleepingOnNodes {
  readonly #swarm: Swarm;
  readonly #instanceId: string;

  constructor(swarm: Swarm, instanceId: string) {
    this.#swarm = swarm;
    this.#instanceId = instanceId;
  }

  on({ link }: SwarmNode): SleepingContainers {
    return new SleepingContainers(link.docker, this.#instanceId);
  }

  async list(): Promise<SleepingSandbox[]> {
    return (await this.#askEach((node) => this.on(node).list())).flat();
  }

  async find(id: string): Promise<PlacedDisk> {
    const answers = await this.#askEach(async (node) => ({ node, kept: await this.on(node).find(id) }));
    const { node, kept } = answers.find((answer) => answer.kept) ?? {};
    if (!node || !kept) throw new NotAsleepError('It is on none of the machines that are running now.');
    if (node.state !== 'active' || node.labels[WORKER_LABEL] !== 'true')
      throw new NotAsleepError('The machine that it is on has been taken out of service.');
    return { ...kept, nodeId: node.id };
  }

  async remove(id: string): Promise<void> {
    await this.#askEach((node) => this.on(node).remove(id));
  }

  /** Removes the disks on a node that neither a running nor a sleeping sandbox has. */
  async removeUnusedDisks({ link }: SwarmNode): Promise<void> {
    // Docker 26 does not count a service's unnamed volume as anonymous, and prunes only those unless it is given `all`.
    await link.docker.pruneVolumes({ filters: { all: ['true'], label: [`${INSTANCE_LABEL}=${this.#instanceId}`] } });
  }

  /** The answers of the nodes that give one. */
  async #askEach<T>(ask: (node: SwarmNode) => Promise<T>): Promise<T[]> {
    const nodes = (await this.#swarm.nodes()).filter(({ state }) => state !== 'down');
    const answers = await Promise.allSettled(nodes.map(ask));
    return answers.flatMap((answer) => (answer.status === 'fulfilled' ? [answer.value] : []));
  }
}
