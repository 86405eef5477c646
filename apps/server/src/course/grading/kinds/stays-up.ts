import { z } from 'zod';
import {
  causeOfEnd,
  commandLine,
  describeOutput,
  endedEarly,
  hasLine,
  heldBackOutput,
  judgeClone,
  OUTPUT_TIMEOUT_MS,
} from '../behaviour/clone-steps.ts';
import { defineCheck } from '../check.ts';
import { imageNameSchema, textMapSchema } from '../fields.ts';
import { code, fail, PASS } from '../outcome.ts';

export const staysUpCheck = defineCheck({
  kind: 'stays-up',
  fields: {
    image: imageNameSchema,
    env: textMapSchema,
    prints: z.string().optional().describe('A line that it prints once it has started.'),
    neverPrints: z.string().optional().describe('A line that it must not print while it is left alone.'),
    seconds: z.number().positive().max(20).default(4).describe('How long it is watched.'),
  },
  watches: ({ image }) => [{ image }],
  run: ({ image, env, prints, neverPrints, seconds }, inspection) =>
    judgeClone(inspection, image, { args: [], env }, async (clone) => {
      const run = commandLine(image, { args: [], env });
      if (prints && !(await clone.until(() => hasLine(clone.output.both, prints), OUTPUT_TIMEOUT_MS))) {
        return fail(
          `${run} to print the line ${code(prints)}`,
          describeOutput(clone.output.both),
          await (clone.ended
            ? causeOfEnd(clone.name, image, clone.output.both, inspection)
            : heldBackOutput(clone, inspection)),
        );
      }

      const tooEarly = (): boolean => neverPrints !== undefined && hasLine(clone.output.both, neverPrints);
      if (await clone.until(tooEarly, seconds * 1000)) {
        return fail(
          `no ${code(neverPrints ?? '')} until the container is stopped`,
          'it was printed with no `docker stop`',
          {
            id: 'printed-before-stop',
            advice: 'Print it from the signal handler, not in the normal run of the program.',
          },
        );
      }
      if (clone.flooded) return fail(`${run} to keep running quietly`, 'it prints without pause, too much to follow');
      if (!clone.ended) return PASS;
      return endedEarly(image, { args: [], env }, clone, inspection);
    }),
});
