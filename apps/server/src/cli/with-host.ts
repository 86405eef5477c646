import type Docker from 'dockerode';
import { SlipwayError } from '../common/errors.ts';
import { openInstance, sandboxLabelOf } from '../data/instance.ts';
import { connect, pingFailure } from '../runtime/engine/endpoint.ts';
import { acquireHostEngine, type HostEngine } from '../runtime/engine/host-engine.ts';
import type { Pins } from '../runtime/gateway/upstream/pins.ts';
import { withGateway } from '../runtime/gateway/with-gateway.ts';
import { openSandboxHost, type SandboxHost } from '../runtime/hosts/host.ts';
import { note, setupOf, type Context } from './command.ts';

/** The engine on which images are built, without building anything. In a Swarm, that is the first manager's. */
export async function withEngine<T>(
  context: Pick<Context, 'settings' | 'signal'>,
  work: (docker: Docker) => Promise<T>,
): Promise<T> {
  const { settings } = context;
  const [manager] = settings.swarm;
  const engine: Pick<HostEngine, 'endpoint' | 'release'> =
    manager === undefined
      ? await acquireHostEngine(settings, setupOf(context))
      : { endpoint: { host: manager, tlsFolder: settings.swarmTls }, release: (): Promise<void> => Promise.resolve() };
  try {
    return await work(connect(engine.endpoint));
  } finally {
    await engine.release();
  }
}

/** Finds or starts the engine for a command, and lets go of it afterwards. This is safe beside a running server. */
export async function withHost<T>(
  { settings, signal }: Pick<Context, 'settings' | 'signal'>,
  work: (host: SandboxHost) => Promise<T>,
  pins?: Pins,
): Promise<T> {
  const instance = await openInstance(settings.dataDir);
  const host = withGateway(
    await openSandboxHost(settings, sandboxLabelOf(instance), setupOf({ signal }), 'command'),
    settings,
    note,
    pins,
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
