import { z } from 'zod';
import { assignmentRulesSchema, assignmentStandingSchema } from './assignment.ts';
import { titleSchema } from './fields.ts';
import { learnerDetailsSchema } from './roster.ts';
import { staffRoleSchema } from './staff.ts';
import { helpSchema } from './study.ts';

export const classTitleSchema = z.strictObject({ title: titleSchema });

const studentSchema = z.object({
  id: z.string(),
  name: z.string(),
  ...learnerDetailsSchema.shape,
  /** Their own link, until they have used it. An assistant gets none, since whoever opens it takes the place. */
  joinUrl: z.string().nullable(),
  /** An account holds the place. */
  joined: z.boolean(),
  /** The LMS no longer lists them. */
  leftLms: z.boolean(),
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
      ...learnerDetailsSchema.shape,
      /** They are on the staff of this class too. */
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

export type StudentEntry = z.infer<typeof studentSchema>;
export type Withholding = z.infer<typeof withholdingSchema>;
export type LessonWithholdings = z.infer<typeof lessonWithholdingsSchema>;
export type ClassPage = z.infer<typeof classPageSchema>;
export type StudentPage = z.infer<typeof studentPageSchema>;
export type Gradebook = z.infer<typeof gradebookSchema>;
