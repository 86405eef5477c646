import { z } from 'zod';
import { assignmentRulesSchema, extensionSchema } from '../wire/assignment.ts';
import type { Kind } from './collection.ts';
import { withReadableDates } from './far-dates.ts';
import { learnerIdSchema } from './learners.ts';

/** A place on a class list. Work belongs to it, and not to whichever account holds it. */
const studentSchema = z.object({
  id: z.string(),
  name: z.string(),
  email: z.string(),
  /** Until it has been used. */
  code: z.string().optional(),
  learnerId: learnerIdSchema.optional(),
  lmsUserId: z.string().optional(),
  /** Their work is kept, and comes back if they are added again. */
  removed: z.boolean().optional(),
});

const assignmentSchema = z.object({
  id: z.string(),
  rules: assignmentRulesSchema,
  /** By student. */
  extensions: z.record(z.string(), extensionSchema),
  /** The addresses of its columns in the LMS's gradebook: one for each link to it. */
  lineItems: z.array(z.string()),
  /** Students whose scores a change here has altered, until their own records have been marked for the LMS. */
  resendTo: z.array(z.string()),
});

const classSchema = z.object({
  id: z.string(),
  ownerIds: z.array(learnerIdSchema),
  title: z.string(),
  createdAt: z.iso.datetime(),
  /** The LMS's course that this class is. The issuer and client outlast a registration that is made again. */
  lms: z
    .object({ issuer: z.string(), clientId: z.string(), deploymentId: z.string(), contextId: z.string() })
    .optional(),
  students: z.array(studentSchema),
  assignments: z.array(assignmentSchema),
});

export type Student = z.infer<typeof studentSchema>;
export type Assignment = z.infer<typeof assignmentSchema>;
export type Class = z.infer<typeof classSchema>;

export const CLASSES: Kind<Class> = {
  name: 'classes',
  schema: classSchema,
  ifMovedAway: 'which loses this class',
  fromFormat1: withReadableDates,
};
