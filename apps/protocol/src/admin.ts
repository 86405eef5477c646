import { z } from 'zod';
import { roleSchema } from './account.ts';
import { lineOf } from './fields.ts';

const address = (what: string): z.ZodURL =>
  z.url({ protocol: /^https?$/, error: `The ${what} must be an http:// or https:// address.` }).max(2000);

/** An LMS, as its own admin describes it. */
export const newLmsSchema = z.strictObject({
  name: lineOf('a name', 120),
  issuer: lineOf('the issuer', 2000),
  clientId: lineOf('the client id', 255),
  deploymentIds: z.array(lineOf('a deployment id', 255)).min(1, { error: 'Give a deployment id.' }).max(100),
  authUrl: address('authentication URL'),
  tokenUrl: address('token URL'),
  jwksUrl: address('keyset URL'),
  tokenAudience: lineOf('the token audience', 2000).optional().describe('Only if it is not the token URL.'),
});

export const lmsSchema = z.object({ id: z.string(), ...newLmsSchema.shape });

export const lmsActivitySchema = z.enum(['launch', 'score', 'registration', 'class-list']);

export const adminPageSchema = z.object({
  /** `fixedBy` says why the admin cannot change it. */
  access: z.object({ open: z.boolean(), fixedBy: z.enum(['setting', 'loopback']).nullable() }),
  accounts: z.array(
    z.object({ key: z.string(), name: z.string(), role: roleSchema, needsCode: z.boolean(), you: z.boolean() }),
  ),
  lti: z.object({ loginUrl: z.string(), launchUrl: z.string(), jwksUrl: z.string(), platforms: z.array(lmsSchema) }),
});

export const changeAccountSchema = z.strictObject({ role: roleSchema.optional(), needsCode: z.boolean().optional() });

export type AccountChange = z.infer<typeof changeAccountSchema>;
export type NewLms = z.infer<typeof newLmsSchema>;
export type Lms = z.infer<typeof lmsSchema>;
export type AdminPage = z.infer<typeof adminPageSchema>;
export type LmsActivity = z.infer<typeof lmsActivitySchema>;
