import { z } from 'zod';
import type { ImageLayers } from '#protocol/engine-map';
import { SlipwayError, unlessMissing } from '../../common/errors.ts';
import type { GradingTarget } from '../../course/grading/inspection.ts';
import { instructionOf } from '../../course/grading/probes/image-layers.ts';
import { readFile } from '../../runtime/sandbox/commands.ts';
import { lastBuildStartMs } from './build-history.ts';

// The API's history does not say which instructions have a layer, nor their times to less than a second. This does.
const CONFIG_FOLDER = '/var/lib/docker/image/overlay2/imagedb/content/sha256';
const MAX_CONFIG_BYTES = 1024 * 1024;
const MAX_COMPARED_IMAGES = 100;

const configSchema = z.object({
  history: z
    .array(
      z.object({
        created: z.string().default(''),
        created_by: z.string().default(''),
        comment: z.string().default(''),
        empty_layer: z.boolean().default(false),
      }),
    )
    .default([]),
  rootfs: z.object({ diff_ids: z.array(z.string()).default([]) }),
});

interface OtherImage {
  name: string;
  layers: string[];
  isCourseImage: boolean;
}

/** An image's instructions, each with its size, who shares its layer, and whether the last build took it from the cache. */
export async function readLayers(subject: GradingTarget, imageId: string): Promise<ImageLayers> {
  const { sandbox, engine } = subject;
  const sizes = (await unlessMissing(engine.api.getImage(imageId).history())) as { Size: number }[] | undefined;
  if (!sizes) throw new SlipwayError('That image has been removed.', 'not-found');
  const [file, others, buildStartMs] = await Promise.all([
    readFile(sandbox, `${CONFIG_FOLDER}/${imageId.replace('sha256:', '')}`, MAX_CONFIG_BYTES),
    otherImages(subject, imageId),
    // Without it the layers are still worth showing.
    lastBuildStartMs(sandbox, imageId).catch(() => undefined),
  ]);
  if (file.kind !== 'file')
    throw new SlipwayError("The engine's data is not in its usual place. Use `docker history` instead.", 'conflict');
  const { history, rootfs } = configSchema.parse(JSON.parse(file.content.toString()));

  let depth = 0;
  const steps = history.map((step, index): ImageLayers['steps'][number] => {
    const instruction =
      instructionOf(step.created_by) ||
      (step.comment.startsWith('Imported') ? '(imported file system)' : '(committed container)');
    if (step.empty_layer) return { instruction, bytes: null, sharedWith: [] };

    // A layer is stored once only if all the layers under it are the same too.
    const stack = rootfs.diff_ids.slice(0, ++depth);
    const sharers = others.filter(({ layers }) => stack.every((layer, level) => layers[level] === layer));
    const lastBuild =
      buildStartMs === undefined ? undefined : Date.parse(step.created) < Math.floor(buildStartMs) ? 'cache' : 'built';
    return {
      instruction,
      bytes: sizes.at(-1 - index)?.Size ?? 0,
      sharedWith: sharers.map(({ name }) => name),
      origin: sharers.some(({ isCourseImage }) => isCourseImage) ? 'base' : lastBuild,
    };
  });
  return { steps };
}

async function otherImages({ engine, startingImages }: GradingTarget, imageId: string): Promise<OtherImage[]> {
  const courseIds = Object.values(startingImages);
  const tagged = (await engine.api.listImages()).filter(({ Id, RepoTags }) => Id !== imageId && RepoTags?.length);
  return Promise.all(
    tagged.slice(0, MAX_COMPARED_IMAGES).map(async ({ Id, RepoTags }) => ({
      name: RepoTags?.[0] ?? '',
      layers: (await unlessMissing(engine.api.getImage(encodeURIComponent(Id)).inspect()))?.RootFS.Layers ?? [],
      isCourseImage: courseIds.includes(Id),
    })),
  );
}
