import { z } from 'zod';
import { lessonPageSchema } from './course.ts';
import { lineOf, timeSchema, titleSchema } from './fields.ts';
import { regradeLineSchema } from './regrade.ts';
import { givenAnswerSchema, helpSchema } from './study.ts';
import { verdictSchema } from './verdict.ts';

const points = z.number({ error: 'Points are a number from 0 to 10000.' }).min(0).max(10_000);
const minutes = z.number({ error: 'A time limit is a number of minutes, up to 480.' }).positive().max(480);

/** All that an instructor sets. A null time or limit is none. */
export const assignmentRulesSchema = z.strictObject({
  title: titleSchema,
  exercises: z
    .array(z.strictObject({ lessonId: z.string(), points }))
    .min(1, { error: 'Pick at least one exercise.' })
    .max(100),
  opensAt: timeSchema.nullable().default(null),
  dueAt: timeSchema.nullable().default(null),
  lateUntil: timeSchema.nullable().default(null).describe('Late work is taken until then.'),
  latePenaltyPercent: z
    .number({ error: 'A penalty is from 0 to 100 percent.' })
    .min(0)
    .max(100)
    .default(0)
    .describe('Taken off for each day, or part of one, after the due time.'),
  timeLimitMinutes: minutes.nullable().default(null).describe('For each attempt.'),
  attempts: z
    .int({ error: 'Attempts are a whole number from 1 to 100.' })
    .min(1)
    .max(100)
    .nullable()
    .default(null)
    .describe('For each exercise.'),
  counts: z.enum(['best', 'last']).default('best'),
  hints: z.boolean().default(true).describe('Hints, and the advice that names a mistake.'),
  solutions: z.boolean().default(false),
  questions: z.boolean().default(false).describe("The lesson's questions count, each as much as a plain check."),
});

export const extensionSchema = z.strictObject({
  dueAt: timeSchema.nullable().default(null),
  extraMinutes: z.number({ error: 'Extra minutes are from 0 to 480.' }).min(0).max(480).default(0),
  extraAttempts: z.int({ error: 'Extra attempts are a whole number from 0 to 100.' }).min(0).max(100).default(0),
});

export const newOverrideSchema = z.strictObject({
  assignmentId: z.string(),
  lessonId: z.string(),
  points: points.nullable().describe('Null goes back to the graded score.'),
  comment: lineOf('a comment', 1000),
});

export const overrideSchema = z.object({ ...newOverrideSchema.shape, by: z.string(), at: z.string() });

/** An empty text withdraws the feedback before it. */
export const feedbackSchema = z.object({ text: z.string(), by: z.string(), at: z.string() });

/** What a regrade did to one attempt. The points are after any late penalty, by today's rules. */
const attemptRegradeSchema = z.object({
  id: z.string(),
  by: z.string(),
  at: z.string(),
  reason: z.string(),
  pointsBefore: z.number(),
  pointsAfter: z.number(),
  undone: z.object({ by: z.string(), at: z.string() }).nullable(),
});

const attemptPhaseSchema = z.enum(['open', 'grading', 'graded']);

export const attemptSummarySchema = z.object({
  id: z.string(),
  number: z.number(),
  phase: attemptPhaseSchema,
  createdAt: z.string(),
  submittedAt: z.string().nullable(),
  submittedBy: z.enum(['learner', 'clock']).nullable(),
  /** How often it lost its sandbox through no known fault of the learner's. */
  losses: z.number(),
  /** It was cut off by such a loss, and does not count against the limit. */
  interrupted: z.boolean(),
  /** Some check could not be run, and scored nothing. */
  unchecked: z.boolean(),
  /** After the penalty. */
  points: z.number().nullable(),
  late: z.boolean(),
  penaltyPercent: z.number(),
  /** Oldest first. */
  regrades: z.array(attemptRegradeSchema),
});

