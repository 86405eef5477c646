import { Resolver } from 'node:dns/promises';
import { isIP, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { SlipwayError } from '../../../common/errors.ts';
import { dialAddress, dialFirst } from './connect.ts';
import { isPublicAddress, ownAddresses } from './public-address.ts';

/** The world beyond the server. */
export interface ExternalNetwork {
  resolve(name: string): Promise<string[]>;
  dial(address: string, port: number, signal: AbortSignal): Promise<Socket>;
  ownAddresses(): string[];
  /** The authorities that sign its servers' certificates, if they are not the usual ones. */
  authorities?: string[];
}

// A dial outlives a connection that the learner gives up on, so the tunnel's own limit does not bound these.
const MAX_DIALS = 64;
// Within the five seconds that the requester waits.
const RESOLVE_TIMEOUT_MS = 4000;

export function internet(): ExternalNetwork {
  // Not getaddrinfo, which would give away /etc/hosts, and hold up the threads that read files.
  const resolver = new Resolver({ timeout: RESOLVE_TIMEOUT_MS, tries: 1 });
  return { ownAddresses, resolve: (name) => resolver.resolve4(name), dial: dialAddress };
}

/** A way out: to public addresses, and to no others. */
export class Relay {
  readonly #outside: ExternalNetwork;
  #dialling = 0;

  constructor(outside: ExternalNetwork) {
    this.#outside = outside;
  }

  async resolve(name: string): Promise<string[]> {
    return this.#keepPublic(await this.#outside.resolve(name));
  }

  /** The address that is checked is the one that is dialled, so a name cannot change its meaning in between. */
  async dial(host: string, port: number): Promise<Socket> {
    const addresses = isIP(host) ? this.#keepPublic([host]) : await this.resolve(host);
    if (addresses.length === 0) throw new SlipwayError('Sandboxes can reach only public addresses.', 'forbidden');
    if (this.#dialling >= MAX_DIALS) throw new SlipwayError('Too many connections are being made at once.', 'too-many');
    this.#dialling++;
    try {
      return await dialFirst(addresses, (address, signal) => this.#outside.dial(address, port, signal));
    } finally {
      this.#dialling--;
    }
  }

  /** Resolves when both directions have ended. If one breaks, both streams are destroyed. */
  async join(learner: Duplex, remote: Duplex): Promise<void> {
    try {
      await Promise.all([pipeline(learner, remote), pipeline(remote, learner)]);
    } finally {
      learner.destroy();
      remote.destroy();
    }
  }

  #keepPublic(addresses: string[]): string[] {
    const own = this.#outside.ownAddresses();
    return addresses.filter((address) => isPublicAddress(address, own));
  }
}
