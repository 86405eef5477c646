import { join } from 'node:path';
import { installation } from '../../common/installation.ts';
import type { Setup } from '../engine/setup.ts';
import type { SharedImage } from './added/shared-images.ts';
import { BASE_IMAGE } from './base-image.ts';
import type { Build } from './build.ts';
import { COURSE_IMAGES, PACKAGES, type CourseImage, type ImageKind } from './course-images.ts';
import { publishedNpmPackages } from './published-npm-packages.ts';
import { hashOf, readSources, type SourceFile } from './sources.ts';

/**
 * What decides how the learner's engine keeps images on disk, beside the Debian release that it comes from.
 * Change this if the sandbox's storage driver or its shift of user ids changes.
 */
const STORE_FORMAT = 'overlay2, ids shifted by 100000';

const NOTHING_BUT_LABELS: SourceFile[] = [{ path: 'Dockerfile', content: Buffer.from('ARG BASE\nFROM $BASE\n') }];

/** How to make an image on the host engine. */
export interface Recipe extends Build {
  name: string;
  /** Where `base` comes from. */
  from: Recipe | 'debian' | 'registry';
  base: string;
  /** Further files for the build, which this machine downloads just before it. */
  download?: (files: SourceFile[], setup: Setup) => Promise<SourceFile[]>;
}

export interface CatalogueImage extends Recipe {
  sandboxTags: string[];
  /** Every tag that is true of it. */
  knownTags: string[];
}

/** A volume that holds images, unpacked, for sandboxes to mount. */
export interface LayerStore {
  volume: string;
  images: CatalogueImage[];
  /** Those that `slipway images add --shared` has put beside them. */
  added?: SharedImage[];
}

export interface Catalogue {
  kind: ImageKind;
  sandbox: Recipe;
  packages: Recipe;
  core: LayerStore;
  /** The core images, and the heavy ones. */
  full: LayerStore;
}

const sourcesOf = (folder: string): Promise<SourceFile[]> => readSources(join(installation.sandboxImages, folder));

function recipe(name: string, from: Recipe['from'], base: string, files: SourceFile[], labels = {}): Recipe {
  return { name, from, base, files, labels, tag: `slipway/${name}:${hashOf([base, ...files])}` };
}

async function courseBuild({ name, tier, parent, official }: CourseImage): Promise<Recipe> {
  const files = [...(await sourcesOf(name)), ...(tier === 'heavy' ? await sourcesOf('shared') : [])];
  const label = `Built from Debian packages for this course${official ? `; not the official ${name} image` : ''}.`;
  const parentImage = COURSE_IMAGES.find((image) => image.name === parent);
  const from = parentImage && (await courseBuild(parentImage));
  return recipe(name, from ?? 'debian', from?.tag ?? BASE_IMAGE, files, { 'dev.slipway.course-build': label });
}

async function catalogued(image: CourseImage, kind: ImageKind): Promise<CatalogueImage> {
  const { name, sandboxTag, tags = [], buildTags = [], withoutApt = [] } = image;
  const official = kind === 'official' ? image.official : undefined;
  const plain = official
    ? recipe(name, 'registry', official, NOTHING_BUT_LABELS, { 'dev.slipway.official-image': official })
    : await courseBuild(image);
  const finished = withoutApt.includes(kind) ? plain : recipe(name, plain, plain.tag, await sourcesOf('gateway'));
  const sandboxTags = sandboxTag ? ['latest', sandboxTag] : ['latest'];
  return { ...finished, sandboxTags, knownTags: [...sandboxTags, ...tags, ...(official ? [] : buildTags)] };
}

function layerStore(images: CatalogueImage[]): LayerStore {
  const contents = images.flatMap(({ tag, sandboxTags }) => [tag, ...sandboxTags]);
  return { volume: `slipway-layers-${hashOf([STORE_FORMAT, BASE_IMAGE, ...contents])}`, images };
}

/** Other images make another store, because running and sleeping sandboxes need theirs to stay as it is. */
export function storeWith(store: LayerStore, added: SharedImage[]): LayerStore {
  if (added.length === 0) return store;
  const contents = added.flatMap(({ reference, config }) => [reference, config.digest]);
  return { ...store, added, volume: `slipway-layers-${hashOf([store.volume, ...contents])}` };
}

const tagsOf = ({ tag, base, from }: Recipe): string[] => [tag, ...(typeof from === 'string' ? [base] : tagsOf(from))];

/** The volumes of its stores, the tags of its images, and the tags of the images that those are built from. */
export const namesIn = ({ sandbox, packages, core, full }: Catalogue): string[] => [
  ...new Set([core.volume, full.volume, ...[sandbox, packages, ...full.images].flatMap(tagsOf)]),
];

/** What this version of Slipway needs on an engine. Each name holds a hash of its sources, so a name is a cache key. */
export async function readCatalogue(kind: ImageKind, images = COURSE_IMAGES): Promise<Catalogue> {
  const ofTier = (tier: CourseImage['tier']): Promise<CatalogueImage[]> =>
    Promise.all(images.filter((image) => image.tier === tier).map((image) => catalogued(image, kind)));
  const core = await ofTier('core');
  return {
    kind,
    sandbox: recipe('sandbox', 'debian', BASE_IMAGE, await sourcesOf('sandbox')),
    packages: { ...(await courseBuild({ name: PACKAGES, tier: 'heavy' })), download: publishedNpmPackages },
    core: layerStore(core),
    full: layerStore([...core, ...(await ofTier('heavy'))]),
  };
}
