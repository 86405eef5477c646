import type { IncomingMessage } from 'node:http';
import type { SlipwayError } from '../../../common/errors.ts';
import type { Content } from '../cache/download.ts';
import { file, plainRefusal, text, type Reply, type Route } from '../http/route.ts';
import { otherRegistryRoutes } from '../images/other-registry.ts';
import type { AllowedHost } from '../names/allowed-hosts.ts';
import type { DebianArchives } from '../packages/apt.ts';
import { explained, type Upstream } from '../upstream/upstream.ts';

// Lists of what a registry has, which change under one name. Most other lists have no ending in their names.
const LIST = /(^|\/)dists\/|\/APKINDEX\.|\/maven-metadata\.|\.json$|(^|\/)[^./]*$/;
const BY_HASH = /\/by-hash\/SHA256\/([0-9a-f]{64})$/;
// Each part begins with a letter or a digit, so none can be `..`.
const DEBIAN_FILE = String.raw`(?:dists|pool)(?:/[A-Za-z0-9][\w.+~:-]*)+`;

const NO_MIRROR = 'This classroom cannot reach the mirror. Only the packages that it already has can be installed.';

async function download(upstream: Upstream, path: string): Promise<Content> {
  const hex = BY_HASH.exec(path)?.[1];
  if (hex) return upstream.file(path, { checksum: { algorithm: 'sha256', hex } });
  return LIST.test(path.replace(/\?.*/, '')) ? (await upstream.index(path)).blob : upstream.file(path);
}

/** `apt-get update` goes on to the other sources after this status. After a 404, it fails. */
function refuse(error: SlipwayError, { url = '' }: IncomingMessage): Reply {
  if (error.kind !== 'unavailable' || !url.endsWith('Release')) return plainRefusal(error);
  return { ...text(`${NO_MIRROR}\n`), status: 503, reason: NO_MIRROR };
}

export interface SiteRoutesOptions {
  archives: DebianArchives;
  pip: Route[];
  npm: (address: URL) => Route[];
  site: (origin: string) => Upstream;
}

/** How the gateway answers in the place of an allowed host: from the course, the pins, the cache and the upstreams. */
export function siteRoutes({ name, kind }: AllowedHost, protocol: string, options: SiteRoutesOptions): Route[] {
  const origin = `${protocol}//${name}`;
  const upstream = options.site(origin);
  const anyFile: Route = {
    path: /^\//,
    // As it was sent, since the gateway's own paths are decoded and have no query.
    answer: async (_groups, { url = '' }) =>
      file(await explained(`this file from ${name}`, download(upstream, `.${url}`))),
    refuse,
  };
  const debianFile: Route = {
    path: new RegExp(`^/(debian|debian-security)/(${DEBIAN_FILE})$`),
    answer: async ([archive, path = '']) =>
      file(await explained("this file of Debian's", download(options.archives[archive as keyof DebianArchives], path))),
    refuse,
  };
  switch (kind) {
    case 'images':
      return otherRegistryRoutes(name, upstream);
    case 'debian':
      return [debianFile, anyFile];
    case 'pip':
      return [...options.pip, anyFile];
    case 'npm':
      return [...options.npm(new URL(origin)), anyFile];
    case 'mirror':
      return [anyFile];
    case 'other':
      return [...otherRegistryRoutes(name, upstream), anyFile];
  }
}
