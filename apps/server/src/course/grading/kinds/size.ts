import { z } from 'zod';
import { defineCheck } from '../check.ts';
import { imageNameSchema } from '../fields.ts';
import type { Inspection } from '../inspection.ts';
import { noSuchImage } from '../mistakes/images.ts';
import { code, fail, megabytes, PASS, type Mistake } from '../outcome.ts';
import { baseOf, imageMeantBy, ownHistoryOf, type Image } from '../probes/image-layers.ts';

export const sizeCheck = defineCheck({
  kind: 'size',
  fields: {
    image: imageNameSchema,
    over: imageNameSchema.optional().describe('Count only what it weighs beyond this image.'),
    atMostMb: z.number().positive(),
  },
  async run({ image: name, over, atMostMb }, inspection) {
    const image = await inspection.image(name);
    if (!image) return noSuchImage(inspection, name);
    const yardstick = over === undefined ? undefined : await imageMeantBy(inspection, over);
    if (over !== undefined && !yardstick) return noSuchImage(inspection, over);
    const allowed = (yardstick?.Size ?? 0) + atMostMb * 1e6;
    if (image.Size <= allowed) return PASS;

    const beyond = over === undefined ? '' : ` larger than ${code(over)}`;
    return fail(
      `${code(name)} to be at most ${String(atMostMb)} MB${beyond}`,
      `it is ${megabytes(image.Size - (yardstick?.Size ?? 0))}${over === undefined ? '' : ' larger'}`,
      await whyLarge(inspection, image, allowed),
    );
  },
});

async function whyLarge(inspection: Inspection, image: Image, allowed: number): Promise<Mistake | undefined> {
  const base = await baseOf(inspection, image);
  if (base && base.Size > allowed) {
    return {
      id: 'heavy-base',
      advice: `Its base, ${code(base.RepoTags[0] ?? '')}, weighs ${megabytes(base.Size)} by itself. Only the last stage ships: start that from a smaller image, and \`COPY --from\` what the program needs.`,
    };
  }
  const steps = await ownHistoryOf(inspection, image);
  const [heaviest] = steps.toSorted((a, b) => b.bytes - a.bytes);
  if (!heaviest) return undefined;
  const adds = `${code(heaviest.instruction || 'A commit')} adds ${megabytes(heaviest.bytes)}.`;
  return steps.slice(steps.indexOf(heaviest) + 1).some(({ instruction }) => instruction.startsWith('RUN rm '))
    ? {
        id: 'deleted-in-later-layer',
        advice: `${adds} Deleting in a later step only hides files, and their layer still ships.`,
      }
    : { id: 'heavy-layer', advice: `${adds} \`docker history\` shows what each step weighs.` };
}
