import { z } from 'zod';
import { defineCheck } from '../check.ts';
import { noSuchService } from '../field-source.ts';
import { exactlyOne, imageNameSchema, nameSchema } from '../fields.ts';
import { withTag, type Inspection } from '../inspection.ts';
import { Files } from '../mistakes/evidence/files.ts';
import { noSuchImage } from '../mistakes/images.ts';
import { code, codeList, fail, notDone, PASS, type Mistake } from '../outcome.ts';
import { describeSilence, fetchPage, type Page } from '../probes/http.ts';
import { imageOfService } from './service.ts';

const REFERENCE = /^([\w.-]+:\d+)\/(.+):([^:/]+)$/;
const OWN_REGISTRY = /^(localhost|127\.0\.0\.1):[1-5]?\d{1,4}$/;
const CLIENT_SETTINGS = '/root/.docker/config.json';
const ACCEPT = 'application/vnd.docker.distribution.manifest.v2+json, application/vnd.oci.image.manifest.v1+json';
const manifestSchema = z.object({ config: z.object({ digest: z.string() }) });

export const pushedCheck = defineCheck({
  kind: 'pushed',
  fields: {
    name: imageNameSchema.optional().describe('HOST:PORT/NAME:TAG, in a registry that runs in the sandbox.'),
    service: nameSchema.optional().describe('In place of `name`, the image that this Swarm service runs.'),
    image: imageNameSchema.optional().describe("The local image whose digest the registry's manifest must name."),
    exists: z.boolean().default(true),
    login: z.string().optional().describe('USER:PASSWORD'),
  },
  objection: ({ name, service }) =>
    exactlyOne({ name, service }) ??
    (name === undefined || REFERENCE.test(withTag(name))
      ? undefined
      : 'start `name` with the registry, as in localhost:5000/app:1'),
  async run({ name: given, service = '', image, exists, login }, inspection) {
    const name = given ?? (await imageOfService(inspection, service));
    if (name === undefined) return noSuchService(inspection, service);
    const [, registry, repository = '', tag = ''] = REFERENCE.exec(withTag(name)) ?? [];
    // A service's image is named by the learner, and only a registry in the sandbox is asked.
    if (registry === undefined || (given === undefined && !OWN_REGISTRY.test(registry)))
      return fail(`the image of ${code(service)} to have the registry in its name`, `it is ${code(name)}`);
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
      return {
        ...notDone(
          expected,
          'it does not',
          await whyNotPushed(inspection, name, repository, image, login !== undefined),
        ),
        seen: await contentsOf(inspection, registry, headers),
      };
    if (page.status !== 200) return fail(expected, `it answered ${String(page.status)}`);
    if (!exists) return notDone(expected, 'it does');
    if (!image) return PASS;

    // The learner may tidy up after pushing.
    const wanted = (await inspection.image(image))?.Id ?? inspection.startingImages[withTag(image)];
    if (!wanted) return noSuchImage(inspection, image);
    const digest = jsonOf(page, manifestSchema)?.config.digest;
    if (digest === wanted) return PASS;
    const other = Object.entries(await inspection.tags()).find(
      ([tag, id]) => id === digest && !tag.startsWith(registry),
    )?.[0];
    const retagged = (await inspection.image(name))?.Id === wanted;
    return fail(
      `${code(name)} in the registry to be your ${code(image)}`,
      other ? `it is ${code(other)}` : 'it is another image',
      {
        id: 'registry-has-other-image',
        advice: retagged
          ? 'On your engine the name is right, but building or tagging changes nothing in a registry. Push it again.'
          : 'Put the name on the right image, and push it again.',
      },
    );
  },
});

function jsonOf<T>({ body }: Page, schema: z.ZodType<T>): T | undefined {
  try {
    return schema.parse(JSON.parse(body));
  } catch {
    return undefined;
  }
}

/** A sentence on what the registry holds instead. */
async function contentsOf(
  { sandbox }: Inspection,
  registry: string,
  headers: Record<string, string>,
): Promise<string | undefined> {
  const list = async (path: string, key: string): Promise<string[]> => {
    const page = await fetchPage(sandbox, new URL(`http://${registry}/v2/${path}`), { headers }).catch(() => undefined);
    return (page && jsonOf(page, z.object({ [key]: z.array(z.string()) }))?.[key]) ?? [];
  };
  const repositories = (await list('_catalog', 'repositories')).filter((name) => /^[\w/.-]+$/.test(name)).slice(0, 3);
  const names = await Promise.all(
    repositories.map(async (name) => (await list(`${name}/tags/list`, 'tags')).map((tag) => `${name}:${tag}`)),
  );
  return names.flat().length > 0 ? `It holds ${codeList(names.flat().sort())}.` : undefined;
}

async function whyNotPushed(
  inspection: Inspection,
  name: string,
  repository: string,
  image: string | undefined,
  needsLogin: boolean,
): Promise<Mistake | undefined> {
  if (await inspection.image(name)) {
    const [registry = ''] = name.split('/');
    const logins = needsLogin ? ((await new Files(inspection.sandbox).text(CLIENT_SETTINGS)) ?? '') : registry;
    const login = logins.includes(registry)
      ? ''
      : ` You are not logged in there, so run ${code(`docker login ${registry}`)} first.`;
    return {
      id: 'not-pushed',
      advice: `The name is only on your engine so far. Send it with ${code(`docker push ${name}`)}.${login}`,
    };
  }
  const own = Object.keys(await inspection.tags()).filter((tag) => !Object.hasOwn(inspection.startingImages, tag));
  const bare = own.length > 0 ? (image ?? own.find((tag) => tag.startsWith(`${repository}:`))) : undefined;
  if (bare === undefined) return undefined;
  return {
    id: 'name-lacks-registry',
    advice: `An image goes to the registry and tag that are in its name, and no image has this name. You have made ${codeList(own)}. Add the right name with ${code(`docker tag ${bare} ${name}`)}, and push that.`,
  };
}
