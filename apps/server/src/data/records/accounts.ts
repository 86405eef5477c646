import { createHash } from 'node:crypto';
import { z } from 'zod';
import { roleSchema } from '#protocol/account';
import type { Collection, Kind } from '../collection.ts';
import { learnerIdSchema } from './learners.ts';

/** One browser that has logged in. Format 1 stored no times, so the site's `undatedSessionsSince` stands in for them. */
const sessionSchema = z.object({
  /** The hash of the token in its cookie. */
  tokenHash: z.string(),
  startedAt: z.iso.datetime().optional(),
  usedAt: z.iso.datetime().optional(),
});

const accountSchema = z.object({
  name: z.string(),
  learnerId: learnerIdSchema,
  createdAt: z.iso.datetime(),
  passwordHash: z.string(),
  recoveryCodeHash: z.string(),
  /** Oldest first. An expired one stays, so that its browser can be told to log in again. */
  sessions: z.array(sessionSchema),
  role: roleSchema.default('learner'),
  /** A group at the single sign-on provider made them an instructor, so leaving that group ends the role. */
  roleFromGroup: z.boolean().optional(),
  /** A stranger made it while access was closed, so by itself it gets no sandbox. */
  needsCode: z.boolean().default(false),
  /** An LMS vouches for it. Its password and recovery code are empty, and match nothing. */
  fromLms: z.boolean().default(false),
  /** The same for the single sign-on provider. */
  fromSignOn: z.boolean().default(false),
});

export type Account = z.infer<typeof accountSchema>;
export type StoredSession = z.infer<typeof sessionSchema>;

/** Names that differ only in case or in Unicode spelling are one account. */
export const accountKey = (name: string): string =>
  createHash('sha256').update(name.trim().normalize('NFKC').toLowerCase()).digest('hex').slice(0, 32);

export type AccountRepository = Collection<Account>;

export const ACCOUNTS: Kind<Account> = {
  name: 'accounts',
  schema: accountSchema,
  ifMovedAway: 'which frees its name',
  fromFormat1: ({ sessionHashes, ...account }) => ({
    ...account,
    sessions: Array.isArray(sessionHashes) ? sessionHashes.map((tokenHash: unknown) => ({ tokenHash })) : undefined,
  }),
  commandsWrite: true,
};
