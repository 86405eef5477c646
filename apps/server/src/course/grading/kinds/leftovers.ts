import { z } from 'zod';
import { defineCheck } from '../check.ts';
import { imageNameSchema } from '../fields.ts';
import { describeOrigin } from '../mistakes/file-origin.ts';
import { noSuchImage } from '../mistakes/images.ts';
import { code, fail, PASS } from '../outcome.ts';
import { searchLayers, stepsOfLayers } from '../probes/image-layers.ts';

export const leftoversCheck = defineCheck({
  kind: 'leftovers',
  fields: {
    image: imageNameSchema,
    names: z.array(z.string().min(1)).min(1).describe('Names of files or folders, which may have a `*`.'),
  },
  async run({ image: imageName, names }, inspection) {
    const image = await inspection.image(imageName);
    if (!image) return noSuchImage(inspection, imageName);
    for (const name of names) {
      const [find] = await searchLayers(inspection, image, { name });
      if (!find) continue;
      const deletes = (await stepsOfLayers(inspection, image))
        .slice(find.level + 1)
        .some((step) => /\brm |-delete\b/.test(step));
      const found = `layer ${String(find.level + 1)} has ${code(find.path)}`;
      const failure = fail(`no ${code(name)} in ${code(imageName)}`, found, {
        id: 'workshop-shipped',
        advice: `Copy only what the container needs to run.${deletes ? ' Deleting the rest in a later step leaves it in its layer.' : ''}`,
      });
      return { ...failure, seen: await describeOrigin(inspection, image, find) };
    }
    return PASS;
  },
});
