import { z } from 'zod';

// The types of the fields that kinds of check have in common.

export const slugSchema = z
  .string()
  .regex(/^[a-z0-9]+(-[a-z0-9]+)*$/, { error: 'use lower-case letters, digits and hyphens' });
export const nameSchema = z.string().regex(/^[a-zA-Z0-9][\w.-]+$/, { error: 'not a name that Docker accepts' });
/** A container's name, or PROJECT/SERVICE for the first container of a Compose service. */
export const containerSchema = z
  .string()
  .regex(/^[a-zA-Z0-9][\w.-]+(\/[\w.-]+)?$/, { error: 'not a name that Docker accepts, nor PROJECT/SERVICE' });
export const imageNameSchema = z.string().regex(/^[a-z0-9]([\w./:-]|\{\{random\}\})*$/, { error: 'not an image name' });
export const absolutePathSchema = z.string().startsWith('/', { error: 'start the path with /' });

/** Also takes digits in quotes, since a value's placeholder has to be quoted in YAML. */
export function numeric(schema: z.ZodNumber = z.number()): z.ZodType<number> {
  return z.preprocess(
    (value) => (typeof value === 'string' && /^\d+(\.\d+)?$/.test(value) ? Number(value) : value),
    schema,
  );
}

export const portSchema = numeric(z.int().min(1).max(65535));
/** Text that YAML may have read as a number or a truth value. */
export const scalarSchema = z.union([z.string(), z.number(), z.boolean()]).transform(String);
export const textMapSchema = z.record(z.string(), scalarSchema).default({});
export const commandSchema = z.array(scalarSchema);

/** One text, or a list of them. */
export const textsSchema = z.union([scalarSchema, z.array(scalarSchema)]).transform((texts) => [texts].flat());

export const patternSchema = z.string().refine(
  (pattern) => {
    try {
      return Boolean(new RegExp(pattern));
    } catch {
      return false;
    }
  },
  { error: 'not a regular expression' },
);

/** An objection, unless exactly one of these fields is given. */
export function exactlyOne(given: Record<string, unknown>): string | undefined {
  if (Object.values(given).filter((value) => value !== undefined && value !== false).length === 1) return undefined;
  const names = Object.keys(given).map((name) => `\`${name}\``);
  return `give one of ${new Intl.ListFormat('en-GB').format(names)}`;
}
