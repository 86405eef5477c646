import { z } from 'zod';

// A class's progress is worked out from these two parts of each attempt, because its evidence is too large to read for
// a whole class.

/** What happened while an attempt was open. */
export const activitySchema = z.object({
  /** Working time, with long pauses cut short. */
  seconds: z.number(),
  /** The ids of the mistakes that were recognised, whether or not they were fixed later. */
  mistakes: z.array(z.string()),
  /** Those that were still there at the last grading, and that the verdict does not name because hints are off. */
  unnamed: z.array(z.string()).optional(),
  /** An earlier release stored the attempt, so its time comes from its recordings. */
  estimated: z.boolean().optional(),
});

/** What is wrong in the verdict that counts. Write it whenever the attempt's result is written. */
export const findingsSchema = z.object({
  /** Those that did not pass. */
  checks: z.array(z.object({ id: z.string(), title: z.string(), status: z.enum(['failed', 'waiting', 'error']) })),
  mistakes: z.array(z.string()),
});

export type Activity = z.infer<typeof activitySchema>;
export type Findings = z.infer<typeof findingsSchema>;
