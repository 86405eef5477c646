import compareVersions from 'semver/functions/compare-loose.js';
import { SlipwayError } from '../../../common/errors.ts';
import { GATEWAY_NAME } from '../address.ts';
import { file, json, type Reply, type Route } from '../http/route.ts';
import { explained, orNothing, type Upstream } from '../upstream/upstream.ts';
import type { CoursePackages } from './course-packages.ts';
import { download, Listings, type Listing } from './listings.ts';
import { checksumIn, describeTarball, readPackument, type Packument, type Tarball } from './packument.ts';

const PART = String.raw`[A-Za-z0-9][\w.-]*`;
const NAME = `(?:@${PART}/)?${PART}`;
// The short form, which is a fraction of the size.
const ACCEPT = 'application/vnd.npm.install-v1+json, application/json;q=0.8';

const unscoped = (name: string): string => name.replace(/^.*\//, '');
const fileNameOf = (name: string, version: string): string => `${unscoped(name)}-${version}.tgz`;

/**
 * A registry of the course's packages and upstream's. npm prefers the `latest` tag.
 * The result gives its routes at an address. At the gateway's own, which the course's images use, `latest` is the course's
 * version. At that of a real registry, it is the real one if its file can be had.
 */
export function npmRegistry(course: CoursePackages, upstream: Upstream): (address: URL) => Route[] {
  const listings = new Listings();
  const described = new Map<string, Tarball>();

  /** Oldest first. */
  async function courseTarballs(name: string): Promise<Tarball[]> {
    for (const [fileName, blob] of await course.filesOf('npm')) {
      if (fileName.endsWith('.tgz') && !described.has(fileName))
        described.set(fileName, await describeTarball(fileName, blob));
    }
    return [...described.values()]
      .filter(({ manifest }) => manifest.name === name)
      .sort((a, b) => compareVersions(a.manifest.version, b.manifest.version));
  }

  async function listingOf(name: string, address: URL): Promise<Listing> {
    const own = await courseTarballs(name);
    const asked = upstream.index(name.replace('/', '%2f'), { accept: ACCEPT });
    const index = await (own.length > 0 ? orNothing(asked) : asked);

    return listings.of(`${address.href}${name} ${String(index?.isStale ?? false)}`, index?.blob, async () => {
      const packument = index && (await readPackument(index.blob));
      if (!packument && own.length === 0) throw new SlipwayError("The upstream registry's answer makes no sense.");
      const { versions, 'dist-tags': tags }: Packument = packument ?? { versions: {}, 'dist-tags': {} };
      const downloads: Listing['downloads'] = new Map();
      for (const [version, listed] of Object.entries(versions))
        downloads.set(fileNameOf(name, version), { location: listed.dist.tarball, checksum: checksumIn(listed) });
      const latest =
        own.length > 0 && address.host !== GATEWAY_NAME && downloads.get(fileNameOf(name, tags.latest ?? ''));
      const keepsLatest =
        latest && (!index?.isStale || (await orNothing(upstream.file(latest.location, { checksum: latest.checksum }))));
      for (const { manifest } of own) {
        // A published file comes first, since lockfiles have its checksum. It is usually the same file.
        const published = versions[manifest.version];
        if (!published || index?.isStale) versions[manifest.version] = manifest;
        if (!published || index?.isStale || published.dist.integrity === manifest.dist.integrity)
          downloads.delete(fileNameOf(name, manifest.version));
        if (!keepsLatest) tags.latest = manifest.version;
      }
      for (const [version, listed] of Object.entries(versions)) {
        const tarball = `${address.href}${name}/-/${fileNameOf(name, version)}`;
        versions[version] = { ...listed, dist: { ...listed.dist, tarball } };
      }
      return { page: Buffer.from(JSON.stringify({ name, 'dist-tags': tags, versions })), downloads };
    });
  }

  return (address) => [
    {
      path: new RegExp(`^${address.pathname}(${NAME})$`),
      async answer([name = '']) {
        const { page } = await explained(`the npm package ${name}`, listingOf(name, address));
        return { body: page, type: 'application/json' };
      },
      refuse,
    },
    {
      // Some versions of npm lose the registry's path when they redirect another registry's lock file to it.
      path: new RegExp(String.raw`^(?:${address.pathname}|/)(${NAME})/-/([\w.+-]+\.tgz)$`),
      async answer([name = '', fileName = '']) {
        const listing = explained(fileName, listingOf(name, address));
        const own = (await listing).downloads.has(fileName)
          ? undefined
          : (await courseTarballs(name)).find(({ manifest }) => fileNameOf(name, manifest.version) === fileName);
        const blob = own && (await course.file('npm', own.fileName));
        return file(blob ?? (await explained(fileName, download(upstream, listing, fileName))));
      },
      refuse,
    },
    {
      // Corepack asks for one version or tag.
      path: new RegExp(String.raw`^${address.pathname}(${NAME})/([A-Za-z0-9][\w.+-]*)$`),
      async answer([name = '', wanted = '']) {
        const { page } = await explained(`the npm package ${name}`, listingOf(name, address));
        const { versions, 'dist-tags': tags } = JSON.parse(page.toString()) as Packument;
        const version = Object.hasOwn(tags, wanted) ? String(tags[wanted]) : wanted;
        if (!Object.hasOwn(versions, version)) throw new SlipwayError(`${name} has no version ${wanted}.`, 'not-found');
        return json(versions[version]);
      },
      refuse,
    },
    {
      // After a 404, `npm install` says nothing of audits. An empty report would claim that nothing is vulnerable.
      path: new RegExp(`^${address.pathname}-/`),
      answer: noService,
      refuse: noService,
    },
  ];
}

function noService(): Reply {
  return refuse(new SlipwayError('The classroom gateway only serves packages. It has no audits, search or accounts.'));
}

function refuse({ message }: SlipwayError): Reply {
  return { ...json({ error: message }), status: 404 };
}
