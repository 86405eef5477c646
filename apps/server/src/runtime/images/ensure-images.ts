import pLimit from 'p-limit';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import type { Setup } from '../engine/setup.ts';
import { BASE_IMAGE, ensureBaseImage } from './base-image.ts';
import { doOnce, type BuildHost } from './build-once.ts';
import { buildImage, follow, hasImage } from './build.ts';
import type { Recipe } from './catalogue.ts';

// A build keeps about one core busy, and learners may be at work beside it.
const BUILDS_AT_ONCE = 2;

/** The part of a progress bar that some work fills. */
export type ProgressRange = readonly [from: number, to: number];

/** Makes those images that the engine lacks. Each finished step is kept, so an interrupted run resumes. */
export async function ensureImages(
  buildHost: BuildHost,
  recipes: Recipe[],
  setup: Setup,
  [from, to]: ProgressRange,
): Promise<void> {
  const present = await Promise.all(recipes.map(({ tag }) => hasImage(buildHost.docker, tag)));
  const missing = recipes.filter((_, index) => !present[index]);
  if (missing.some(startsFromDebian)) await ensureDebian(buildHost, setup);

  const failures: unknown[] = [];
  const makeInTurn = async (recipe: Recipe, index: number): Promise<void> => {
    if (failures.length > 0) return;
    setup.step(`Building the ${recipe.name} image`, from + ((to - from) * index) / missing.length);
    await make(buildHost, recipe, setup).catch((error: unknown) => failures.push(error));
  };
  const limit = pLimit(BUILDS_AT_ONCE);
  await Promise.all(missing.map((recipe, index) => limit(makeInTurn, recipe, index)));
  if (failures.length > 0) throw failures[0];
}

function startsFromDebian({ from }: Recipe): boolean {
  return typeof from === 'string' ? from === 'debian' : startsFromDebian(from);
}

function ensureDebian(buildHost: BuildHost, setup: Setup): Promise<void> {
  const isDone = (): Promise<boolean> => hasImage(buildHost.docker, BASE_IMAGE);
  const run = (): Promise<void> => ensureBaseImage(buildHost.docker, buildHost.cacheDir, setup);
  return doOnce(buildHost, { key: 'base', title: 'the base image', isDone, run }, setup);
}

function make(buildHost: BuildHost, recipe: Recipe, setup: Setup): Promise<void> {
  const { name, tag, from, base } = recipe;
  const run = async (): Promise<void> => {
    if (from === 'registry') await pull(buildHost, base, setup);
    else if (from !== 'debian') await make(buildHost, from, setup);
    const files = [...recipe.files, ...((await recipe.download?.(recipe.files, setup)) ?? [])];
    await buildImage(buildHost.docker, { ...recipe, files }, setup.signal);
  };
  return doOnce(
    buildHost,
    { key: tag, title: `the ${name} image`, isDone: () => hasImage(buildHost.docker, tag), run },
    setup,
  );
}

async function pull({ docker }: BuildHost, reference: string, setup: Setup): Promise<void> {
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
