import { z } from 'zod';

/** The settings that pages explain to learners. */
export const reachSchema = z.object({
  network: z.enum(['offline', 'registries', 'open']),
  images: z.enum(['course', 'official']),
});

export type Reach = z.infer<typeof reachSchema>;

const LABEL = '[a-z0-9](?:[a-z0-9_-]{0,61}[a-z0-9])?';
// The last label has a letter, so that an address is not taken for a name.
export const HOST_NAME = new RegExp(`^(?=.{1,253}$)(?:${LABEL}\\.)+(?=.*[a-z])${LABEL}$`);

/** A host, or with `*.` before it, every host in a domain. */
export const allowedNameSchema = z
  .string()
  .trim()
  .toLowerCase()
  .refine((name) => HOST_NAME.test(name.replace(/^\*\./, '')), {
    error: 'Give a host name such as example.com or *.example.com, with no https://, port or path.',
  });

export const refusedNameSchema = z.object({ name: z.string(), sandboxes: z.int(), lastAt: z.iso.datetime() });

export const namesPageSchema = z.object({
  network: reachSchema.shape.network,
  /** What `--gateway-allow` lists. */
  fixed: z.array(z.string()),
  allowed: z.array(z.string()),
  refused: z.array(refusedNameSchema),
});

export type RefusedName = z.infer<typeof refusedNameSchema>;
export type NamesPage = z.infer<typeof namesPageSchema>;
