import { nameOf, type Inspection } from '../inspection.ts';
import { code, codeList, type Mistake } from '../outcome.ts';
import { bindingsOf, listenersOf } from '../probes/network.ts';

/** Follows a published port into its container, to see what listens there. */
export async function whyPortIsSilent(inspection: Inspection, hostPort: number): Promise<Mistake | undefined> {
  const publisher = (await inspection.containers()).find(({ Ports }) =>
    Ports.some(({ PublicPort }) => PublicPort === hostPort),
  );
  const container = publisher && (await inspection.containerById(publisher.Id));
  const port = container && bindingsOf(container).find((binding) => binding.hostPort === hostPort)?.containerPort;
  if (!container || !port) return undefined;

  const name = code(nameOf(container));
  const listeners = await listenersOf(inspection.sandbox, container.State.Pid);
  const listener = listeners.find((candidate) => candidate.port === port);
  if (listener) {
    const advice = `The server in ${name} listens only on the container's own loopback address. Make it listen on \`0.0.0.0\`.`;
    return listener.loopbackOnly ? { id: 'listens-on-loopback', advice } : undefined;
  }
  if (listeners.length === 0) {
    return {
      id: 'nothing-listening',
      advice: `Nothing in ${name} listens on any port. A command after the image name replaces the one that starts the server.`,
    };
  }
  return {
    id: 'wrong-container-port',
    advice: `The port leads to ${code(port)} in ${name}, but its server listens on ${codeList(listeners.map((other) => other.port))}. That is the number to put after the colon.`,
  };
}
