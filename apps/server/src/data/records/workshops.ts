import { z } from 'zod';
import type { Kind } from '../collection.ts';
import { learnerIdSchema } from './learners.ts';
import { presentationSchema } from './presentation.ts';
import { staffSchema } from './staff.ts';

const time = z.iso.datetime();

/** How one learner has got on with one lesson, in this workshop. */
const tallySchema = z.object({
  /** Until they completed it, without the time that they were idle. */
  seconds: z.number(),
  done: z.boolean(),
  marks: z.string(),
  mistakes: z.array(z.string()),
});

const memberSchema = z.object({
  id: z.string(),
  learnerId: learnerIdSchema,
  name: z.string(),
  /** Null for an account, which a code must not open. */
  rejoinCode: z.string().nullable(),
  rejoinedAt: time.optional(),
  gone: z.enum(['left', 'removed']).optional(),
  /** One of the workshop's staff, who sees it as a learner will. Nothing that they do is counted. */
  rehearsal: z.boolean().optional(),
  help: z.object({ note: z.string(), at: time }).optional(),
});

const workshopSchema = z.object({
  id: z.string(),
  ownerId: learnerIdSchema,
  ...staffSchema.shape,
  title: z.string(),
  code: z.string(),
  createdAt: time,
  /** The last day on which one of its learners had a sandbox. */
  attendedOn: z.iso.date().optional(),
  endedAt: time.optional(),
  lessonIds: z.array(z.string()),
  released: z.number().nullable(),
  joinable: z.boolean(),
  messages: z.array(z.object({ text: z.string(), at: time })),
  presentation: presentationSchema.optional(),
  members: z.array(memberSchema),
  /** By member, and then by lesson. */
  tallies: z.record(z.string(), z.record(z.string(), tallySchema)),
});

export type Tally = z.infer<typeof tallySchema>;
export type Member = z.infer<typeof memberSchema>;
export type Workshop = z.infer<typeof workshopSchema>;

export const WORKSHOPS: Kind<Workshop> = {
  name: 'workshops',
  schema: workshopSchema,
  ifMovedAway: 'which loses this workshop',
};
