import { z } from 'zod';
import { invitedRoleSchema } from '#protocol/staff';
import { learnerIdSchema } from './learners.ts';

/** Someone who has launched as a teacher or a teaching assistant. Their role is in the class's `ownerIds` or `staff`. */
const lmsStaffSchema = z.object({
  userId: z.string(),
  learnerId: learnerIdSchema,
  launchedAt: z.iso.datetime().optional(),
  /** The LMS's list has had them since that launch. An LMS's admin can open a course without being in it. */
  listed: z.boolean().optional(),
  /** An earlier release made them an owner. It made no difference between teachers and teaching assistants. */
  earlierOwner: z.boolean().optional(),
  /** The role that they had in Slipway before the LMS made them an owner. They return to it. */
  invitedAs: invitedRoleSchema.optional(),
});

/** How many learners, and the ids of the first few. */
const someSchema = z.object({ count: z.number(), studentIds: z.array(z.string()) });

/** The part of a class that says where the LMS lists its members, and when that list was last read. */
export const lmsRosterSchema = z.object({
  /** Absent while the LMS does not offer Names and Roles. */
  url: z.string().optional(),
  /** Moodle lists a non-editing teacher as a learner, and writes names as HTML. */
  isMoodle: z.boolean().optional(),
  staff: z.array(lmsStaffSchema).optional(),
  triedAt: z.iso.datetime().optional(),
  readAt: z.iso.datetime().optional(),
  /** Present during a reading: the LMS's ids of those who have launched since it began. It changes nothing of theirs. */
  launchedMeanwhile: z.array(z.string()).optional(),
  /** Of the latest reading that changed who is in the class. */
  changes: z
    .object({ at: z.iso.datetime(), added: someSchema, returned: someSchema, left: someSchema, staffLeft: z.number() })
    .optional(),
  /** Of the latest try. `wouldRemove` is set if it waits for a teacher to confirm that so many have left. */
  problem: z.object({ cause: z.string(), remedy: z.string(), wouldRemove: z.number().optional() }).optional(),
});

export type LmsRoster = z.infer<typeof lmsRosterSchema>;
export type LmsStaff = z.infer<typeof lmsStaffSchema>;
export type RosterProblem = NonNullable<LmsRoster['problem']>;
