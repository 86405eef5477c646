import { z } from 'zod';
import { defineCheck, imageNameSchema, nameSchema } from '../check.ts';
import { withTag, type Container, type Inspection } from '../inspection.ts';
import { describeState, noSuchContainer, whyNotRunning } from '../mistakes/containers.ts';
import { restoreTag } from '../mistakes/images.ts';
import { code, fail, PASS, type Outcome } from '../outcome.ts';

export const containerCheck = defineCheck({
  kind: 'container',
  fields: {
    name: nameSchema,
    image: imageNameSchema.optional().describe('The image that it is made from. A course image means the original.'),
    state: z.enum(['running', 'stopped', 'absent']).optional().describe('`stopped` means that it has run.'),
  },
  async run({ name, image, state }, inspection) {
    const container = await inspection.container(name);
    if (state === 'absent')
      return container
        ? fail(`no container named ${code(name)}`, `there is one, and ${describeState(container)}`)
        : PASS;
    if (!container) return noSuchContainer(inspection, name, image);

    const origin = image ? await checkOrigin(container, name, image, inspection) : PASS;
    if (!origin.passed) return origin;

    const { Status, Error: startError } = container.State;
    if (state === 'running' && Status !== 'running') {
      return fail(`${code(name)} to be running`, describeState(container), whyNotRunning(container, inspection));
    }
    if (state === 'stopped' && Status !== 'exited') {
      const mistake =
        Status === 'created'
          ? startError
            ? whyNotRunning(container, inspection)
            : {
                id: 'never-started',
                advice: `\`docker create\` only prepares a container. Run it once with ${code(`docker start ${name}`)}.`,
              }
          : { id: 'still-running', advice: `Stop it with ${code(`docker stop ${name}`)}.` };
      return fail(`${code(name)} to have run and stopped`, describeState(container), mistake);
    }
    return PASS;
  },
});

async function checkOrigin(
  container: Container,
  name: string,
  image: string,
  inspection: Inspection,
): Promise<Outcome> {
  // By id, because a tag can be moved, and one image can have many.
  const original = inspection.startingImages[withTag(image)];
  const wanted = original ?? (await inspection.image(image))?.Id;
  if (container.Image === wanted) return PASS;

  const expected = `${code(name)} to be made from ${code(image)}`;
  if (withTag(container.Config.Image) === withTag(image)) {
    return fail(expected, `it is made from another image that had the name ${code(image)}`, {
      id: 'tag-moved',
      advice: `A build, a commit or \`docker tag\` moved that name. ${original ? `Give it back with ${restoreTag(original, image)}, then remove` : 'Remove'} ${code(name)} and run it again.`,
    });
  }
  return fail(expected, `it is made from ${code(container.Config.Image)}`, {
    id: 'wrong-image',
    advice: `A container's image cannot be changed. Remove it with ${code(`docker rm -f ${name}`)} and run it again.`,
  });
}
