import { z } from 'zod';
import { buildCommand, buildFailure, buildFields, builderOf, withBuild, type BuildSpec } from '../behaviour/build.ts';
import { defineCheck } from '../check.ts';
import { imageNameSchema, textMapSchema } from '../fields.ts';
import { withTag, type Inspection } from '../inspection.ts';
import { wrongBase } from '../mistakes/base-images.ts';
import { differenceFromBuild } from '../mistakes/image-difference.ts';
import { noSuchImage } from '../mistakes/images.ts';
import { code, codeList, fail, PASS, sentences, type Failure, type Outcome } from '../outcome.ts';
import { buildArgsIn, historyOf, ownHistoryOf, searchLayers, type Image } from '../probes/image-layers.ts';
import { runSteps } from '../retry.ts';

export const buildCheck = defineCheck({
  kind: 'build',
  fields: (nested) => ({
    image: imageNameSchema.describe('With no `then` or `fails`, the build must give this very image.'),
    ...buildFields,
    write: textMapSchema.describe('Files to write in a copy of the workspace, which is then built in its place.'),
    append: textMapSchema.describe('The same, adding to the end of each file.'),
    pinnedBase: z.boolean().default(false).describe('Every `FROM` names a version or a digest.'),
    base: imageNameSchema
      .optional()
      .describe('One `FROM` starts with this, as `python:3.13-slim` does with `python:3.13`.'),
    anyArgs: z.boolean().default(false).describe('Build with the arguments that the image was built with.'),
    fails: z.boolean().default(false).describe('The build must fail.'),
    then: z.array(nested).optional().describe('Steps in which `image` means the new build.'),
  }),
  objection: ({ fails, then }) => (fails && then ? 'a build that fails has no `then`' : undefined),
  watches: ({ image, context, dockerfile }) => [{ image }, { file: dockerfile ?? `${context}/Dockerfile` }],
  builds: (spec) =>
    spec.fails || Object.keys({ ...spec.write, ...spec.append }).length > 0
      ? undefined
      : { ...spec, withOwnValues: spec.then !== undefined },
  async run(asked, inspection) {
    const { image: name, anyArgs, fails, then } = asked;
    const tagged = await inspection.image(name);
    const spec =
      anyArgs && tagged
        ? { ...asked, args: { ...buildArgsIn(await ownHistoryOf(inspection, tagged)), ...asked.args } }
        : asked;
    const compares = !fails && !then;
    const builder = compares && tagged ? await builderOf(inspection, tagged) : 'buildkit';

    // Before the build, whose own nameless image would be taken for the learner's.
    const missing = compares && !tagged ? await noSuchImage(inspection, name) : PASS;

    return withBuild(inspection, spec, builder, async ({ image, log }) => {
      if (fails) return image ? didNotFail(spec) : PASS;
      if (!image) return { ...(await buildFailure(inspection, spec, log)), outdatedImage: compares ? name : undefined };
      const base = wrongBase(log, spec);
      if (base) return base;
      if (!then) return tagged ? compare(spec, name, { tagged, built: image, log }, inspection) : missing;
      const outcome = await runSteps(then, inspection.fresh({ images: { [withTag(name)]: image.Id } }));
      return outcome.passed ? outcome : withPlaceOfNewText(outcome, spec, image, inspection);
    });
  },
});

/** If a page lacks the text that the check wrote, it helps to know where in the image that text went. */
async function withPlaceOfNewText(
  failure: Failure,
  { write = {} }: BuildSpec,
  image: Image,
  inspection: Inspection,
): Promise<Failure> {
  const { randomWord } = inspection;
  const written = Object.keys(write).filter((path) => write[path]?.includes(randomWord));
  if (failure.mistake || written.length !== 1) return failure;
  const paths = (await searchLayers(inspection, image, { text: randomWord })).map(({ path }) => path);
  const place = paths.length > 0 ? `is at ${codeList(paths)}` : 'is nowhere';
  return { ...failure, seen: sentences(failure.seen, `The new text of ${codeList(written)} ${place} in the image.`) };
}

function didNotFail(spec: BuildSpec): Outcome {
  const changed = Object.keys({ ...spec.write, ...spec.append });
  return fail(
    `${buildCommand(spec)} to fail${changed.length > 0 ? ` with a fault put in ${codeList(changed)}` : ''}`,
    'it succeeded',
  );
}

async function compare(
  spec: BuildSpec,
  name: string,
  { tagged, built, log }: { tagged: Image; built: Image; log: string },
  inspection: Inspection,
): Promise<Outcome> {
  const difference = await differenceFromBuild(inspection, tagged, built, log);
  if (difference === undefined) return PASS;

  const expected = `${code(name)} to be what ${buildCommand(spec)} builds`;
  const last = (await historyOf(inspection, tagged)).at(-1);
  const committed =
    last !== undefined && !last.comment.startsWith('buildkit') && (await builderOf(inspection, tagged)) === 'buildkit';
  // An image that the lesson's setup built under this name is only out of date.
  const borrowed = Object.entries(inspection.startingImages).some(
    ([tag, id]) => id === tagged.Id && tag !== withTag(name),
  );
  if (committed || borrowed) {
    return fail(expected, 'it was made in another way', {
      id: 'not-from-dockerfile',
      advice: `An image from \`docker commit\` or \`docker tag\` cannot be made again from your files. Put each step in the Dockerfile, and build it with ${code(`-t ${name}`)}.`,
    });
  }
  const failure = fail(expected, 'that gives another image', {
    id: 'stale-build',
    advice: `Your files or options have changed since it was built. Build it again with ${code(`-t ${name}`)}.`,
  });
  return { ...failure, seen: difference, outdatedImage: name };
}
