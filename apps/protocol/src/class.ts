import { z } from 'zod';
import { assignmentRulesSchema, assignmentStandingSchema } from './assignment.ts';
import { personSchema, titleSchema } from './fields.ts';
import { staffRoleSchema } from './staff.ts';
import { helpSchema } from './study.ts';

export const classTitleSchema = z.strictObject({ title: titleSchema });

/** Wide on purpose: Slipway sends no mail, and uses the address only to tell people apart. */
export const emailSchema = z
  .string()
  .trim()
  .max(254)
  .regex(/^[^\s@,;<>\p{C}]+@[^\s@,;<>\p{C}]+\.[^\s@,;<>.\p{C}]+$/u, { error: 'That is not an email address.' });

export const rosterEntrySchema = z.strictObject({ name: personSchema, email: emailSchema });

/** What saving a class list does, or has done. Nobody is removed by one. */
export const rosterPreviewSchema = z.object({
  entries: z.array(z.object({ name: z.string(), email: z.string(), change: z.enum(['new', 'renamed', 'same']) })),
  /** Those in the class who are not in the file. */
  absent: z.array(z.string()),
  /** Rows that are not people, such as an export's "Points Possible". */
  skipped: z.array(z.object({ row: z.number(), text: z.string() })),
});

const studentSchema = z.object({
  id: z.string(),
  name: z.string(),
  email: z.string(),
  /** Their own link, until they have used it. */
  joinUrl: z.string().nullable(),
  fromLms: z.boolean(),
});

/** What an assignment holds back of its lessons, from every learner on the server. */
const withholdingSchema = z.object({
  parts: helpSchema.shape.withheld.unwrap(),
  /** Null once it has begun. */
  from: z.string().nullable(),
  /** Null if it has no end. */
  until: z.string().nullable(),
});

/** One for each open assignment that uses a lesson. */
export const lessonWithholdingsSchema = z.array(
  withholdingSchema.extend({
    /** Null for an assignment in a class that the requester does not teach. */
    by: z.object({ classId: z.string(), classTitle: z.string(), title: z.string() }).nullable(),
  }),
);

export const classPageSchema = z.object({
  id: z.string(),
  title: z.string(),
  /** The requester's. */
  role: staffRoleSchema,
  archivedAt: z.string().nullable(),
  fromLms: z.boolean(),
  loopbackOnly: z.boolean(),
  students: z.array(studentSchema),
  assignments: z.array(
    z.object({
      id: z.string(),
      rules: assignmentRulesSchema,
      /** Null once it has closed for everyone. */
      withholds: withholdingSchema.nullable(),
      lmsDatesProblem: z.string().nullable(),
    }),
  ),
});

export const studentPageSchema = z.object({
  classTitle: z.string(),
  student: studentSchema,
  assignments: z.array(assignmentStandingSchema),
});

export const gradebookSchema = z.object({
  assignments: z.array(z.object({ id: z.string(), title: z.string(), maxPoints: z.number() })),
  rows: z.array(
    z.object({
      studentId: z.string(),
      name: z.string(),
      email: z.string(),
      /** They are an instructor of this class too. */
      teaches: z.boolean(),
      total: z.number(),
      /** Why this learner's work cannot be read. Their cells are then empty. */
      problem: z.string().nullable(),
      /** One for each assignment. */
      cells: z.array(
        z.object({
          points: z.number().nullable(),
          late: z.boolean(),
          overridden: z.boolean(),
          unchecked: z.boolean(),
          inProgress: z.boolean(),
          /** Why the LMS does not have this score yet. */
          unsent: z.string().nullable(),
        }),
      ),
    }),
  ),
});

export type RosterEntry = z.infer<typeof rosterEntrySchema>;
export type RosterPreview = z.infer<typeof rosterPreviewSchema>;
export type StudentEntry = z.infer<typeof studentSchema>;
export type Withholding = z.infer<typeof withholdingSchema>;
export type LessonWithholdings = z.infer<typeof lessonWithholdingsSchema>;
export type ClassPage = z.infer<typeof classPageSchema>;
export type StudentPage = z.infer<typeof studentPageSchema>;
export type Gradebook = z.infer<typeof gradebookSchema>;
