import { hostNameOf, type Inspection } from '../inspection.ts';
import { code, sentences, type Failure } from '../outcome.ts';
import { askedHostPorts, bindingsOf } from '../probes/network.ts';
import { hasRandomHostPort, mistakeInRunCommand, PORTS_SWAPPED, RANDOM_HOST_PORT } from './general.ts';
import { describeState, lastWordsOf, whyNotRunning } from './not-running.ts';
import { describePorts } from './ports.ts';

// Looking further back than the last few containers finds lesson steps, not the attempt.
const RECENT_CONTAINERS = 6;

/** Looks for a container that was meant to publish this port of the sandbox, and does not. */
export async function whyNotPublished(
  inspection: Inspection,
  hostPort: number,
): Promise<Pick<Failure, 'seen' | 'mistake'>> {
  let seen: string | undefined;
  for (const { Id } of (await inspection.containers()).slice(0, RECENT_CONTAINERS)) {
    const other = await inspection.containerById(Id);
    if (!other) continue;
    const bindings = bindingsOf(other);
    // It keeps restarting, and has started again since the request.
    if (bindings.some((binding) => binding.hostPort === hostPort))
      return { seen: await describePorts(other, inspection) };
    if (bindings.length > 0) seen ??= await describePorts(other, inspection);
    if (bindings.some(({ containerPort }) => containerPort === hostPort))
      return { seen, mistake: hasRandomHostPort(other) ? RANDOM_HOST_PORT : PORTS_SWAPPED };
    if (askedHostPorts(other).includes(String(hostPort)) && other.State.Status !== 'running') {
      const state = `${code(hostNameOf(other))} would publish that port, but ${describeState(other)}.`;
      return {
        seen: sentences(state, await lastWordsOf(other, inspection)),
        mistake: await whyNotRunning(other, inspection),
      };
    }
    const slip = mistakeInRunCommand(other);
    if (slip) return { mistake: slip };
  }
  return { seen: sentences(`No container publishes port ${String(hostPort)}.`, seen) };
}
