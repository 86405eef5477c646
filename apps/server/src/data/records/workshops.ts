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

/** One of the staff, in something that lasts only while they are on it. */
export const staffMemberSchema = z.object({
  learnerId: learnerIdSchema,
  name: z.string(),
  /** They act as an admin of the server, and are not the workshop's owner or a co-teacher. */
  admin: z.boolean().optional(),
});

const memberSchema = z.object({
  id: z.string(),
  learnerId: learnerIdSchema,
  name: z.string(),
  /** Null for an account, which a code must not open. */
  rejoinCode: z.string().nullable(),
  /** The staff who have looked that code up. */
  rejoinCodeSeenBy: z.array(staffMemberSchema).optional(),
  rejoinedAt: time.optional(),
  gone: z.enum(['left', 'removed']).optional(),
  /** One of the workshop's staff, who sees it as a learner will. Nothing that they do is counted. */
  rehearsal: z.boolean().optional(),
  /** Only in a rehearsal. */
  admin: staffMemberSchema.shape.admin,
  /** By lesson. They are kept here, apart from the room's tallies, and are deleted with the member. */
  rehearsalTallies: z.record(z.string(), tallySchema).optional(),
  help: z.object({ note: z.string(), at: time, claim: staffMemberSchema.optional() }).optional(),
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
  /** The pace with which a copy starts. */
  releasedAtStart: z.number().nullable().optional(),
  joinable: z.boolean(),
  messages: z.array(z.object({ text: z.string(), at: time })),
  presentation: presentationSchema.optional(),
  members: z.array(memberSchema),
  /** By member, and then by lesson. */
  tallies: z.record(z.string(), z.record(z.string(), tallySchema)),
});

export type Tally = z.infer<typeof tallySchema>;
export type StaffMember = z.infer<typeof staffMemberSchema>;
export type Member = z.infer<typeof memberSchema>;
export type Workshop = z.infer<typeof workshopSchema>;

export const WORKSHOPS: Kind<Workshop> = {
  name: 'workshops',
  schema: workshopSchema,
  ifMovedAway: 'which loses this workshop',
};
