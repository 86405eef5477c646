import { z } from 'zod';
import { roleSchema } from '#protocol/account';
import { lmsSchema } from '#protocol/admin';
import type { Kind } from '../collection.ts';

const siteSchema = z.object({
  /** The admin lets anyone who reaches the server have a sandbox. */
  openAccess: z.boolean().default(false),
  /** The hosts that the admin lets sandboxes reach, beside those in the settings. */
  allowedNames: z.array(z.string()).default(() => []),
  /** The first start with sessions that expire. Those from before it count from then. */
  undatedSessionsSince: z.iso.datetime().optional(),
  invitations: z
    .array(z.object({ tokenHash: z.string(), role: roleSchema, expiresAt: z.iso.datetime(), first: z.boolean() }))
    .default(() => []),
  platforms: z.array(lmsSchema).default(() => []),
  /** One-time links with which an LMS's admin registers Slipway. */
  registrationLinks: z
    .array(z.object({ id: z.string(), tokenHash: z.string(), expiresAt: z.iso.datetime() }))
    .optional(),
  /** What LTI messages are signed with, oldest first. The last one signs. */
  ltiKeys: z.array(z.object({ id: z.string(), privateKey: z.string(), createdAt: z.iso.datetime() })).default(() => []),
});

/** What the admin has set. */
export type Site = z.infer<typeof siteSchema>;

export const SITE: Kind<Site> = {
  name: 'site',
  schema: siteSchema,
  ifMovedAway: 'which closes access and forgets every LMS and invitation',
};
