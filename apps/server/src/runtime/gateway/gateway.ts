import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import type { LogLine } from '../../common/log.ts';
import type { Settings } from '../../common/settings/schema.ts';
import type { CourseAssets } from '../images/course-assets.ts';
import { GATEWAY_ADDRESS, GATEWAY_PORT } from './address.ts';
import { BlobCache } from './cache/blob-cache.ts';
import { answerQuery } from './dns.ts';
import { createSandboxServer } from './http/sandbox-server.ts';
import { CourseImages } from './images/course-images.ts';
import { registryRoutes } from './images/registry.ts';
import { Relay, type ExternalNetwork } from './open/relay.ts';
import { aptRoutes } from './packages/apt.ts';
import { CoursePackages } from './packages/course-packages.ts';
import { npmRoutes } from './packages/npm.ts';
import { pipRoutes } from './packages/pip.ts';
import type { TunnelHandler } from './tunnel/tunnel.ts';
import { openUpstreams } from './upstream/upstreams.ts';

// Several times what the course exports, so that only the files of older versions are ever evicted.
const COURSE_CACHE_BYTES = 6 * 1024 ** 3;

export interface GatewayOptions {
  assets: CourseAssets;
  settings: Settings;
  log: LogLine;
  /** Ends the exports and downloads that are under way. */
  signal: AbortSignal;
  /** Stands in for the internet of `--network open`. */
  outside?: ExternalNetwork;
}

export interface Gateway {
  /** What answers one more sandbox. */
  admit(sandboxId?: string): TunnelHandler;
}

/** Wires the gateway together. It touches neither the disk nor the network until a sandbox asks for something. */
export function createGateway(options: GatewayOptions): Gateway {
  const { assets, settings, log, signal } = options;
  setMaxListeners(0, signal);
  const cache = new BlobCache(join(settings.cacheDir, 'gateway/course'), COURSE_CACHE_BYTES);
  const images = new CourseImages(assets, cache, signal);
  const packages = new CoursePackages(assets, images, cache);
  const upstreams = openUpstreams(options);
  const architecture = async (): Promise<string> => (await assets.docker.version()).Arch;
  const routes = [
    ...registryRoutes(images, upstreams.registry),
    ...aptRoutes(packages, upstreams.apt, architecture),
    ...pipRoutes(packages, upstreams.pip),
    ...npmRoutes(packages, upstreams.npm),
  ];

  return {
    admit(sandbox) {
      const relay = settings.network === 'open' ? new Relay(options.outside) : undefined;
      const server = createSandboxServer({
        routes,
        relay,
        log: (message) => {
          log(message, { sandbox });
        },
      });
      return {
        query: (packet) => answerQuery(packet, relay),
        async connection(stream, { address, port }) {
          if (address === GATEWAY_ADDRESS && port === GATEWAY_PORT) server.emit('connection', stream);
          else if (relay) await relay.join(stream, await relay.dial(address, port));
          else stream.destroy();
        },
      };
    },
  };
}
