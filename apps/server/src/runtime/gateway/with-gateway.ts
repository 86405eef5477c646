import type { Duplex } from 'node:stream';
import type { LogLine } from '../../common/log.ts';
import type { Settings } from '../../common/settings/schema.ts';
import type { SandboxHost } from '../hosts/host.ts';
import type { Sandbox, SandboxDriver } from '../sandbox/driver.ts';
import type { Gateway, GatewayOptions } from './gateway.ts';
import { openPins } from './pinned/pins-folder.ts';
import { Authority } from './tls/authority.ts';
import { keepTunnel } from './tunnel/keep-tunnel.ts';
import type { TunnelHandler } from './tunnel/tunnel.ts';
import type { Pins } from './upstream/pins.ts';

/** The same host, whose sandboxes are linked to the classroom gateway until its engine is released. */
export function withGateway(
  host: SandboxHost,
  settings: Settings,
  log: LogLine,
  pins: Pins = openPins(settings),
  more: Pick<GatewayOptions, 'adminNames' | 'outside'> = {},
): SandboxHost {
  const authority = new Authority(settings.cacheDir);
  const closing = new AbortController();
  const links = new Map<string, AbortController>();
  let gateway: Promise<Gateway> | undefined;

  // Most commands' sandboxes never call the gateway, so it is loaded by the first one that does.
  async function admit(sandboxId: string): Promise<TunnelHandler> {
    gateway ??= import('./gateway.ts').then(({ createGateway }) =>
      createGateway({ ...more, assets: host.assets, settings, pins, authority, log, signal: closing.signal }),
    );
    return (await gateway).admit(sandboxId);
  }

  function link(sandbox: Sandbox): Promise<void> {
    // A Swarm starts a sandbox again if its node is lost meanwhile.
    unlink(sandbox.id);
    const unlinking = new AbortController();
    links.set(sandbox.id, unlinking);
    let admitted: Promise<TunnelHandler> | undefined;
    const handler: TunnelHandler = {
      connection: async (stream, target) => (await (admitted ??= admit(sandbox.id))).connection(stream, target),
      query: async (packet) => (await (admitted ??= admit(sandbox.id))).query(packet),
    };
    const open = async (): Promise<Duplex> =>
      settings.network === 'open' ? sandbox.openTunnel(true) : sandbox.openTunnel(false, await authority.certificate());
    return keepTunnel(open, handler, unlinking.signal);
  }

  function unlink(id: string): void {
    links.get(id)?.abort();
    links.delete(id);
  }

  const driver: SandboxDriver = {
    create: (request) =>
      host.driver.create({ ...request, whileBooting: link }).catch((error: unknown) => {
        unlink(request.id);
        throw error;
      }),
    get(id) {
      const sandbox = host.driver.get(id);
      // Nobody waits for an adopted sandbox's link, and a failed attempt is followed by another.
      if (!links.has(id)) link(sandbox).catch(() => undefined);
      return sandbox;
    },
    list: () => host.driver.list(),
    destroy(id) {
      unlink(id);
      return host.driver.destroy(id);
    },
    keepDisk: (id, note) => host.driver.keepDisk(id, note),
    listSleeping: () => host.driver.listSleeping(),
    removeSleeping: (id) => host.driver.removeSleeping(id),
  };

  function release(returning?: boolean): Promise<void> {
    closing.abort();
    for (const id of links.keys()) unlink(id);
    return host.engine.release(returning);
  }

  return { ...host, driver, engine: { ...host.engine, release } };
}
