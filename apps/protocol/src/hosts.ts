import { z } from 'zod';
import { hostStatusSchema } from './sandbox.ts';

export const hostsPageSchema = z.object({
  hosts: z.array(
    z.object({
      name: z.string(),
      status: hostStatusSchema,
      inUse: z.number(),
      warm: z.number(),
      capacity: z.number(),
      /** Before new learners have to wait. Null where it cannot be seen from the server. */
      spareMemoryMb: z.number().nullable(),
      spareDiskMb: z.number().nullable(),
    }),
  ),
  /** Empty unless they share a database. */
  servers: z.array(
    z.object({ id: z.number(), machine: z.string(), status: hostStatusSchema, inUse: z.number(), queued: z.number() }),
  ),
  queued: z.number(),
  sandboxes: z.array(
    z.object({
      id: z.string(),
      host: z.string(),
      server: z.number(),
      /** Null for a guest. */
      learner: z.string().nullable(),
      /** Null for the playground. */
      lesson: z.string().nullable(),
      /** It is for an assignment. */
      graded: z.boolean(),
      startedAt: z.string(),
      unusedSeconds: z.number(),
      troubles: z.array(z.string()),
    }),
  ),
});

export type HostsPage = z.infer<typeof hostsPageSchema>;
