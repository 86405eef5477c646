import { z } from 'zod';
import { defineCheck } from '../check.ts';
import { imageNameSchema } from '../fields.ts';
import { withTag, type Inspection } from '../inspection.ts';
import { noSuchImage } from '../mistakes/images.ts';
import { code, fail, notDone, PASS, type Mistake } from '../outcome.ts';
import { describeSilence, fetchPage, type Page } from '../probes/http.ts';

const REFERENCE = /^([\w.-]+:\d+)\/(.+):([^:/]+)$/;
const ACCEPT = 'application/vnd.docker.distribution.manifest.v2+json, application/vnd.oci.image.manifest.v1+json';
const manifestSchema = z.object({ config: z.object({ digest: z.string() }) });

export const pushedCheck = defineCheck({
  kind: 'pushed',
  fields: {
    name: imageNameSchema.describe('HOST:PORT/NAME:TAG, in a registry that runs in the sandbox.'),
    image: imageNameSchema.optional().describe("The local image whose digest the registry's manifest must name."),
    exists: z.boolean().default(true),
    login: z.string().optional().describe('USER:PASSWORD'),
  },
  objection: ({ name }) =>
    REFERENCE.test(withTag(name)) ? undefined : 'start `name` with the registry, as in localhost:5000/app:1',
  async run({ name, image, exists, login }, inspection) {
    const [, registry = '', repository = '', tag = ''] = REFERENCE.exec(withTag(name)) ?? [];
    const headers = {
      accept: ACCEPT,
      ...(login ? { authorization: `Basic ${Buffer.from(login).toString('base64')}` } : {}),
    };
    let page: Page;
    try {
      page = await fetchPage(inspection.sandbox, new URL(`http://${registry}/v2/${repository}/manifests/${tag}`), {
        headers,
      });
    } catch (error) {
      return notDone(`a registry at ${code(registry)}`, describeSilence(error));
    }

    if (page.status === 404 && !exists) return PASS;
    const expected = `the registry to hold ${exists ? '' : 'no '}${code(`${repository}:${tag}`)}`;
    if (page.status === 404)
      return notDone(expected, 'it does not', await whyNotPushed(inspection, name, repository, image));
    if (page.status !== 200) return fail(expected, `it answered ${String(page.status)}`);
    if (!exists) return notDone(expected, 'it does');
    if (!image) return PASS;

    const local = await inspection.image(image);
    if (!local) return noSuchImage(inspection, image);
    if (manifestSchema.safeParse(JSON.parse(page.body)).data?.config.digest === local.Id) return PASS;
    return fail(`${code(name)} in the registry to be your ${code(image)}`, 'it is another image', {
      id: 'registry-has-other-image',
      advice: 'Building or tagging changes nothing in a registry. Put the name on the right image, and push it again.',
    });
  },
});

async function whyNotPushed(
  inspection: Inspection,
  name: string,
  repository: string,
  image?: string,
): Promise<Mistake | undefined> {
  if (await inspection.image(name))
    return {
      id: 'not-pushed',
      advice: `The name is only on your engine so far. Send it with ${code(`docker push ${name}`)}, logging in if you must.`,
    };
  const own = Object.keys(await inspection.tags()).filter((tag) => !Object.hasOwn(inspection.startingImages, tag));
  const bare = own.length > 0 ? (image ?? own.find((tag) => tag.startsWith(`${repository}:`))) : undefined;
  if (bare === undefined) return undefined;
  return {
    id: 'name-lacks-registry',
    advice: `An image goes to the registry and tag that are in its name, and no image has this name. Add it with ${code(`docker tag ${bare} ${name}`)}, and push that.`,
  };
}
