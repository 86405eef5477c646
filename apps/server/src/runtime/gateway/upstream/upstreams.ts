import { join } from 'node:path';
import { BlobCache } from '../cache/blob-cache.ts';
import type { GatewayOptions } from '../gateway.ts';
import { CachingUpstream } from './caching-upstream.ts';
import { upstreamAddress, type UpstreamKind } from './machine-config.ts';
import { NO_UPSTREAM, type Upstream } from './upstream.ts';

export function openUpstreams({ settings, assets, log, signal }: GatewayOptions): Record<UpstreamKind, Upstream> {
  const cache = new BlobCache(join(settings.cacheDir, 'gateway/upstream'), settings.gatewayCacheMb * 1024 * 1024);
  const open = (kind: UpstreamKind): Upstream =>
    settings.network === 'offline'
      ? NO_UPSTREAM
      : new CachingUpstream({
          kind,
          cache,
          log,
          signal,
          locate: () => upstreamAddress(kind, settings, assets.docker, signal),
        });
  return { registry: open('registry'), apt: open('apt'), pip: open('pip'), npm: open('npm') };
}
