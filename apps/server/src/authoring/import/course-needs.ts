import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { installation } from '../../common/installation.ts';
import { shellWord } from '../../common/text/shell-word.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { needsOfLesson } from '../material/lesson-needs.ts';
import { readReference } from '../material/reference.ts';
import { imagesIn, pulledImages } from './images.ts';
import type { Needs } from './needs.ts';
import { listed } from './scenario.ts';

/** What the imported lessons need together. */
export interface CourseNeeds {
  /** The images that Slipway's course does not have. */
  images: string[];
  /** The Debian packages that the lessons install in the sandbox, other than those that install offline. */
  packages: string[];
  /** The hosts on the internet that they use. */
  sites: string[];
  /** The command that fetches the images, and the packages that builds install, for a room with no internet. */
  command: string | null;
}

export interface LessonNeeds extends Needs {
  /** The images that `images add` finds in the lesson by itself. */
  found: string[];
}

/** `images add` follows a lesson's scripts and buttons, and so misses an image in a block that the learner copies. */
export function imagesFoundIn(lesson: Lesson): string[] {
  const { pulls, jobs } = needsOfLesson(lesson);
  const recipes = jobs.flatMap((job) => {
    const paths = 'build' in job ? [job.build.dockerfile] : job.project.files;
    return job.files.filter(({ path }) => paths.includes(path)).map(({ content }) => content.toString());
  });
  return pulledImages([...pulls.map(({ image }) => image), ...imagesIn([], recipes).used], []);
}

// A sandbox has these from the start.
const INSTALLED = 'docker.io docker-cli docker-compose docker-buildx git openssl sudo vim'.split(' ');

async function offlinePackages(): Promise<Set<string>> {
  const list = await readFile(join(installation.sandboxImages, 'packages', 'apt-packages.txt'), 'utf8');
  return new Set([...INSTALLED, ...list.replace(/#.*/g, '').split(/\s+/)]);
}

export async function courseNeeds(lessons: LessonNeeds[], folder: string): Promise<CourseNeeds> {
  const all = (of: (needs: LessonNeeds) => string[]): string[] => [...new Set(lessons.flatMap(of))].sort();
  const images = all((needs) => needs.images);
  const seen = all((needs) => needs.found);
  // With no tag, a name could be taken for a folder's.
  const unseen = images.filter((image) => !seen.includes(image)).map((image) => readReference(image)?.text ?? image);
  const things = [folder.startsWith('-') ? `./${folder}` : folder, ...unseen];
  const offline = await offlinePackages();
  const packages = all((needs) => [...needs.packages, ...needs.tools.flatMap((tool) => tool.packages)]);
  return {
    images,
    packages: packages.filter((name) => !offline.has(name)),
    sites: all((needs) => needs.sites),
    command:
      images.length > 0 || lessons.some(({ builds }) => builds)
        ? `slipway images add ${things.map(shellWord).join(' ')}`
        : null,
  };
}

/** The lines with which an import ends. */
export function describeNeeds({ images, packages, sites, command }: CourseNeeds): string[] {
  const line = (start: string, items: string[]): string[] => (items.length > 0 ? [`${start}: ${listed(items)}`] : []);
  const lines = [
    ...line('The lessons use these sites, which you can allow with `--gateway-allow`', sites),
    ...line('The lessons need a server with internet to install these Debian packages in a sandbox', packages),
    ...line('The lessons need these images', images),
    ...(command
      ? ['To fetch the images, and the packages that builds install, for a room with no internet:', `  ${command}`]
      : []),
  ];
  return lines.length > 0 ? lines : ['As far as their commands show, the lessons need nothing from the internet.'];
}
