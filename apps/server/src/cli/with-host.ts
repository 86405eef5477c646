import { SlipwayError } from '../common/errors.ts';
import { openInstance, sandboxLabelOf } from '../data/instance.ts';
import { pingFailure } from '../runtime/engine/endpoint.ts';
import { withGateway } from '../runtime/gateway/with-gateway.ts';
import { openSandboxHost, type SandboxHost } from '../runtime/hosts/host.ts';
import { note, type Context } from './command.ts';

/** Finds or starts the engine for a command, and lets go of it afterwards. This is safe beside a running server. */
export async function withHost<T>(
  { settings, signal }: Pick<Context, 'settings' | 'signal'>,
  work: (host: SandboxHost) => Promise<T>,
): Promise<T> {
  const instance = await openInstance(settings.dataDir);
  const step = (title: string): void => {
    note(`${title}…`);
  };
  const host = withGateway(
    await openSandboxHost(settings, sandboxLabelOf(instance), { signal, step }, 'command'),
    settings,
    note,
  );
  try {
    return await work(host);
  } catch (error) {
    const reason = signal.aborted ? undefined : await pingFailure(host.engine.endpoint);
    if (!reason) throw error;
    throw new SlipwayError(
      `The Docker engine at ${host.engine.endpoint.host} stopped answering (${reason}). Start it, and run this again.`,
    );
  } finally {
    await host.engine.release();
  }
}
