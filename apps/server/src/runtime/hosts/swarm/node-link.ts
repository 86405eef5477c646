import { Agent } from 'node:https';
import type { Duplex } from 'node:stream';
import { inspect } from 'node:util';
import type Docker from 'dockerode';
import { clientEnvironment, connect, type Endpoint } from '../../engine/endpoint.ts';
import type { DockerClient } from '../docker/docker-sandbox.ts';

/** A machine that dies closes nothing. So its connections are kept in a list, to be cut when Swarm says it has gone. */
class CuttableAgent extends Agent {
  readonly #open = new Set<Duplex>();
  #cut: Error | undefined;

  override createConnection(...args: Parameters<Agent['createConnection']>): Duplex {
    const socket = super.createConnection(...args) as Duplex;
    // Whoever uses it meets its errors there.
    socket.on('error', () => undefined).on('close', () => this.#open.delete(socket));
    this.#open.add(socket);
    // Once its request is listening.
    if (this.#cut) setImmediate(socket.destroy.bind(socket), this.#cut);
    return socket;
  }

  /** For every request, dockerode formats its options for a debug log, to any depth. That would walk all our sockets. */
  [inspect.custom](): string {
    return 'CuttableAgent';
  }

  set cut(reason: Error | undefined) {
    this.#cut = reason;
    for (const socket of reason ? this.#open : []) socket.destroy(reason);
  }
}

/** The way to one node's own engine. Swarm has no exec, so all that goes into a sandbox goes this way. */
export class NodeLink {
  readonly name: string;
  readonly endpoint: Endpoint;
  readonly docker: Docker;
  readonly client: DockerClient;
  readonly #agent = new CuttableAgent();

  constructor(name: string, endpoint: Endpoint, program: string) {
    this.name = name;
    this.endpoint = endpoint;
    this.docker = connect(endpoint, this.#agent);
    this.client = { program, environment: clientEnvironment(endpoint) };
  }

  /** While a node is down, all that is asked of it fails at once. */
  set down(down: boolean) {
    this.#agent.cut = down ? new Error(`the node ${this.name} is down`) : undefined;
  }
}
