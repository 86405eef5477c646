import { z } from 'zod';

/** With neither, it is the whole class. */
export const progressScopeSchema = z.object({
  assignmentId: z.string().optional(),
  lessonId: z.string().optional().describe('One exercise of that assignment.'),
});

export const progressTableSchema = z.enum(['overview', 'not-started', 'behind', 'checks', 'mistakes', 'time']);

// A large class would otherwise repeat each name or id many times.
const learner = z.int().describe('A position in `learners`.');

/** An assignment of the class, or an exercise of the chosen assignment. The four counts are of learners. */
const partSchema = z.object({
  assignmentId: z.string(),
  lessonId: z.string().nullable(),
  title: z.string(),
  /** Set while it is not open yet. Nobody is then counted as not started, or as not joined. */
  opensAt: z.string().nullable(),
  /** They have points for all of it. */
  graded: z.number(),
  started: z.number(),
  notStarted: z.number(),
  notJoined: z.number(),
  medianMinutes: z.number().nullable(),
});

const notStartedSchema = z.object({ learner, reason: z.enum(['link-unused', 'not-from-lms', 'no-attempt']) });

const behindSchema = z.object({
  learner,
  reasons: z.array(z.object({ rule: z.enum(['low-points', 'missed', 'due-soon']), text: z.string() })),
});

const failedCheckSchema = z.object({
  assignmentTitle: z.string(),
  exerciseTitle: z.string(),
  title: z.string(),
  failed: z.array(learner),
  /** Learners for whom it was not run, because an earlier check failed or there was no work. */
  notReached: z.number(),
  /** Learners whose attempt at the exercise has been graded. */
  graded: z.number(),
});

const commonMistakeSchema = z.object({
  id: z.string(),
  /** It follows "9 learners". Backticks mark code. */
  phrase: z.string(),
  /** Where it was made, the commonest first. */
  exerciseTitles: z.array(z.string()),
  /** It is in an attempt that counts for their points. */
  inGradedWork: z.array(learner),
  /** The others who made it. */
  onTheWay: z.array(learner),
});

/** Each time is one learner's, for one assignment or for the chosen exercise. */
const timeTakenSchema = z.object({
  count: z.number(),
  /** How many of them were estimated from recordings. */
  estimated: z.number(),
  medianMinutes: z.number().nullable(),
  /** Each includes its start and not its end. The last may have no end. */
  ranges: z.array(
    z.object({
      fromMinutes: z.number(),
      toMinutes: z.number().nullable(),
      count: z.number(),
      learners: z.array(learner),
    }),
  ),
});

export const classProgressSchema = z.object({
  /** Everyone who is counted, by name. */
  learners: z.array(z.object({ studentId: z.string(), name: z.string(), email: z.string() })),
  /** Those whose work cannot be read. They are counted nowhere. */
  unreadable: z.array(z.object({ studentId: z.string(), name: z.string(), problem: z.string() })),
  /** Attempts whose points count, but whose checks or time cannot be read. */
  unreadableAttempts: z.number(),
  /** Attempts of an earlier release that have not been summarised yet. Each request summarises more of them. */
  pendingAttempts: z.number(),
  parts: z.array(partSchema),
  notStarted: z.array(notStartedSchema),
  behind: z.array(behindSchema),
  checks: z.array(failedCheckSchema),
  mistakes: z.array(commonMistakeSchema),
  time: timeTakenSchema,
});

export type ProgressScope = z.infer<typeof progressScopeSchema>;
export type ProgressTable = z.infer<typeof progressTableSchema>;
export type ProgressPart = z.infer<typeof partSchema>;
export type NotStarted = z.infer<typeof notStartedSchema>;
export type BehindReason = z.infer<typeof behindSchema>['reasons'][number];
export type FailedCheck = z.infer<typeof failedCheckSchema>;
export type CommonMistake = z.infer<typeof commonMistakeSchema>;
export type TimeTaken = z.infer<typeof timeTakenSchema>;
export type ClassProgress = z.infer<typeof classProgressSchema>;
