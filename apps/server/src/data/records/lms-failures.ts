import { z } from 'zod';
import { lmsActivitySchema } from '#protocol/admin';
import type { Kind } from '../collection.ts';

const failureSchema = z.object({
  activity: lmsActivitySchema,
  /** The registration's id, or null for an LMS that has none. */
  lmsId: z.string().nullable(),
  lmsName: z.string(),
  course: z.string().nullable(),
  /** An `LmsProblem`. Remedies are not stored, so that a later release can improve them. */
  problem: z.string().nullable(),
  cause: z.string(),
  /** False if anyone could have sent the request. */
  verified: z.boolean(),
  count: z.number(),
  firstAt: z.iso.datetime(),
  lastAt: z.iso.datetime(),
});

const failureListSchema = z.object({ failures: z.array(failureSchema).default(() => []) });

/** A failure and its repeats. */
export type StoredFailure = z.infer<typeof failureSchema>;
export type FailureList = z.infer<typeof failureListSchema>;

/** It has one record. */
export const LMS_FAILURES: Kind<FailureList> = {
  name: 'lms-failures',
  schema: failureListSchema,
  ifMovedAway: "which empties the admin's list of LMS failures",
  fleeting: true,
};
