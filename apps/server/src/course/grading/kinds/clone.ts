import { z } from 'zod';
import { awaitIdle } from '../../../runtime/sandbox/commands.ts';
import { cloneFields, endedEarly, judgeClone, stepsOnClone } from '../behaviour/clone-steps.ts';
import { defineCheck } from '../check.ts';
import { imageNameSchema } from '../fields.ts';

export const cloneCheck = defineCheck({
  kind: 'clone',
  fields: (nested) => ({
    image: imageNameSchema,
    ...cloneFields,
    then: z.array(nested).min(1).describe('Steps about the running container, which they know as `clone`.'),
  }),
  watches: ({ image }) => [{ image }],
  run: ({ image, then, ...options }, inspection) =>
    judgeClone(inspection, image, { ...options, logged: true }, async (clone) => {
      await awaitIdle(inspection.sandbox);
      const outcome = await stepsOnClone(then, clone, image, inspection);
      if (outcome.passed || outcome.mistake?.declared || (await clone.inspect()).State.Running) return outcome;
      await clone.awaitEnd();
      return endedEarly(image, options, clone, inspection);
    }),
});
