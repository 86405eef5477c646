import { join } from 'node:path';
import { installation } from '../../installation.ts';
import { BASE_IMAGE } from './base-image.ts';
import type { Build } from './build.ts';
import { hashOf, readSources } from './sources.ts';

/** The images in every sandbox. Each has a folder in sandbox-images/. */
export const COURSE_IMAGES = ['hello-world', 'busybox', 'debian', 'nginx', 'redis'] as const;

export interface NamedBuild extends Build {
  name: string;
}

export interface Catalogue {
  sandbox: NamedBuild;
  course: NamedBuild[];
  /** The volume that holds the course images, unpacked, for every sandbox to mount. */
  layerStore: string;
}

/** What this version of Slipway needs on an engine. Each name holds a hash of its sources, so a name is a cache key. */
export async function readCatalogue(): Promise<Catalogue> {
  const describe = async (name: string, labels: Record<string, string> = {}): Promise<NamedBuild> => {
    const files = await readSources(join(installation.sandboxImages, name));
    return { name, files, labels, base: BASE_IMAGE, tag: `slipway/${name}:${hashOf([BASE_IMAGE, ...files])}` };
  };
  const sandbox = await describe('sandbox');
  const course = await Promise.all(
    COURSE_IMAGES.map((name) =>
      describe(name, {
        'dev.slipway.course-build': `Built from Debian packages for this course; not the official ${name} image.`,
      }),
    ),
  );
  return { sandbox, course, layerStore: `slipway-layers-${hashOf([sandbox, ...course].map(({ tag }) => tag))}` };
}
