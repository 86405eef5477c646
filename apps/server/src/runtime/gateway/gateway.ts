import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import type { LogLine } from '../../common/log.ts';
import type { Settings } from '../../common/settings/schema.ts';
import type { CourseAssets } from '../images/course-assets.ts';
import { GATEWAY_URL } from './address.ts';
import { BlobCache } from './cache/blob-cache.ts';
import { CourseImages } from './images/course-images.ts';
import { tokenRoute } from './images/other-registry.ts';
import { registryRoutes } from './images/registry.ts';
import { AllowedHosts, type AdminNames, type AllowedHost } from './names/allowed-hosts.ts';
import { internet, Relay, type ExternalNetwork } from './open/relay.ts';
import { aptRoutes } from './packages/apt.ts';
import { ClientDefaults } from './packages/client-defaults.ts';
import { CoursePackages } from './packages/course-packages.ts';
import { npmRegistry } from './packages/npm.ts';
import { pipRoutes } from './packages/pip.ts';
import { handleSandbox, type SharedParts } from './sandbox-handler.ts';
import { containerRoutes } from './sites/container-routes.ts';
import { RealHosts } from './sites/real-hosts.ts';
import { siteRoutes } from './sites/site-routes.ts';
import type { Authority } from './tls/authority.ts';
import type { TunnelHandler } from './tunnel/tunnel.ts';
import type { Pins } from './upstream/pins.ts';
import { Upstreams } from './upstream/upstreams.ts';

// Several times what the course exports, so that only the files of older versions are ever evicted.
const COURSE_CACHE_BYTES = 6 * 1024 ** 3;

export interface GatewayOptions {
  assets: CourseAssets;
  settings: Settings;
  pins: Pins;
  authority: Authority;
  adminNames?: AdminNames;
  log: LogLine;
  /** Ends the exports and downloads that are under way. */
  signal: AbortSignal;
  /** Stands in for the internet. */
  outside?: ExternalNetwork;
}

export interface Gateway {
  /** What answers one more sandbox. */
  admit(sandboxId: string): TunnelHandler;
}

function isRelayed({ kind, isChosen }: AllowedHost, { settings, pins }: GatewayOptions): boolean {
  // The gateway can pin only what it reads.
  if (settings.network !== 'registries' || pins.keep) return false;
  // Through the cache, a room downloads an image once. The registry itself also takes log-ins and pushes.
  if (kind === 'images') return isChosen;
  const { upstreamApt: debian, upstreamPip: pip, upstreamNpm: npm } = settings;
  return { debian, pip, npm, mirror: undefined, other: undefined }[kind] === undefined;
}

/** Wires the gateway together. It touches neither the disk nor the network until a sandbox asks for something. */
export function createGateway(options: GatewayOptions): Gateway {
  const { assets, settings, pins, authority, adminNames, log, signal, outside = internet() } = options;
  setMaxListeners(0, signal);
  const cache = new BlobCache(join(settings.cacheDir, 'gateway/course'), COURSE_CACHE_BYTES);
  const images = new CourseImages(assets, cache, signal);
  const packages = new CoursePackages(assets, images, cache);
  const defaults = new ClientDefaults(packages);
  const clientDefault = defaults.upstream.bind(defaults);
  const upstreams = new Upstreams({ settings, docker: assets.docker, pins, outside, clientDefault, log, signal });

  const archives = { debian: upstreams.chosen('apt'), 'debian-security': upstreams.chosen('apt-security') };
  const pipUpstream = upstreams.chosen('pip');
  const pip = pipRoutes(packages, pipUpstream, 'others');
  const npm = npmRegistry(packages, upstreams.chosen('npm'));
  const architecture = async (): Promise<string> => (await assets.docker.version()).Arch;
  const shared: SharedParts = {
    network: settings.network,
    routes: [
      ...registryRoutes(images, upstreams.chosen('registry')),
      tokenRoute,
      ...aptRoutes(packages, archives, architecture),
      ...pipRoutes(packages, pipUpstream, 'course images'),
      ...npm(new URL('/npm/', GATEWAY_URL)),
      ...containerRoutes(defaults, archives.debian),
    ],
    routesAt: (host, protocol) =>
      siteRoutes(host, protocol, { archives, pip, npm, site: upstreams.site.bind(upstreams) }),
    allowed: new AllowedHosts(settings, defaults, adminNames),
    isRelayed: (host) => isRelayed(host, options),
    realHosts: new RealHosts(() => upstreams.siteAgent()),
    authority,
  };

  return {
    admit: (sandbox) =>
      handleSandbox(shared, {
        relay: new Relay(outside),
        onRefused: (name) => {
          if (settings.network === 'registries') adminNames?.refused(name, sandbox);
        },
        log: (message) => {
          log(message, { sandbox });
        },
      }),
  };
}
