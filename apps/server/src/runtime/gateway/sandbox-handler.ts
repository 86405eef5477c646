import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { TLSSocket } from 'node:tls';
import type { Settings } from '../../common/settings/schema.ts';
import { FRONTEND_PORT, GATEWAY_ADDRESS, GATEWAY_PORT, TLS_PORT } from './address.ts';
import { answerQuery } from './dns.ts';
import { EngineProxy, SEARCH_HOST, type Destinations } from './http/engine-proxy.ts';
import type { Route } from './http/route.ts';
import { createSandboxServer, type VirtualHost } from './http/sandbox-server.ts';
import type { AllowedHost, AllowedHosts } from './names/allowed-hosts.ts';
import type { Relay } from './open/relay.ts';
import type { RealHosts } from './sites/real-hosts.ts';
import type { Authority } from './tls/authority.ts';
import { readServerName } from './tls/server-name.ts';
import type { TunnelHandler } from './tunnel/tunnel.ts';

/** The parts of the gateway that all sandboxes share. */
export interface SharedParts {
  network: Settings['network'];
  routes: Route[];
  routesAt: (host: AllowedHost, protocol: string) => Route[];
  allowed: AllowedHosts;
  /** Whether HTTPS goes to the host itself when that can be reached. Otherwise the gateway answers in its place. */
  isRelayed: (host: AllowedHost) => boolean;
  realHosts: RealHosts;
  authority: Authority;
}

export interface SandboxParts {
  relay: Relay;
  onRefused: (name: string) => void;
  log: (message: string) => void;
}

/** Decides where each of one sandbox's connections and DNS queries goes. docs/operator/network.md has the rules. */
export function handleSandbox(shared: SharedParts, { relay, onRefused, log }: SandboxParts): TunnelHandler {
  const { network, routes, routesAt, allowed, isRelayed, realHosts, authority } = shared;
  const isOpen = network === 'open';

  async function resolve(name: string): Promise<string[]> {
    if (isOpen) return relay.resolve(name);
    if (await allowed.find(name)) return [GATEWAY_ADDRESS];
    onRefused(name);
    return [];
  }

  async function hostOf({ headers, socket }: IncomingMessage): Promise<VirtualHost> {
    const host = isOpen ? undefined : await allowed.find(headers.host?.replace(/:(80|443)$/, '') ?? '');
    if (!host) return { routes };
    if (socket instanceof TLSSocket) return { routes: routesAt(host, 'https:') };
    // The mirrors of apt and apk use plain HTTP, which the gateway can cache for a whole room.
    const isPassedOn = host.kind === 'other' && isRelayed(host);
    return {
      routes: routesAt(host, 'http:'),
      passOn: isPassedOn ? realHosts.passOn.bind(realHosts, host.name) : undefined,
    };
  }

  /** The name in the greeting decides, and not the address, which many sites can share. */
  async function serveTls(learner: Duplex): Promise<void> {
    const host = await allowed.find((await readServerName(learner)) ?? '');
    if (!host) throw new Error('the host is not allowed');
    const remote = isRelayed(host) && (await realHosts.dial(host.name, relay));
    if (remote) return relay.join(learner, remote);
    const secureContext = await authority.contextFor(host.name);
    const secure = new TLSSocket(learner, { isServer: true, secureContext, ALPNProtocols: ['http/1.1'] });
    server.emit('connection', secure);
  }

  const destinations: Destinations = async (name, port) => {
    const joinTo = (remote: Duplex) => (learner: Duplex) => relay.join(learner, remote);
    if (isOpen) return joinTo(await relay.dial(name, port));
    if (port !== TLS_PORT) return undefined;
    if (name !== SEARCH_HOST) return (await allowed.find(name)) && serveTls;
    const hub = network === 'registries' && (await realHosts.dial(name, relay));
    if (!hub) throw new Error('Docker Hub cannot be reached');
    return async (learner) => {
      const asked = await readServerName(learner).catch(() => undefined);
      if (asked !== name) learner.destroy();
      await relay.join(learner, hub);
    };
  };
  const server = createSandboxServer({ hostOf, proxy: new EngineProxy(destinations, onRefused), log });

  return {
    query: (packet) => answerQuery(packet, resolve),
    async connection(stream, { address, port }) {
      const service = address === GATEWAY_ADDRESS ? port : undefined;
      if (service === GATEWAY_PORT) server.emit('connection', stream);
      else if (service === FRONTEND_PORT)
        await (await import('./frontend/forward.ts')).forwardToBuiltInFrontend(stream);
      else if (isOpen) await relay.join(stream, await relay.dial(address, port));
      else if (service === TLS_PORT) await serveTls(stream);
      else stream.destroy();
    },
  };
}
