import { Inspection, nameOf, type GradingTarget } from '../../course/grading/inspection.ts';
import { describeState } from '../../course/grading/mistakes/not-running.ts';
import { whyPortIsSilent } from '../../course/grading/mistakes/ports.ts';
import { code } from '../../course/grading/outcome.ts';
import { askedHostPorts } from '../../course/grading/probes/network.ts';

// The container in question is nearly always one of the last few.
const RECENT_CONTAINERS = 10;

/** Why a port of the sandbox gave no page, as far as the learner's engine can tell. */
export async function explainDeadPort(subject: GradingTarget, port: number): Promise<string> {
  const inspection = new Inspection(subject);
  const published = await whyPortIsSilent(inspection, port);
  if (published) return published.advice;

  for (const { Id, Ports } of (await inspection.containers()).slice(0, RECENT_CONTAINERS)) {
    const container = await inspection.containerById(Id);
    if (!container) continue;
    const name = nameOf(container);
    if (askedHostPorts(container).includes(String(port))) {
      const why = container.State.Running ? 'it gave no HTTP answer' : describeState(container);
      return `${code(name)} publishes this port, but ${why}. See ${code(`docker logs ${name}`)}.`;
    }
    const inside = Ports.find(({ PrivatePort }) => PrivatePort === port);
    if (inside?.PublicPort)
      return `That is the port inside ${code(name)}. It is published as port ${String(inside.PublicPort)}.`;
    if (inside)
      return `${code(name)} exposes this port, but does not publish it. Run it with ${code(`-p ${String(port)}:${String(port)}`)}.`;
  }
  return `No container publishes it. Publish one with ${code(`docker run -p ${String(port)}:CONTAINER_PORT`)}, then reload.`;
}
