import { z } from 'zod';
import { defineCheck, imageNameSchema } from '../check.ts';
import { withTag } from '../inspection.ts';
import { noSuchImage, restoreTag } from '../mistakes/images.ts';
import { code, fail, PASS } from '../outcome.ts';

export const imageCheck = defineCheck({
  kind: 'image',
  fields: {
    name: imageNameSchema,
    unchanged: z.boolean().default(false).describe('The name leads to the same image as when the sandbox started.'),
  },
  async run({ name, unchanged }, inspection) {
    const image = await inspection.image(name);
    const original = inspection.startingImages[withTag(name)];
    if (!unchanged) return image ? PASS : noSuchImage(inspection, name);
    if (!original) throw new Error(`the sandbox did not start with an image named ${name}`);
    if (image?.Id === original) return PASS;

    const restore = restoreTag(original, name);
    return fail(
      `${code(name)} to be the image that the sandbox started with`,
      image ? 'that name now leads to another image' : 'that name is gone',
      {
        id: 'tag-moved',
        advice: `${image ? 'A commit or a build under the same name moves the name to a new image. ' : ''}Give it back with ${restore}.`,
      },
    );
  },
});
