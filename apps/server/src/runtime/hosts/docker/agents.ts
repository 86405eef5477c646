import type Docker from 'dockerode';
import { Agent } from './agent.ts';
import { OUTER } from './docker-sandbox.ts';
import { startExec } from './exec.ts';

/** Each sandbox's agent. It is started when it is first needed, and again if it has gone. */
export class Agents {
  readonly #byContainer = new Map<string, Promise<Agent>>();

  of(container: Docker.Container): Promise<Agent> {
    let agent = this.#byContainer.get(container.id);
    if (!agent) {
      agent = startExec(container, [`${OUTER}/agent`]).then((socket) => new Agent(socket));
      this.#byContainer.set(container.id, agent);
      const forget = (): boolean => this.#byContainer.delete(container.id);
      agent.then(({ gone }) => gone).then(forget, forget);
    }
    return agent;
  }
}
