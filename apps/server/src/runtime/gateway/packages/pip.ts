import { readFile } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import type { SlipwayError } from '../../../common/errors.ts';
import { checksumOf } from '../cache/blob-cache.ts';
import { file, oneLine, plainRefusal, type Reply, type Route } from '../http/route.ts';
import { explained, orNothing, type Upstream } from '../upstream/upstream.ts';
import type { CoursePackages } from './course-packages.ts';
import { download, Listings, type Listing } from './listings.ts';
import {
  compareReleases,
  FILE_NAME,
  normalProjectName,
  parseProjectPage,
  releaseOf,
  renderProjectPage,
  type ProjectFile,
} from './simple-index.ts';

const PROJECT = String.raw`[A-Za-z0-9][\w.-]*`;
// A published file can have the same name as the course's wheel, whose checksum differs.
const PUBLISHED = 'published/';
const NOT_THE_COURSE_VERSION =
  'Nothing is wrong with it. The classroom gateway marks it so that the course version is the default.';

/**
 * A simple index of the course's wheels and upstream's files. For the course's images, it prefers the course's versions.
 * In the place of the real index, it prefers them only to files that cannot be had.
 */
export function pipRoutes(course: CoursePackages, upstream: Upstream, readers: 'course images' | 'others'): Route[] {
  const listings = new Listings();

  async function listingOf(project: string): Promise<Listing> {
    const own: ProjectFile[] = [...(await course.filesOf('pip'))]
      .filter(([name]) => name.endsWith('.whl') && normalProjectName(name.split('-')[0] ?? '') === project)
      .map(([name, { digest }]) => ({ name, url: '', sha256: checksumOf(digest).hex }));
    const asked = upstream.index(`${project}/`, { accept: 'text/html' });
    const index = await (own.length > 0 ? orNothing(asked) : asked);

    const isLive = index !== undefined && !index.isStale;
    const atHand = new Set(readers === 'others' && own.length > 0 && !isLive ? await upstream.digests() : []);
    const canBeHad = ({ sha256 = '' }: ProjectFile): boolean =>
      readers === 'others' && (isLive || atHand.has(`sha256:${sha256}`));

    return listings.of(`${project} ${String(isLive)} ${String(atHand.size)}`, index?.blob, async () => {
      const listed = index ? parseProjectPage(await readFile(index.blob.path, 'utf8'), index.url) : [];
      const others = listed.map((other) => (own.length === 0 || canBeHad(other) ? other : behind(own, other)));
      const placeOf = (entry: ProjectFile): string =>
        (!own.includes(entry) && own.some(({ name }) => name === entry.name) ? PUBLISHED : '') + entry.name;
      // A published file takes the place of the course's wheel of that name.
      const replaced = new Set(others.filter(({ yanked }) => yanked === undefined).map(({ name }) => name));
      const links = [...own.filter(({ name }) => !replaced.has(name)), ...others].map((entry) => ({
        ...entry,
        url: `/pip/files/${project}/${placeOf(entry)}`,
      }));
      const downloads: Listing['downloads'] = new Map();
      for (const entry of others) {
        const checksum = entry.sha256 ? checksumOf(`sha256:${entry.sha256}`) : undefined;
        downloads.set(placeOf(entry), { location: entry.url, checksum });
      }
      return { page: Buffer.from(renderProjectPage(links)), downloads };
    });
  }

  return [
    {
      path: new RegExp(`^(?:/pip)?/simple/(${PROJECT})/?$`),
      async answer([name = '']) {
        const { page } = await explained(`the Python package ${name}`, listingOf(normalProjectName(name)));
        return { body: page, type: 'text/html; charset=utf-8' };
      },
      refuse,
    },
    {
      path: new RegExp(`^/pip/files/(${PROJECT})/((?:${PUBLISHED})?${FILE_NAME})$`),
      async answer([project = '', name = '']) {
        const own = await course.file('pip', name);
        return file(own ?? (await explained(name, download(upstream, listingOf(normalProjectName(project)), name))));
      },
    },
  ];
}

/**
 * An upstream file, such that pip prefers the course's. pip takes the highest version that is not yanked, so the later
 * ones are marked as yanked, which leaves them to whoever asks with `==`. So are the published files of the course's
 * version, which pip then takes only for a lockfile that has their checksums.
 */
function behind(own: ProjectFile[], other: ProjectFile): ProjectFile {
  const comparisons = own.map(({ name }) => compareReleases(releaseOf(other.name), releaseOf(name)));
  return comparisons.includes(0) || comparisons.every((order) => order > 0)
    ? { ...other, yanked: other.yanked ?? NOT_THE_COURSE_VERSION }
    : other;
}

/** pip says nothing of a failed request, but warns of a page's unknown content type, and quotes it. */
function refuse(error: SlipwayError, { url = '', headers }: IncomingMessage): Reply {
  // pip also looks for a newer pip by itself, which the learner has not asked for.
  if (!headers['user-agent']?.startsWith('pip/') || url.endsWith('/pip/')) return plainRefusal(error);
  return { body: `${error.message}\n`, type: `text/plain (${oneLine(error.message)})` };
}
