import { z } from 'zod';
import { feedbackSchema, overrideSchema } from '#protocol/assignment';
import { givenAnswerSchema } from '#protocol/study';
import type { Kind } from '../collection.ts';
import type { Repository } from '../repository.ts';
import { activitySchema, findingsSchema } from './attempt-summary.ts';

const time = z.iso.datetime();

const resultSchema = z.object({
  score: z.number(),
  maxScore: z.number(),
  questions: z.number().default(0),
  rightAnswers: z.number().default(0),
  /** Some check could not be run. */
  unchecked: z.boolean().default(false),
  /** It decides whether the attempt is late. */
  workedAt: time,
});

const regradeSchema = z.object({
  id: z.string(),
  by: z.string(),
  at: time,
  reason: z.string(),
  before: resultSchema,
  after: resultSchema,
  undone: z.object({ by: z.string(), at: time }).optional(),
});

const gradedAttemptSchema = z.object({
  /** It starts with the student's id, by which it is found. */
  id: z.string(),
  assignmentId: z.string(),
  lessonId: z.string(),
  /** Names the stored copy of the lesson that it began with. An attempt of format 1 has none at first. */
  pin: z.object({ version: z.string(), title: z.string() }).optional(),
  number: z.number(),
  seed: z.string(),
  fault: z.string().optional(),
  createdAt: time,
  /** When its clock started. A loss clears it. */
  startedAt: time.optional(),
  /** Set for as long as it should have a sandbox. If that one is gone, it was lost. */
  sandboxId: z.string().optional(),
  losses: z.array(time).default(() => []),
  /** It has had no sandbox since it began, or since its last loss. Once it has a result: it ended for want of one, and is free. */
  interrupted: z.boolean().default(false),
  hintsSeen: z.number().default(0),
  solutionSeen: z.boolean().default(false),
  answers: z
    .record(z.string(), z.object({ given: givenAnswerSchema, correct: z.boolean(), at: time }))
    .default(() => ({})),
  submission: z.object({ at: time, by: z.enum(['learner', 'clock']) }).optional(),
  result: resultSchema.optional(),
  activity: activitySchema.optional(),
  /** An attempt of an earlier release has none until its class's progress is first read. */
  findings: findingsSchema.optional(),
  /** Oldest first. The last that is not undone gave it its present result. Its evidence has the details. */
  regrades: z.array(regradeSchema).optional(),
});

const unsentSchema = z.object({
  changedAt: time,
  problem: z.string().optional(),
  /** The columns that have taken it, while another has not. */
  takenBy: z.array(z.string()).optional(),
  /** It has not changed since it was marked as sent in format 1, so the LMS may have it. */
  repeat: z.boolean().optional(),
});

const columnSchema = z.object({
  /** It may hold a score from Slipway, which must be cleared if its assignment has none. */
  holdsScore: z.boolean(),
  /** That of the latest try. */
  timestamp: time.optional(),
  /** That of the latest work that the LMS was told of. */
  submittedAt: time.optional(),
  /** That of the latest feedback that the LMS has taken. */
  commentHash: z.string().optional(),
});

/** One student's work in one class, without its evidence, so that it stays small. */
const courseworkSchema = z.object({
  attempts: z.array(gradedAttemptSchema).default(() => []),
  overrides: z.array(overrideSchema).default(() => []),
  feedback: z.array(feedbackSchema.extend({ assignmentId: z.string(), lessonId: z.string() })).optional(),
  /**
   * By assignment: a score that the LMS has not got yet. It is written together with the change that made it, so no
   * crash can come between the two.
   */
  unsent: z.record(z.string(), unsentSchema).default(() => ({})),
  /** By the address of a column in the LMS: what has been sent to it. */
  columns: z.record(z.string(), columnSchema).optional(),
});

export type GradedAttempt = z.infer<typeof gradedAttemptSchema>;
export type AttemptResult = z.infer<typeof resultSchema>;
export type AttemptRegrade = z.infer<typeof regradeSchema>;
export type Coursework = z.infer<typeof courseworkSchema>;
export type CourseworkRepository = Repository<Coursework>;

export const newAttempt = (fields: z.input<typeof gradedAttemptSchema>): GradedAttempt =>
  gradedAttemptSchema.parse(fields);

export const COURSEWORK: Kind<Coursework> = {
  name: 'coursework',
  schema: courseworkSchema,
  ifMovedAway: "which loses this learner's scores",
};
