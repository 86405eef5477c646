import { join } from 'node:path';
import type Docker from 'dockerode';
import { LRUCache } from 'lru-cache';
import type { Dispatcher } from 'undici';
import { SlipwayError } from '../../../common/errors.ts';
import type { LogLine } from '../../../common/log.ts';
import { flagOf, type Settings } from '../../../common/settings/schema.ts';
import { BlobCache } from '../cache/blob-cache.ts';
import { Relay, type ExternalNetwork } from '../open/relay.ts';
import type { Agents } from './agents.ts';
import { CachingUpstream } from './caching-upstream.ts';
import type { UpstreamClient } from './client.ts';
import { SETTING_OF, upstreamAddress, type UpstreamKind } from './machine-config.ts';
import { withPins } from './pinned-upstream.ts';
import type { Pins } from './pins.ts';
import { NO_UPSTREAM, type Upstream } from './upstream.ts';

// Far more hosts than a course uses. An allowed domain has any number of them.
const MAX_SITES = 200;

export interface UpstreamsOptions {
  settings: Settings;
  docker: Docker;
  pins: Pins;
  outside: ExternalNetwork;
  /** The address for a machine that has no such client of its own. */
  clientDefault: (kind: UpstreamKind) => Promise<string | undefined>;
  log: LogLine;
  signal: AbortSignal;
}

/** Everything that the gateway downloads from. The HTTP client is loaded by the first download. */
export class Upstreams {
  readonly #options: UpstreamsOptions;
  readonly #cache: BlobCache;
  readonly #sites = new LRUCache<string, Upstream>({ max: MAX_SITES });
  #agents: Promise<Agents & { sites: Dispatcher }> | undefined;

  constructor(options: UpstreamsOptions) {
    const { cacheDir, gatewayCacheMb } = (this.#options = options).settings;
    this.#cache = new BlobCache(join(cacheDir, 'gateway/upstream'), gatewayCacheMb * 1024 * 1024);
  }

  /** One of the upstreams in the settings. Each is opened once. */
  chosen(kind: UpstreamKind): Upstream {
    const { settings, docker, clientDefault, log, signal } = this.#options;
    return this.#open(kind, `the ${kind} upstream`, async () => {
      const address = await upstreamAddress(kind, { settings, docker, clientDefault }, signal);
      if (address) return this.#client(address, await this.#openAgents());
      const message = `The server knows no upstream for ${kind}. Whoever runs it can set ${flagOf(SETTING_OF[kind])}.`;
      log(message);
      throw new SlipwayError(`The course does not include it. ${message}`);
    });
  }

  /** A host that a learner has named, such as https://registry.example.com. It must have a public address. */
  site(origin: string): Upstream {
    const upstream =
      this.#sites.get(origin) ??
      this.#open(origin, origin, async () => {
        const agent = await this.siteAgent();
        return this.#client(new URL(origin), { home: agent, abroad: agent });
      });
    this.#sites.set(origin, upstream);
    return upstream;
  }

  async siteAgent(): Promise<Dispatcher> {
    return (await this.#openAgents()).sites;
  }

  #open(key: string, name: string, openClient: () => Promise<UpstreamClient>): Upstream {
    const { settings, pins, log, signal } = this.#options;
    const live =
      settings.network === 'offline'
        ? NO_UPSTREAM
        : new CachingUpstream({ name, cache: this.#cache, openClient, log, signal });
    return withPins(key, live, pins);
  }

  async #client(address: URL, agents: Agents): Promise<UpstreamClient> {
    const { UpstreamClient } = await import('./client.ts');
    return new UpstreamClient(address, agents, this.#options.signal);
  }

  #openAgents(): Promise<Agents & { sites: Dispatcher }> {
    const { outside, signal } = this.#options;
    return (this.#agents ??= import('./agents.ts').then(({ agentWith, chosenUpstreamAgents }) => {
      const relay = new Relay(outside);
      // To the cache, a host without a public address is one that cannot be reached.
      const dial: Relay['dial'] = (host, port) =>
        relay.dial(host, port).catch((error: unknown) => {
          throw error instanceof SlipwayError ? new Error(error.message) : error;
        });
      const agents = { ...chosenUpstreamAgents(), sites: agentWith(dial, outside.authorities) };
      signal.addEventListener(
        'abort',
        () => void Promise.allSettled(Object.values(agents).map((one) => one.destroy())),
      );
      return agents;
    }));
  }
}
