import { z } from 'zod';
import { newOverrideSchema } from './assignment.ts';
import { staffRoleSchema } from './staff.ts';

const MAX_FEEDBACK_CHARACTERS = 5000;

/** Several lines that a person typed. */
const feedbackTextSchema = z
  .string()
  .overwrite((text) => text.normalize().replace(/\r\n?/g, '\n').trim())
  .max(MAX_FEEDBACK_CHARACTERS, { error: `Give feedback of at most ${String(MAX_FEEDBACK_CHARACTERS)} characters.` })
  .refine((text) => !/[^\P{Cc}\n\t]|\p{Bidi_Control}/u.test(text), {
    error: 'Give feedback with no control characters.',
  });

/** Feedback on one learner's exercise, an override of its points, or both. */
export const newMarkSchema = z
  .strictObject({
    assignmentId: z.string(),
    lessonId: z.string(),
    feedback: feedbackTextSchema.optional().describe('An empty text withdraws the feedback.'),
    override: z
      .strictObject({
        points: newOverrideSchema.shape.points,
        comment: newOverrideSchema.shape.comment.optional().describe('Without it, the feedback is the reason.'),
      })
      .optional(),
    seen: z
      .int()
      .min(0)
      .describe("How many entries the exercise's `feedback` and `overrides` had together. If it has more, 409."),
  })
  .refine(({ feedback, override }) => feedback !== undefined || override !== undefined, {
    error: 'Give feedback, an override or both.',
  });

export const markingSummarySchema = z.object({
  learners: z.number(),
  /** How many learners' records cannot be read. They are in no other count. */
  unreadable: z.number(),
  assignments: z.array(
    z.object({
      id: z.string(),
      title: z.string(),
      dueAt: z.string().nullable(),
      withWork: z.number(),
      withFeedback: z.number(),
      /** Those who have submitted work in an exercise, and have no feedback on it. */
      awaitingFeedback: z.number(),
      /** A regrade has been started, and is neither applied nor discarded. */
      regrading: z.boolean(),
    }),
  ),
});

const markingCellSchema = z.object({
  points: z.number().nullable(),
  submitted: z.boolean(),
  hasFeedback: z.boolean(),
  late: z.boolean(),
  overridden: z.boolean(),
  unchecked: z.boolean(),
});

export const markingListSchema = z.object({
  classTitle: z.string(),
  role: staffRoleSchema,
  archived: z.boolean(),
  title: z.string(),
  exercises: z.array(z.object({ lessonId: z.string(), title: z.string(), maxPoints: z.number() })),
  learners: z.array(
    z.object({
      studentId: z.string(),
      name: z.string(),
      /** Why their work cannot be read. They then have no cells. */
      problem: z.string().nullable(),
      /** One for each exercise. */
      cells: z.array(markingCellSchema),
    }),
  ),
});

export type NewMark = z.infer<typeof newMarkSchema>;
export type MarkingSummary = z.infer<typeof markingSummarySchema>;
export type MarkingCell = z.infer<typeof markingCellSchema>;
export type MarkingList = z.infer<typeof markingListSchema>;
