import { z } from 'zod';
import { assignmentStandingSchema, attemptPageSchema, evidenceSchema } from './assignment.ts';
import { titleSchema } from './fields.ts';

// Running a class for a term: copying, archiving and rehearsing.

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return true;
  } catch {
    return false;
  }
}

// About a hundred years.
const MAX_WEEKS = 5200;
const whole = (unit: string, most: number): z.ZodNumber =>
  z
    .int({ error: `Give a whole number of ${unit}, from -${String(most)} to ${String(most)}.` })
    .min(-most)
    .max(most);

const moveSchema = z.union(
  [
    z.strictObject({ days: whole('days', 7 * MAX_WEEKS) }),
    z.strictObject({ weeks: whole('weeks', MAX_WEEKS) }),
    z.strictObject({ firstDate: z.iso.date().describe('The day to which the earliest date moves.') }),
  ],
  { error: 'Give a new first date, or a whole number of days or weeks.' },
);

const copySchema = z.strictObject({
  move: moveSchema,
  timeZone: z
    .string()
    .max(100)
    .refine(isTimeZone, { error: 'Give a time zone such as Europe/Berlin.' })
    .describe('Times of day stay the same in this IANA zone.'),
  preview: z.boolean().default(false).describe('Says what would be copied, and stores nothing.'),
});

const assignmentIdsSchema = z.array(z.string()).max(1000);

export const classCopySchema = copySchema.extend({
  title: titleSchema,
  assignmentIds: assignmentIdsSchema.optional().describe('By default, all.'),
  staff: z.boolean().default(false).describe('The copy gets the same co-teachers and assistants.'),
});

export const assignmentsCopySchema = copySchema.extend({
  fromClassId: z.string(),
  assignmentIds: assignmentIdsSchema.min(1, { error: 'Pick at least one assignment.' }),
  title: titleSchema.optional().describe('For a copy of one assignment.'),
});

const datesSchema = z.object({
  opensAt: z.string().nullable(),
  dueAt: z.string().nullable(),
  lateUntil: z.string().nullable(),
});

/** What a copy does, or has done. */
export const copyReportSchema = z.object({
  /** The class that has the copies. Null in a preview. */
  classId: z.string().nullable(),
  days: z.number(),
  /** The earliest day of the originals, in the given zone. Null if they have no dates. */
  firstDate: z.string().nullable(),
  /** Why the copy would be refused. Only a preview has one. */
  problem: z.string().nullable(),
  assignments: z.array(
    z.object({
      originalId: z.string(),
      /** Null in a preview, and for one that is left out. */
      id: z.string().nullable(),
      title: z.string(),
      before: datesSchema,
      after: datesSchema,
      /** An open assignment hides parts of its lessons from everyone. One with no exercise remaining is left out. */
      outcome: z.enum(['upcoming', 'open', 'closed', 'left-out', 'out-of-range']),
      /** The course no longer has these exercises, so the copy lacks them. */
      missingLessons: z.array(z.string()),
      /** The clocks change on a new date, so that a time of day could not be kept. */
      timeChanged: z.boolean(),
    }),
  ),
});

/** What archiving or restoring a class would affect now. */
export const archiveEffectsSchema = z.object({
  attemptsInProgress: z.number(),
  /** The titles of the assignments that are open by their dates. */
  openAssignments: z.array(z.string()),
});

const rehearsalSchema = z.object({ classId: z.string(), assignmentId: z.string() });
/** Set only for the person who rehearses. */
const inRehearsal = { rehearsal: rehearsalSchema.nullable() };

/** An assignment on its learner's own pages. All those of an archived class are closed. */
export const ownAssignmentSchema = assignmentStandingSchema.extend({ classId: z.string(), archived: z.boolean() });
export const ownAttemptSchema = attemptPageSchema.extend(inRehearsal);
export const ownEvidenceSchema = evidenceSchema.extend(inRehearsal);

export type Move = z.infer<typeof moveSchema>;
export type ClassCopy = z.infer<typeof classCopySchema>;
export type AssignmentsCopy = z.infer<typeof assignmentsCopySchema>;
export type AssignmentDates = z.infer<typeof datesSchema>;
export type CopyReport = z.infer<typeof copyReportSchema>;
export type ArchiveEffects = z.infer<typeof archiveEffectsSchema>;
export type Rehearsal = z.infer<typeof rehearsalSchema>;
export type OwnAssignment = z.infer<typeof ownAssignmentSchema>;
export type OwnAttempt = z.infer<typeof ownAttemptSchema>;
