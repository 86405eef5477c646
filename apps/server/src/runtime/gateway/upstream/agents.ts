import dns from 'node:dns/promises';
import type { Socket } from 'node:net';
import { buildConnector, EnvHttpProxyAgent, type Dispatcher } from 'undici';
import { SlipwayError } from '../../../common/errors.ts';
import { timeLimit } from '../../../common/time-limit.ts';
import { CONNECT_TIMEOUT_MS, dialAddress, dialFirst } from '../open/connect.ts';
import { isPublicAddress, ownAddresses } from '../open/public-address.ts';

/** What connects to an upstream's own origin, and what connects to where its links and redirects lead. */
export interface Agents {
  home: Dispatcher;
  abroad: Dispatcher;
}

export const misdirected = (): SlipwayError =>
  new SlipwayError('The upstream registry points to an address that is not public, and the gateway does not go there.');

/** Goes through the machine's proxy if it has one, and otherwise connects with `dial`. */
export function agentWith(dial: (host: string, port: number) => Promise<Socket>, authorities?: string[]): Dispatcher {
  const timeout = CONNECT_TIMEOUT_MS;
  const secure = buildConnector({ timeout, ca: authorities });
  const connect: buildConnector.connector = (options, done) => {
    const isSecure = options.protocol === 'https:';
    dial(options.hostname, Number(options.port || (isSecure ? 443 : 80))).then(
      (socket) => {
        if (isSecure) secure({ ...options, httpSocket: socket }, done);
        else done(null, socket);
      },
      (error: unknown) => {
        done(error as Error, null);
      },
    );
  };
  const proxyTls = { timeout, autoSelectFamilyAttemptTimeout: timeout / 3 };
  // Most proxies tunnel only to port 443, and Debian's mirrors are plain HTTP.
  return new EnvHttpProxyAgent({ connect, proxyTls, proxyTunnel: false });
}

/** The address that is checked is the one that is dialled, so a name cannot change its meaning in between. */
async function dialName(host: string, port: number, mayDial: (address: string) => boolean): Promise<Socket> {
  const limit = timeLimit(CONNECT_TIMEOUT_MS);
  const late = new Promise<never>((_, reject) => {
    limit.addEventListener('abort', () => {
      reject(new Error('the name server does not answer'));
    });
  });
  const found = (await Promise.race([dns.lookup(host, { all: true }), late])).filter(({ address }) => mayDial(address));
  if (found.length === 0) throw misdirected();
  // One of each family comes first, since a machine often has an IPv6 address that leads nowhere.
  const firsts = found.filter(({ family }, index) => found.findIndex((other) => other.family === family) === index);
  const addresses = [...new Set([...firsts, ...found])].map(({ address }) => address);
  return dialFirst(addresses, (address, signal) => dialAddress(address, port, signal));
}

/** For the upstreams that whoever runs the server has chosen. Those may be on a private network. */
export function chosenUpstreamAgents(): Agents {
  return {
    home: agentWith((host, port) => dialName(host, port, () => true)),
    abroad: agentWith((host, port) => dialName(host, port, (address) => isPublicAddress(address, ownAddresses()))),
  };
}
