import { z } from 'zod';
import { assignmentRulesSchema, extensionSchema } from '#protocol/assignment';
import type { Kind } from '../collection.ts';
import { withReadableDates } from './far-dates.ts';
import { learnerIdSchema } from './learners.ts';
import { lmsRosterSchema } from './lms-roster.ts';
import { staffSchema } from './staff.ts';

/** A place on a class list. Work belongs to it, and not to whichever account holds it. */
const studentSchema = z.object({
  id: z.string(),
  name: z.string(),
  /** Empty for someone who is known only by a login or a student number. */
  email: z.string(),
  login: z.string().optional(),
  studentNumber: z.string().optional(),
  /** Canvas's own number for them, by which it matches the rows of a file of grades. */
  canvasId: z.string().optional(),
  section: z.string().optional(),
  /** Until it has been used. */
  code: z.string().optional(),
  learnerId: learnerIdSchema.optional(),
  lmsUserId: z.string().optional(),
  /** Their work is kept, and comes back if they are added again. */
  removed: z.boolean().optional(),
  /** They came in as a learner after teaching the class, perhaps only to try the LMS's student view. */
  taught: z.boolean().optional(),
  /** It serves the LMS's student view. It works like any other place, and is in no list. */
  unlisted: z.boolean().optional(),
  /** One of the class's staff uses it to see an assignment as a learner will. It is always unlisted. */
  rehearsal: z.boolean().optional(),
  /** It was removed because the LMS no longer lists them, and comes back when the LMS does. */
  leftLms: z.boolean().optional(),
});

const date = z.iso.datetime().nullable();

const assignmentSchema = z.object({
  id: z.string(),
  rules: assignmentRulesSchema,
  /** By student. */
  extensions: z.record(z.string(), extensionSchema),
  /** The addresses of its columns in the LMS's gradebook: one for each link to it. */
  lineItems: z.array(z.string()),
  /** Students whose scores a change here has altered, until their own records have been marked for the LMS. */
  resendTo: z.array(z.string()),
  /** The dates that each link to it brought at an instructor's latest launch. Only a change of them is taken. */
  lmsDates: z.array(z.object({ linkId: z.string(), opensAt: date, dueAt: date, lateUntil: date })).optional(),
  lmsDatesProblem: z.string().optional(),
  /** The assignments of other classes that it descends from, nearest first. A copied LMS course has links to those. */
  copiedFrom: z.array(z.string()).optional(),
  /** By the place of someone who rehearses it: when they began. */
  rehearsals: z.record(z.string(), z.iso.datetime()).optional(),
});

const classSchema = z.object({
  id: z.string(),
  ownerIds: z.array(learnerIdSchema),
  ...staffSchema.shape,
  title: z.string(),
  createdAt: z.iso.datetime(),
  archivedAt: z.iso.datetime().optional(),
  /** The LMS's course that this class is. The issuer and client outlast a registration that is made again. */
  lms: z
    .object({ issuer: z.string(), clientId: z.string(), deploymentId: z.string(), contextId: z.string() })
    .optional(),
  lmsRoster: lmsRosterSchema.optional(),
  students: z.array(studentSchema),
  assignments: z.array(assignmentSchema),
  /** In an LMS's class of format 1: the students whom `finishUpgrade` has still to look at. */
  toUpgrade: z.array(z.string()).optional(),
});

export type Student = z.infer<typeof studentSchema>;
export type Assignment = z.infer<typeof assignmentSchema>;
export type Class = z.infer<typeof classSchema>;

const lmsClassSchema = z.object({ lms: z.object({}), students: z.array(z.object({ id: z.string() })).min(1) });

export const CLASSES: Kind<Class> = {
  name: 'classes',
  schema: classSchema,
  ifMovedAway: 'which loses this class',
  fromFormat1(stored) {
    const record = withReadableDates(stored);
    const students = lmsClassSchema.safeParse(record).data?.students;
    return students ? { ...record, toUpgrade: students.map(({ id }) => id) } : record;
  },
};
