import { isIPv6 } from 'node:net';
import type Docker from 'dockerode';
import { z } from 'zod';
import { messageOf, statusOf } from '../../../common/errors.ts';
import type { Settings } from '../../../common/settings/schema.ts';
import { connect, type Endpoint } from '../../engine/endpoint.ts';
import { HostUnreachableError } from '../../sandbox/driver.ts';
import { NodeLink } from './node-link.ts';

/** The operator's label on each node that may run sandboxes. */
export const WORKER_LABEL = 'slipway.sandboxes';

const ANSWER_TIMEOUT_MS = 15_000;
// What a manager answers while it has no leader, or when it is a manager no more.
const CANNOT_MANAGE = 503;

const nodeSchema = z.object({
  ID: z.string(),
  Version: z.object({ Index: z.number() }),
  Spec: z.looseObject({ Availability: z.string(), Labels: z.record(z.string(), z.string()).default({}) }),
  Description: z
    .object({
      Hostname: z.string().default(''),
      Resources: z.object({ MemoryBytes: z.number().default(0), NanoCPUs: z.number().default(0) }).prefault({}),
    })
    .prefault({}),
  Status: z.object({ State: z.string(), Addr: z.string().default('') }),
  ManagerStatus: z.object({ Addr: z.string() }).optional(),
});

export interface SwarmNode {
  id: string;
  name: string;
  /** `paused` takes no new task, and `drained` keeps none. */
  state: 'active' | 'paused' | 'drained' | 'down';
  labels: Record<string, string>;
  memoryMb: number;
  cores: number;
  link: NodeLink;
}

type SwarmSettings = Pick<Settings, 'swarm' | 'swarmTls' | 'swarmNodePort'>;

/** A Swarm, as its managers describe it. */
export class Swarm {
  readonly #settings: SwarmSettings;
  readonly #program: string;
  readonly #links = new Map<string, NodeLink>();
  /** The one that answered last comes first. */
  #managers: { endpoint: Endpoint; docker: Docker }[];

  /** `program` is the `docker` that terminals run. */
  constructor(settings: SwarmSettings, program: string) {
    this.#settings = settings;
    this.#program = program;
    this.#managers = settings.swarm.map((host) => {
      const endpoint = { host, tlsFolder: settings.swarmTls };
      return { endpoint, docker: connect(endpoint) };
    });
  }

  get lastManager(): Endpoint | undefined {
    return this.#managers[0]?.endpoint;
  }

  /** Asks each manager in turn, until one can answer. */
  async ask<T>(request: (docker: Docker, abortSignal: AbortSignal) => Promise<T>): Promise<T> {
    const silences: string[] = [];
    for (const manager of this.#managers) {
      try {
        const answer = await request(manager.docker, AbortSignal.timeout(ANSWER_TIMEOUT_MS));
        this.#managers = [manager, ...this.#managers.filter((other) => other !== manager)];
        return answer;
      } catch (error) {
        const status = statusOf(error) ?? CANNOT_MANAGE;
        if (status < 500) throw error;
        silences.push(`${manager.endpoint.host}: ${messageOf(error).trim()}`);
      }
    }
    throw new HostUnreachableError(`No manager of the Swarm answers (${silences.join('; ')}).`);
  }

  /** Asking also cuts the connections to the nodes that have gone. */
  async nodes(): Promise<SwarmNode[]> {
    const listed = await this.ask((docker, abortSignal) => docker.listNodes({ abortSignal } as Docker.NodeListOptions));
    const nodes = z
      .array(nodeSchema)
      .parse(listed)
      .map((node) => this.#describe(node));
    for (const [key, link] of this.#links) {
      const node = nodes.find((other) => other.link === link);
      link.down = !node || node.state === 'down';
      if (!node) this.#links.delete(key);
    }
    return nodes.sort((a, b) => a.name.localeCompare(b.name));
  }

  /** It loses to a change that comes between. */
  async addLabel(nodeId: string, label: string): Promise<void> {
    await this.ask(async (docker, abortSignal) => {
      const node = docker.getNode(nodeId);
      const { Version, Spec } = nodeSchema.parse(await node.inspect());
      if (label in Spec.Labels) return;
      await node.update({ ...Spec, Labels: { ...Spec.Labels, [label]: 'true' }, version: Version.Index, abortSignal });
    });
  }

  #describe({ ID: id, Spec, Description, Status, ManagerStatus }: z.infer<typeof nodeSchema>): SwarmNode {
    const { swarmTls, swarmNodePort } = this.#settings;
    const name = Description.Hostname || id;
    // A manager sees itself at no address in particular.
    const address = ManagerStatus?.Addr.replace(/^\[|\]?:\d+$/g, '') ?? Status.Addr;
    const host = `tcp://${isIPv6(address) ? `[${address}]` : address}:${String(swarmNodePort)}`;
    const key = `${id} ${host}`;
    const link = this.#links.get(key) ?? new NodeLink(name, { host, tlsFolder: swarmTls }, this.#program);
    this.#links.set(key, link);
    // While managers elect a leader, a node's state is unknown, and its tasks run on.
    const state =
      Status.State === 'down'
        ? 'down'
        : (({ drain: 'drained', pause: 'paused' } as const)[Spec.Availability] ?? 'active');
    const { MemoryBytes, NanoCPUs } = Description.Resources;
    return { id, name, state, labels: Spec.Labels, memoryMb: MemoryBytes / 1024 / 1024, cores: NanoCPUs / 1e9, link };
  }
}
