import { z } from 'zod';

/** How many learners, and the names of the first few. */
const someSchema = z.object({ count: z.number(), names: z.array(z.string()) });

export const lmsRosterPageSchema = z.object({
  /** Whether the LMS offers its list of the course's members. */
  offered: z.boolean(),
  reading: z.boolean(),
  triedAt: z.string().nullable(),
  readAt: z.string().nullable(),
  /** Of the latest reading that changed who is in the class. */
  changes: z
    .object({ at: z.string(), added: someSchema, returned: someSchema, left: someSchema, staffLeft: z.number() })
    .nullable(),
  problem: z
    .object({
      cause: z.string(),
      remedy: z.string(),
      /** Send this as `mayRemove` to confirm that so many learners have left. */
      wouldRemove: z.number().nullable(),
    })
    .nullable(),
  /** How many in the class list have only an id, because the LMS gives no name. */
  unnamed: z.number(),
  /** Those who have left the LMS's course. Their work is kept. */
  left: z.array(z.object({ id: z.string(), name: z.string(), email: z.string() })),
});

export const readLmsRosterSchema = z.strictObject({
  /** Up to this many learners may be removed, even if that is most of the class. */
  mayRemove: z.int().min(0).default(0),
});

export type LmsRosterPage = z.infer<typeof lmsRosterPageSchema>;
