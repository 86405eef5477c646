import { z } from 'zod';
import { lineOf, personSchema } from './fields.ts';

/** Wide on purpose: Slipway sends no mail, and uses the address only to tell people apart. */
export const emailSchema = z
  .string()
  .trim()
  .max(254)
  .regex(/^[^\s@,;<>\p{C}]+@[^\s@,;<>\p{C}]+\.[^\s@,;<>.\p{C}]+$/u, { error: 'That is not an email address.' });

export const rosterEntrySchema = z
  .strictObject({
    name: personSchema,
    email: z
      .string()
      .trim()
      .max(254)
      .refine((text) => text === '' || emailSchema.safeParse(text).success, { error: 'That is not an email address.' })
      .default(''),
    login: lineOf('a login', 254).optional(),
    studentNumber: lineOf('a student number', 100).optional(),
    canvasId: lineOf('a Canvas ID', 40).optional(),
    section: lineOf('a section', 200).optional(),
  })
  .refine(({ email, login, studentNumber, canvasId }) => [email, login, studentNumber, canvasId].some(Boolean), {
    error: 'Give an email address, a login or a student number.',
  });

/** What a response says of a learner besides their name. */
export const learnerDetailsSchema = z.object({
  /** Empty for someone who is known in another way. */
  email: z.string(),
  login: z.string().optional(),
  studentNumber: z.string().optional(),
  canvasId: z.string().optional(),
  section: z.string().optional(),
});

/** What a column of a class list can hold. `sortableName` is a whole name that is written "Last, First". */
export const rosterFieldSchema = z.enum([
  'name',
  'sortableName',
  'firstName',
  'lastName',
  'email',
  'login',
  'studentNumber',
  'canvasId',
  'section',
  'role',
  'status',
]);

const rowList = (meaning: string): z.ZodOptional<z.ZodString> =>
  z.string().optional().describe(`${meaning}, such as 3,7-9`);

/** How to read a class list, where Slipway is unsure or wrong. */
export const rosterChoicesSchema = z.object({
  sheet: z.string().optional().describe("A sheet's name, or its number from 1"),
  headerRow: z.string().optional().describe('The row with the headings, or 0 if there is none'),
  columns: z.string().optional().describe('Such as name=A,email=C. A field with no letter is not read'),
  include: rowList('Rows to read as learners'),
  exclude: rowList('Rows to leave out'),
  same: rowList('Rows that are the learner whom they resemble in the class'),
  different: rowList('Rows that only share a name with a learner in the class'),
});

const changeSchema = learnerDetailsSchema.extend({
  name: z.string(),
  change: z.enum(['new', 'renamed', 'same']),
  /** What else changes, or what the teacher should know about this person. */
  remarks: z.array(z.string()),
});

const skippedSchema = z.object({ row: z.number(), text: z.string(), reason: z.string() });

/** What saving a class list does, or has done. Nobody is removed by one. */
export const rosterPreviewSchema = z.object({
  format: z.string(),
  entries: z.array(changeSchema),
  /** Those in the class who are not in the file. */
  absent: z.array(z.string()),
  /** Rows that are not learners, such as staff and an export's "Points Possible". */
  skipped: z.array(skippedSchema),
  notes: z.array(z.string()),
});

/** A preview with all that a teacher needs to correct it. The list can be saved once it has no doubt, problem or conflict. */
export const rosterReviewSchema = rosterPreviewSchema.extend({
  /** Empty for a text file. */
  sheets: z.array(z.string()),
  sheet: z.string().nullable(),
  firstRows: z.array(z.object({ row: z.number(), cells: z.array(z.string()) })),
  /** The letters of the columns in `firstRows`. */
  letters: z.array(z.string()),
  /** 0 if the file has no headings, and null if that is not known. */
  headerRow: z.number().nullable(),
  columns: z.partialRecord(rosterFieldSchema, z.string()),
  /** Why the teacher must choose the sheet, the header row or the columns. */
  doubt: z.string().nullable(),
  problems: z.array(z.object({ row: z.number(), text: z.string(), canInclude: z.boolean() })),
  skipped: z.array(skippedSchema.extend({ canInclude: z.boolean() })),
  entries: z.array(
    changeSchema.extend({
      row: z.number(),
      /** Why it is not clear who in the class this is. */
      conflict: z.string().nullable(),
      /** What the teacher can answer to the conflict or the remark. */
      answers: z.array(z.enum(['same', 'different'])),
    }),
  ),
});

export const gradeFileQuerySchema = z.object({
  match: z
    .enum(['email', 'login', 'studentNumber'])
    .optional()
    .describe('What Moodle is to find people by. The default is the one that most learners have'),
});

/** What a teacher should know before they download grades for an LMS. */
export const gradeFileCheckSchema = z.object({
  /** Null for Canvas, which tries each identifier in turn. */
  match: gradeFileQuerySchema.shape.match.unwrap().nullable(),
  included: z.number(),
  leftOut: z.array(z.object({ studentId: z.string(), name: z.string(), reason: z.string() })),
  /** They are in the file, but Canvas may have to find them by name. */
  uncertain: z.array(z.object({ studentId: z.string(), name: z.string() })),
  /** Assignments whose titles the LMS would misread. */
  renamed: z.array(z.object({ title: z.string(), heading: z.string() })),
});

export type RosterEntry = z.infer<typeof rosterEntrySchema>;
export type LearnerDetails = z.infer<typeof learnerDetailsSchema>;
export type RosterField = z.infer<typeof rosterFieldSchema>;
export type RosterChoices = z.infer<typeof rosterChoicesSchema>;
export type RosterPreview = z.infer<typeof rosterPreviewSchema>;
export type RosterReview = z.infer<typeof rosterReviewSchema>;
export type GradeFileCheck = z.infer<typeof gradeFileCheckSchema>;
export type MoodleMatch = NonNullable<GradeFileCheck['match']>;
