import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { SlipwayError } from '../../../common/errors.ts';
import type { Blob } from '../cache/blob-cache.ts';
import { file, text, type Route } from '../http/route.ts';
import { explained, orNothing, type Upstream } from '../upstream/upstream.ts';
import type { CoursePackages } from './course-packages.ts';

const SUITE = 'trixie';
const MAX_RELEASE_BYTES = 4 * 1024 * 1024;
// The list is 10 MB, and apt gives up after 30 seconds.
const LIST_PATIENCE_MS = 25_000;
const EMPTY_SHA256 = createHash('sha256').digest('hex');
// Each part begins with a letter or a digit, so none can be `..`.
const POOL_FILE = String.raw`pool/main(?:/[a-z0-9][\w.+~-]*)+\.deb`;

interface PackageList {
  /** Below the suite's folder, such as main/binary-amd64/Packages.xz. */
  path: string;
  blob: Blob;
}

/** The course's flat repository, and Debian's `main` for the engine's architecture. */
export function aptRoutes(course: CoursePackages, upstream: Upstream, architecture: () => Promise<string>): Route[] {
  async function debianList(): Promise<PackageList> {
    const folder = `main/binary-${await architecture()}`;
    const index = await upstream.index(`dists/${SUITE}/Release`, { maxBytes: MAX_RELEASE_BYTES });
    const release = await readFile(index.blob.path, 'utf8');
    for (const path of ['.xz', '.gz', ''].map((ending) => `${folder}/Packages${ending}`)) {
      const hex = [...release.matchAll(/^ ([0-9a-f]{64}) +\d+ (\S+)$/gm)].find((line) => line[2] === path)?.[1];
      if (!hex) continue;
      // By its hash where the mirror can, since the list under the plain name changes before or after Release does.
      const source = /^Acquire-By-Hash: yes$/m.test(release) ? `${folder}/by-hash/SHA256/${hex}` : path;
      const blob = await upstream.file(`dists/${SUITE}/${source}`, { checksum: { algorithm: 'sha256', hex } });
      return { path, blob };
    }
    throw new SlipwayError(`The upstream mirror lists no packages in ${folder}.`, 'not-found');
  }

  return [
    {
      path: /^\/apt\/course\/([^/]+)$/,
      async answer([name = '']) {
        const blob = await course.file('apt', name);
        if (!blob) throw new SlipwayError('Not Found', 'not-found');
        return file(blob);
      },
    },
    {
      path: new RegExp(`^/apt/debian/dists/${SUITE}/Release$`),
      answer: async () => text(releaseOf(await architecture(), await orNothing(debianList(), LIST_PATIENCE_MS))),
    },
    {
      path: new RegExp(String.raw`^/apt/debian/dists/${SUITE}/(main/binary-\w+/Packages(?:\.xz|\.gz)?)$`),
      async answer([path = '']) {
        const list = await orNothing(debianList(), LIST_PATIENCE_MS);
        if (list?.path === path) return file(list.blob);
        if (!list && path.endsWith('/Packages')) return text('');
        throw new SlipwayError('Not Found', 'not-found');
      },
    },
    {
      path: new RegExp(`^/apt/debian/(${POOL_FILE})$`),
      answer: async ([path = '']) => file(await explained('this Debian package', upstream.file(path))),
    },
  ];
}

/**
 * The gateway writes this file itself, the same but for the list's hash whether there is an upstream or not. apt would
 * refuse a repository that changed its origin or lost its signature between two updates.
 */
function releaseOf(architecture: string, list: PackageList | undefined): string {
  const entry = list
    ? `${list.blob.digest.slice('sha256:'.length)} ${String(list.blob.size)} ${list.path}`
    : `${EMPTY_SHA256} 0 main/binary-${architecture}/Packages`;
  return [
    'Origin: Debian',
    'Label: Debian',
    `Suite: ${SUITE}`,
    `Codename: ${SUITE}`,
    // apt warns of a missing date, and passes over a file that is older than the one it has.
    'Date: Sat, 09 Aug 2025 00:00:00 UTC',
    `Architectures: ${architecture}`,
    'Components: main',
    'SHA256:',
    ` ${entry}\n`,
  ].join('\n');
}
