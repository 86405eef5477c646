import { z } from 'zod';

// Rules for names and passwords are the server's, which words its own refusals. These bounds only cap the work.
const text = z.string().max(1024);

export const credentialsSchema = z.strictObject({ name: text, password: text });
export const changePasswordSchema = z.strictObject({ password: text, newPassword: text });
export const resetPasswordSchema = z.strictObject({ name: text, recoveryCode: text, newPassword: text });
export const deleteDataSchema = z.strictObject({ password: text.default('') });

/** `name` is null for a guest. */
export const identitySchema = z.object({ name: z.string().nullable() });
/** The code is shown this once. */
export const recoverySchema = z.object({ name: z.string(), recoveryCode: z.string() });

export type Identity = z.infer<typeof identitySchema>;
export type Recovery = z.infer<typeof recoverySchema>;

export const roleSchema = z.enum(['learner', 'instructor', 'admin']);

/** What the requester may do here. */
export const meSchema = z.object({
  name: z.string().nullable(),
  role: roleSchema,
  /** The account came from an LMS, and has no password. */
  fromLms: z.boolean(),
  /** It came from single sign-on, and has none either. */
  fromSignOn: z.boolean(),
  /** What this server's single sign-on is called, if it has one. */
  signOn: z.string().nullable(),
  mayStartSandbox: z.boolean(),
  inWorkshop: z.boolean(),
  inClass: z.boolean(),
  /** They are an instructor, or a co-teacher or an assistant somewhere. */
  teaches: z.boolean(),
  /** Differs for each account and guest, and opens nothing. The site keeps their unsent forms under it. */
  draftKey: z.string(),
});

const logInMethodSchema = z.enum(['password', 'sign-on', 'lms']);

/** Part of an answer, when the cookie's session has expired. */
export const expirySchema = z.object({ expired: z.object({ logInWith: logInMethodSchema }).optional() });

export const invitationTokenSchema = z.strictObject({ token: text });

export type Role = z.infer<typeof roleSchema>;
export type LogInMethod = z.infer<typeof logInMethodSchema>;
export type Expiry = z.infer<typeof expirySchema>;
export type Me = z.infer<typeof meSchema>;
