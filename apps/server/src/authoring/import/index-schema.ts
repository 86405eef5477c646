import { z } from 'zod';

// A scenario's index.json. Only what the importer uses is named, and the rest is kept so that it can be reported.

const text = z
  .union([z.string(), z.number()], { error: 'expected text' })
  .transform((value) => String(value).trim() || undefined)
  .nullish()
  .transform((value) => value ?? undefined);
const port = z.coerce.number().int().min(1).max(65535).optional().catch(undefined);
const listOf = <T>(item: z.ZodType<T>): z.ZodType<T[]> =>
  z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);

export const pageSchema = z.looseObject({
  title: text,
  text,
  foreground: text,
  code: text,
  background: text,
  courseData: text,
  credits: text,
  verify: text,
  answer: text,
  hint: text,
});

export const environmentSchema = z.looseObject({
  dashboards: listOf(z.object({ name: text, href: text, port })),
  terminals: listOf(z.object({ name: text, target: text, command: text })),
  uieditorpath: text,
});

export const detailsSchema = z.looseObject({
  intro: pageSchema.nullish(),
  steps: listOf(pageSchema),
  finish: pageSchema.nullish(),
  assets: z.record(z.string(), listOf(z.object({ file: z.string(), target: text, chmod: text }))).nullish(),
});

export const backendSchema = z.looseObject({ imageid: text, port });

export const indexSchema = z.looseObject({
  title: text,
  description: text,
  time: text,
  files: listOf(z.string()),
  details: detailsSchema.nullish(),
  environment: environmentSchema.nullish(),
  backend: backendSchema.nullish(),
});

export type Index = z.infer<typeof indexSchema>;
export type IndexPage = z.infer<typeof pageSchema>;

/** The names of the settings that mean nothing here. */
export function unusedSettings(index: Index): string[] {
  const { details, environment, backend } = index;
  const beyond = (value: object | null | undefined, { shape }: z.ZodObject): string[] =>
    Object.keys(value ?? {}).filter((key) => !Object.hasOwn(shape, key));
  return [
    ...beyond(index, indexSchema),
    ...beyond(details, detailsSchema),
    ...beyond(environment, environmentSchema),
    ...beyond(backend, backendSchema),
    ...[details?.intro, ...(details?.steps ?? []), details?.finish].flatMap((page) => beyond(page, pageSchema)),
  ];
}
