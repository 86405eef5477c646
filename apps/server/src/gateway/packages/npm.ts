import { readFile } from 'node:fs/promises';
import compareVersions from 'semver/functions/compare-loose.js';
import { SlipwayError } from '../../errors.ts';
import { GATEWAY_URL } from '../address.ts';
import type { Blob } from '../cache/blob-cache.ts';
import { file, json, type Reply, type Route } from '../http/route.ts';
import { explained, notUpstream, orNothing, type Upstream } from '../upstream/upstream.ts';
import type { CoursePackages } from './course-packages.ts';
import { checksumIn, describeTarball, packumentSchema, type Packument, type Tarball } from './packument.ts';

const PART = String.raw`[A-Za-z0-9][\w.-]*`;
const NAME = `(?:@${PART}/)?${PART}`;
// The short form, which is a fraction of the size.
const ACCEPT = 'application/vnd.npm.install-v1+json, application/json;q=0.8';

const unscoped = (name: string): string => name.replace(/^.*\//, '');
const fileNameOf = (name: string, version: string): string => `${unscoped(name)}-${version}.tgz`;

/** A registry of the course's packages and upstream's. npm prefers the `latest` tag, which is the course's version. */
export function npmRoutes(course: CoursePackages, upstream: Upstream): Route[] {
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

  async function upstreamPackument(name: string): Promise<Packument> {
    const { blob } = await upstream.index(name.replace('/', '%2f'), { accept: ACCEPT });
    try {
      return packumentSchema.parse(JSON.parse(await readFile(blob.path, 'utf8')));
    } catch {
      throw new SlipwayError("The upstream registry's answer makes no sense.");
    }
  }

  async function upstreamTarball(name: string, fileName: string): Promise<Blob> {
    const { versions } = await upstreamPackument(name);
    const listed = Object.entries(versions).find(([version]) => fileNameOf(name, version) === fileName)?.[1];
    if (!listed) throw notUpstream();
    return upstream.file(listed.dist.tarball, { checksum: checksumIn(listed) });
  }

  return [
    {
      path: new RegExp(`^/npm/(${NAME})$`),
      async answer([name = '']) {
        const own = await courseTarballs(name);
        const { versions, 'dist-tags': tags } =
          own.length > 0
            ? ((await orNothing(upstreamPackument(name))) ?? packumentSchema.parse({}))
            : await explained(`the npm package ${name}`, upstreamPackument(name));
        for (const { manifest } of own) {
          versions[manifest.version] = manifest;
          tags.latest = manifest.version;
        }
        for (const [version, listed] of Object.entries(versions)) {
          const tarball = `${GATEWAY_URL}/npm/${name}/-/${fileNameOf(name, version)}`;
          versions[version] = { ...listed, dist: { ...listed.dist, tarball } };
        }
        return json({ name, 'dist-tags': tags, versions });
      },
      refuse,
    },
    {
      // Some versions of npm lose the registry's path when they redirect another registry's lock file to it.
      path: new RegExp(String.raw`^(?:/npm)?/(${NAME})/-/([\w.+-]+\.tgz)$`),
      async answer([name = '', fileName = '']) {
        const own = (await courseTarballs(name)).find(
          ({ manifest }) => fileNameOf(name, manifest.version) === fileName,
        );
        const blob = own && (await course.file('npm', own.fileName));
        return file(blob ?? (await explained(fileName, upstreamTarball(name, fileName))));
      },
      refuse,
    },
    {
      // After a 404, `npm install` says nothing of audits. An empty report would claim that nothing is vulnerable.
      path: /^\/npm\/-\//,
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
