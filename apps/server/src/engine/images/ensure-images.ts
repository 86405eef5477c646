import pLimit from 'p-limit';
import { messageOf, SlipwayError } from '../../errors.ts';
import type { Setup } from '../setup.ts';
import { BASE_IMAGE, ensureBaseImage } from './base-image.ts';
import { buildImage, follow, hasImage } from './build.ts';
import type { Recipe } from './catalogue.ts';
import { doOnce, type Site } from './once.ts';

// A build keeps about one core busy, and learners may be at work beside it.
const BUILDS_AT_ONCE = 2;

/** The part of a progress bar that some work fills. */
export type Span = readonly [from: number, to: number];

/** Makes those images that the engine lacks. Each finished step is kept, so an interrupted run resumes. */
export async function ensureImages(site: Site, recipes: Recipe[], setup: Setup, [from, to]: Span): Promise<void> {
  const present = await Promise.all(recipes.map(({ tag }) => hasImage(site.docker, tag)));
  const missing = recipes.filter((_, index) => !present[index]);
  if (missing.some(startsFromDebian)) await ensureDebian(site, setup);

  const failures: unknown[] = [];
  const makeInTurn = async (recipe: Recipe, index: number): Promise<void> => {
    if (failures.length > 0) return;
    setup.step(`Building the ${recipe.name} image`, from + ((to - from) * index) / missing.length);
    await make(site, recipe, setup).catch((error: unknown) => failures.push(error));
  };
  const limit = pLimit(BUILDS_AT_ONCE);
  await Promise.all(missing.map((recipe, index) => limit(makeInTurn, recipe, index)));
  if (failures.length > 0) throw failures[0];
}

function startsFromDebian({ from }: Recipe): boolean {
  return typeof from === 'string' ? from === 'debian' : startsFromDebian(from);
}

function ensureDebian(site: Site, setup: Setup): Promise<void> {
  const isDone = (): Promise<boolean> => hasImage(site.docker, BASE_IMAGE);
  const run = (): Promise<void> => ensureBaseImage(site.docker, site.cacheDir, setup);
  return doOnce(site, { key: 'base', title: 'the base image', isDone, run }, setup);
}

function make(site: Site, recipe: Recipe, setup: Setup): Promise<void> {
  const { name, tag, from, base } = recipe;
  const run = async (): Promise<void> => {
    if (from === 'registry') await pull(site, base, setup);
    else if (from !== 'debian') await make(site, from, setup);
    await buildImage(site.docker, recipe, setup.signal);
  };
  return doOnce(site, { key: tag, title: `the ${name} image`, isDone: () => hasImage(site.docker, tag), run }, setup);
}

async function pull({ docker }: Site, reference: string, setup: Setup): Promise<void> {
  if (await hasImage(docker, reference)) return;
  setup.step(`Pulling ${reference}`);
  const progress = await docker.pull(reference, { abortSignal: setup.signal }).catch((error: unknown) => {
    setup.signal.throwIfAborted();
    throw new SlipwayError(
      `The engine cannot pull ${reference}: ${messageOf(error).trim()}\n` +
        `Run \`docker pull ${reference}\` on it yourself, or use \`--images course\`, which needs no registry.`,
    );
  });
  await follow(progress, `Pulling ${reference}`);
  setup.signal.throwIfAborted();
}