const exerciseStandingSchema = z.object({
  lessonId: z.string(),
  title: z.string(),
  maxPoints: z.number(),
  points: z.number().nullable(),
  countedAttemptId: z.string().nullable(),
  attemptsLeft: z.number().nullable(),
  attempts: z.array(attemptSummarySchema),
  /** Oldest first. The last one holds. */
  overrides: z.array(overrideSchema),
  /** The same. */
  feedback: z.array(feedbackSchema),
});

/** An assignment for one learner, with their extension worked in. */
export const assignmentStandingSchema = z.object({
  id: z.string(),
  title: z.string(),
  classTitle: z.string(),
  state: z.enum(['upcoming', 'open', 'late', 'closed']),
  opensAt: z.string().nullable(),
  dueAt: z.string().nullable(),
  closesAt: z.string().nullable(),
  timeLimitMinutes: z.number().nullable(),
  latePenaltyPercent: z.number(),
  counts: z.enum(['best', 'last']),
  extension: extensionSchema.nullable(),
  points: z.number().nullable(),
  maxPoints: z.number(),
  exercises: z.array(exerciseStandingSchema),
});

/** An attempt, as the learner works on it. */
export const attemptPageSchema = z.object({
  id: z.string(),
  assignmentTitle: z.string(),
  number: z.number(),
  phase: attemptPhaseSchema,
  /** Until it is submitted by itself. Null if it has no end, or its clock has not started. */
  secondsLeft: z.number().nullable(),
  timeLimitMinutes: z.number().nullable(),
  losses: z.number(),
  /** How much of the exercise an earlier sandbox of this attempt had done. That counts, if nothing better comes. */
  keptPercent: z.number().nullable(),
  /** Null until the clock of a timed attempt has started, and once it is submitted. */
  lesson: lessonPageSchema.nullable(),
  lessonId: z.string(),
  help: helpSchema,
  answers: z.record(z.string(), z.object({ given: givenAnswerSchema })),
});

export const evidenceSchema = z.object({
  attempt: attemptSummarySchema,
  learnerName: z.string(),
  assignmentTitle: z.string(),
  lessonTitle: z.string(),
  maxPoints: z.number(),
  /** What the gradebook has for the exercise, from an override or from the attempt that counts. */
  exercisePoints: z.number().nullable(),
  /** The exercise's, oldest first. The last one holds. */
  overrides: z.array(overrideSchema),
  feedback: z.array(feedbackSchema),
  /** By the id of each of the attempt's regrades: what it did with each check and question. */
  regradeLines: z.record(z.string(), z.array(regradeLineSchema)),
  values: z.record(z.string(), z.string()),
  hintsSeen: z.number(),
  solutionSeen: z.boolean(),
  /** Null until it is submitted. */
  verdict: verdictSchema.nullable(),
  /** `saved`: there was no sandbox at the end, or an earlier one had done better. */
  source: z.enum(['sandbox', 'saved']).nullable(),
  rebuilt: z.boolean(),
  /** A learner is not told which are right while the assignment is open. */
  questions: z.array(z.object({ prompt: z.string(), given: z.string().nullable(), correct: z.boolean().nullable() })),
  /** `text` is null for a file that is large or binary. */
  files: z.array(z.object({ path: z.string(), bytes: z.number(), text: z.string().nullable() })),
  filesLeftOut: z.number(),
  /** The terminals that have a recording. */
  recordings: z.array(z.number()),
});

export type AssignmentRules = z.infer<typeof assignmentRulesSchema>;
export type Extension = z.infer<typeof extensionSchema>;
export type NewOverride = z.infer<typeof newOverrideSchema>;
export type Override = z.infer<typeof overrideSchema>;
export type Feedback = z.infer<typeof feedbackSchema>;
export type AttemptSummary = z.infer<typeof attemptSummarySchema>;
export type ExerciseStanding = z.infer<typeof exerciseStandingSchema>;
export type AssignmentStanding = z.infer<typeof assignmentStandingSchema>;
export type AttemptPage = z.infer<typeof attemptPageSchema>;
export type EvidencePage = z.infer<typeof evidenceSchema>;
