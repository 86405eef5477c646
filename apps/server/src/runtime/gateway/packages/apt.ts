import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { SlipwayError } from '../../../common/errors.ts';
import { whole, type Content } from '../cache/download.ts';
import { file, text, type Route } from '../http/route.ts';
import { explained, orNothing, type Upstream } from '../upstream/upstream.ts';
import type { CoursePackages } from './course-packages.ts';
import { PackagesAtHand } from './packages-at-hand.ts';

export const CODENAME = 'trixie';
const MAX_RELEASE_BYTES = 4 * 1024 * 1024;
// apt gives up after 30 seconds.
const LIST_PATIENCE_MS = 25_000;
// Each part begins with a letter or a digit, so none can be `..`.
const POOL_FILE = String.raw`pool(?:/updates)?/main(?:/[a-z0-9][\w.+~-]*)+\.deb`;

/** Debian keeps its security updates in an archive of their own. The keys are their usual folders. */
export type DebianArchives = Record<'debian' | 'debian-security', Upstream>;

const SUITES = {
  debian: [CODENAME, `${CODENAME}-updates`],
  'debian-security': [`${CODENAME}-security`],
} satisfies Record<keyof DebianArchives, string[]>;

interface PackageList {
  /** Below the suite's folder, such as main/binary-amd64/Packages.xz. */
  path: string;
  content: Content | Buffer;
  /** The lines for the Release file: a hash, a size and a path. */
  entries: string[];
}

function plainList(folder: string, content: Buffer): PackageList {
  const path = `${folder}/Packages`;
  return {
    path,
    content,
    entries: [`${createHash('sha256').update(content).digest('hex')} ${String(content.length)} ${path}`],
  };
}

/** The course's flat repository, and Debian's `main` for the engine's architecture. */
export function aptRoutes(
  course: CoursePackages,
  archives: DebianArchives,
  architecture: () => Promise<string>,
): Route[] {
  const atHand = new PackagesAtHand();

  async function upstreamList(upstream: Upstream, suite: string, folder: string): Promise<PackageList> {
    const index = await upstream.index(`dists/${suite}/Release`, { maxBytes: MAX_RELEASE_BYTES });
    const release = await readFile(index.blob.path, 'utf8');
    const lines = [...release.matchAll(/^ ([0-9a-f]{64}) +\d+ (\S+)$/gm)];
    const lineOf = (path: string): RegExpExecArray | undefined => lines.find((line) => line[2] === path);
    const plain = `${folder}/Packages`;
    const [line] = ['.xz', '.gz', ''].flatMap((ending) =>
      [lineOf(plain + ending)].filter((found) => found !== undefined),
    );
    if (!line) throw new SlipwayError(`The upstream mirror lists no packages in ${folder}.`, 'not-found');

    const [, hex = '', path = ''] = line;
    // By its hash where the mirror can, since the list under the plain name changes before or after Release does.
    const source = /^Acquire-By-Hash: yes$/m.test(release) ? `${folder}/by-hash/SHA256/${hex}` : path;
    const content = await upstream.file(`dists/${suite}/${source}`, { checksum: { algorithm: 'sha256', hex } });
    if (index.isStale)
      return plainList(folder, await atHand.listOf(await whole(content), path, await upstream.digests()));
    // apt loads a list only if Release has its uncompressed form too, although mirrors do not have that file.
    const entries = [...new Set([lineOf(plain), line])].flatMap((found) => found?.[0].trim() ?? []);
    return { path, content, entries };
  }

  /** It is empty when there is no upstream. */
  async function listOf(upstream: Upstream, suite: string): Promise<PackageList> {
    const folder = `main/binary-${await architecture()}`;
    return (
      (await orNothing(upstreamList(upstream, suite, folder), LIST_PATIENCE_MS)) ?? plainList(folder, Buffer.alloc(0))
    );
  }

  function archiveRoutes(name: keyof DebianArchives): Route[] {
    const upstream = archives[name];
    const dists = `^/apt/${name}/dists/(${SUITES[name].join('|')})`;
    return [
      {
        path: new RegExp(`${dists}/Release$`),
        answer: async ([suite = '']) => text(releaseOf(suite, await architecture(), await listOf(upstream, suite))),
      },
      {
        path: new RegExp(String.raw`${dists}/(main/binary-\w+/Packages(?:\.xz|\.gz)?)$`),
        async answer([suite = '', wanted = '']) {
          const { path, content } = await listOf(upstream, suite);
          if (path !== wanted) throw new SlipwayError('Not Found', 'not-found');
          return { body: content, type: 'application/octet-stream' };
        },
      },
      {
        path: new RegExp(`^/apt/${name}/(${POOL_FILE})$`),
        answer: async ([path = '']) => file(await explained('this Debian package', upstream.file(path))),
      },
    ];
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
    ...archiveRoutes('debian'),
    ...archiveRoutes('debian-security'),
  ];
}

/**
 * The gateway writes this file itself, the same but for the list's hashes whether there is an upstream or not. apt would
 * refuse a repository that changed its origin or lost its signature between two updates.
 */
function releaseOf(suite: string, architecture: string, { entries }: PackageList): string {
  return [
    'Origin: Debian',
    'Label: Debian',
    `Suite: ${suite}`,
    `Codename: ${suite}`,
    // apt warns of a missing date, and passes over a file that is older than the one it has.
    'Date: Sat, 09 Aug 2025 00:00:00 UTC',
    `Architectures: ${architecture}`,
    'Components: main',
    'SHA256:',
    ...entries.map((entry) => ` ${entry}`),
    '',
  ].join('\n');
}
