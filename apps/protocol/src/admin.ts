import { z } from 'zod';
import { roleSchema } from './account.ts';
import { lineOf } from './fields.ts';

const address = (what: string): z.ZodURL =>
  z.url({ protocol: /^https?$/, error: `The ${what} must be an http:// or https:// address.` }).max(2000);

export const MAX_DEPLOYMENTS = 100;

/** An LMS, as its own admin describes it. */
export const newLmsSchema = z.strictObject({
  name: lineOf('a name', 120),
  issuer: lineOf('the issuer', 2000),
  clientId: lineOf('the client id', 255),
  deploymentIds: z.array(lineOf('a deployment id', 255)).max(MAX_DEPLOYMENTS),
  authUrl: address('authentication URL'),
  tokenUrl: address('token URL'),
  jwksUrl: address('keyset URL'),
  tokenAudience: lineOf('the token audience', 2000).optional().describe('Only if it is not the token URL.'),
});

/** It has no deployment id from a dynamic registration that gave none until an instructor's first launch. */
export const lmsSchema = z.object({
  id: z.string(),
  ...newLmsSchema.shape,
  product: z.enum(['moodle', 'canvas']).optional().describe('What it said it was, in a dynamic registration.'),
});

export const lmsActivitySchema = z.enum(['launch', 'score', 'registration', 'class-list']);

export const lmsFailureSchema = z.object({
  activity: lmsActivitySchema,
  lms: z.string(),
  course: z.string().nullable(),
  cause: z.string(),
  remedy: z.string(),
  verified: z.boolean().describe('False if anyone could have sent the request.'),
  count: z.number(),
  firstAt: z.string(),
  lastAt: z.string(),
});

const registrationLinkSchema = z.object({ id: z.string(), expiresAt: z.string() });

export const newRegistrationLinkSchema = z.object({
  ...registrationLinkSchema.shape,
  url: z.string(),
  warning: z.string().nullable().describe('Why an LMS may not be able to use this address.'),
});

export const lmsStatusSchema = z.object({
  platforms: z.array(lmsSchema),
  links: z.array(registrationLinkSchema).describe('The registration links that can still be used.'),
  failures: z.array(lmsFailureSchema).describe('The newest is first.'),
});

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
export type LmsProduct = NonNullable<Lms['product']>;
export type LmsFailure = z.infer<typeof lmsFailureSchema>;
export type LmsStatus = z.infer<typeof lmsStatusSchema>;
export type NewRegistrationLink = z.infer<typeof newRegistrationLinkSchema>;
export type AdminPage = z.infer<typeof adminPageSchema>;
export type LmsActivity = z.infer<typeof lmsActivitySchema>;
