import { readFile } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import type { SlipwayError } from '../../errors.ts';
import { checksumOf } from '../cache/blob-cache.ts';
import { file, oneLine, plainRefusal, type Reply, type Route } from '../http/route.ts';
import { explained, notUpstream, orNothing, type Upstream } from '../upstream/upstream.ts';
import type { CoursePackages } from './course-packages.ts';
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
const NOT_THE_COURSE_VERSION =
  'Nothing is wrong with it. The classroom gateway marks it so that the course version is the default.';

/** A simple index of the course's wheels and upstream's files. */
export function pipRoutes(course: CoursePackages, upstream: Upstream): Route[] {
  async function courseFiles(project: string): Promise<ProjectFile[]> {
    return [...(await course.filesOf('pip'))]
      .filter(([name]) => name.endsWith('.whl') && normalProjectName(name.split('-')[0] ?? '') === project)
      .map(([name, { digest }]) => ({ name, url: '', sha256: checksumOf(digest).hex }));
  }

  async function upstreamFiles(project: string): Promise<ProjectFile[]> {
    const { blob, url } = await upstream.index(`${project}/`, { accept: 'text/html' });
    return parseProjectPage(await readFile(blob.path, 'utf8'), url);
  }

  return [
    {
      path: new RegExp(`^/pip/simple/(${PROJECT})/?$`),
      async answer([name = '']) {
        const project = normalProjectName(name);
        const own = await courseFiles(project);
        const files =
          own.length > 0
            ? [...own, ...behind(own, (await orNothing(upstreamFiles(project))) ?? [])]
            : await explained(`the Python package ${project}`, upstreamFiles(project));
        const linked = files.map((entry) => ({ ...entry, url: `/pip/files/${project}/${entry.name}` }));
        return { body: renderProjectPage(linked), type: 'text/html; charset=utf-8' };
      },
      refuse,
    },
    {
      path: new RegExp(`^/pip/files/(${PROJECT})/(${FILE_NAME})$`),
      async answer([project = '', name = '']) {
        const download = async (): ReturnType<Upstream['file']> => {
          const listed = (await upstreamFiles(normalProjectName(project))).find((entry) => entry.name === name);
          if (!listed) throw notUpstream();
          return upstream.file(
            listed.url,
            listed.sha256 ? { checksum: { algorithm: 'sha256', hex: listed.sha256 } } : {},
          );
        };
        return file((await course.file('pip', name)) ?? (await explained(name, download())));
      },
    },
  ];
}

/**
 * Upstream's files, such that pip prefers the course's. pip takes the highest version that is not yanked, so the later
 * ones are marked as yanked, which leaves them to whoever asks with `==`.
 */
function behind(own: ProjectFile[], others: ProjectFile[]): ProjectFile[] {
  const releases = own.map(({ name }) => releaseOf(name));
  return others.flatMap((other) => {
    const comparisons = releases.map((release) => compareReleases(releaseOf(other.name), release));
    if (comparisons.includes(0)) return [];
    return comparisons.every((order) => order > 0)
      ? { ...other, yanked: other.yanked ?? NOT_THE_COURSE_VERSION }
      : other;
  });
}

/** pip says nothing of a failed request, but warns of a page's unknown content type, and quotes it. */
function refuse(error: SlipwayError, { url = '', headers }: IncomingMessage): Reply {
  // pip also looks for a newer pip by itself, which the learner has not asked for.
  if (!headers['user-agent']?.startsWith('pip/') || url.endsWith('/pip/')) return plainRefusal(error);
  return { body: `${error.message}\n`, type: `text/plain (${oneLine(error.message)})` };
}
