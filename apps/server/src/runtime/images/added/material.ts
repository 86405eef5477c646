import { z } from 'zod';
import { SlipwayError } from '../../../common/errors.ts';

/** The version of the list of material, on disk and in a bundle. */
export const MATERIAL_FORMAT = 1;

export const digestSchema = z.string().regex(/^sha256:[0-9a-f]{64}$/);

/** An image whose config and layers are pinned files. */
const addedImageSchema = z.object({ reference: z.string(), config: digestSchema, layers: z.array(digestSchema) });

const materialSchema = z.object({
  kind: z.enum(['image', 'dockerfile', 'compose', 'lessons']),
  /** An image's reference with its tag, or an absolute path. */
  name: z.string(),
  addedAt: z.iso.datetime(),
  /** It came in a bundle, so its path is another machine's. */
  loaded: z.boolean(),
  /** Its images are in the shared layers. */
  shared: z.boolean(),
  /** Everything that it needs was fetched. */
  complete: z.boolean(),
  images: z.array(addedImageSchema),
  /** The answer to each request that was made for it. */
  pins: z.array(z.object({ key: z.string(), digest: digestSchema, url: z.string() })),
});

export type AddedImage = z.infer<typeof addedImageSchema>;
/** One thing that `slipway images add` was given, and all that was fetched for it. */
export type Material = z.infer<typeof materialSchema>;
export type Pin = Material['pins'][number];

const formatSchema = z.object({ format: z.int() });
const listSchema = z.object({ format: z.literal(MATERIAL_FORMAT), material: z.array(materialSchema) });

export const listText = (material: Material[]): string => JSON.stringify({ format: MATERIAL_FORMAT, material });

/** `source` and `remedy` are for the message about a damaged list. */
export function parseList(text: string, source: string, remedy: string): Material[] {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    data = undefined;
  }
  const format = formatSchema.safeParse(data).data?.format ?? MATERIAL_FORMAT;
  if (format > MATERIAL_FORMAT)
    throw new SlipwayError(`${source} was written by a newer Slipway. Use that version.`, 'invalid');
  const list = listSchema.safeParse(data).data;
  if (!list) throw new SlipwayError(`${source} is damaged. ${remedy}`, 'invalid');
  return list.material;
}

export const digestsOf = (material: Pick<Material, 'pins'>[]): Set<string> =>
  new Set(material.flatMap(({ pins }) => pins.map(({ digest }) => digest)));

/** The list with these at its end, in place of any that have their names. */
export const withMaterial = (list: Material[], added: Material[]): Material[] => [
  ...list.filter(({ name }) => !added.some((other) => other.name === name)),
  ...added,
];
