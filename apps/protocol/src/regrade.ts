import { z } from 'zod';
import { lineOf } from './fields.ts';

export const itemKindSchema = z.enum(['check', 'question']);

/** How today's lesson differs from the one that an attempt was last graded against. */
export const itemChangeSchema = z.enum(['added', 'removed', 'changed', 'reweighted', 'same']);

/** `graded`: its result comes from this regrade. `kept`: its recorded result was carried over. */
const treatmentSchema = z.enum(['graded', 'kept', 'given', 'left-out']);

const countedSchema = z.object({ passed: z.boolean(), weight: z.number() });

/** What a regrade does with one check or question of one attempt. Null is not counted. */
export const regradeLineSchema = z.object({
  kind: itemKindSchema,
  id: z.string(),
  title: z.string(),
  before: countedSchema.nullable(),
  after: countedSchema.nullable(),
  treatment: treatmentSchema,
  /** Why, in a sentence. Backticks mark code. */
  note: z.string(),
});

export const remedySchema = z
  .enum(['give', 'leave-out', 'trust-files'])
  .describe("`trust-files` counts a pass on the saved files even where the learner's own sandbox disagreed.");

export const regradeChoicesSchema = z.strictObject({
  onlyRaise: z.boolean().describe('An attempt that would lose points stays as it is.'),
  remedies: z
    .array(
      z.strictObject({
        lessonId: z.string().max(200),
        kind: itemKindSchema,
        id: z.string().max(200),
        remedy: remedySchema,
      }),
    )
    .max(2000),
});

export const newRegradeSchema = z.strictObject({
  lessonId: z.string().nullable().default(null).describe('Null is every exercise.'),
});

export const applyRegradeSchema = z.strictObject({
  reason: lineOf('a reason', 500),
  digest: z.string().describe("The preview's. If the preview would now be different, 409."),
});

const whoAndWhen = { by: z.string(), at: z.string() };

export const regradeStatusSchema = z.object({
  /** The regrade that is neither applied nor discarded. */
  current: z
    .object({
      id: z.string(),
      ...whoAndWhen,
      lessonIds: z.array(z.string()),
      /** `interrupted`: its server stopped. `applying`: that is under way, or was cut short and can be repeated. */
      state: z.enum(['running', 'interrupted', 'ready', 'applying']),
      /** In attempts. */
      done: z.number(),
      total: z.number(),
      problem: z.string().nullable(),
      choices: regradeChoicesSchema,
    })
    .nullable(),
  /** Oldest first. */
  history: z.array(
    z.object({
      id: z.string(),
      ...whoAndWhen,
      reason: z.string(),
      lessonIds: z.array(z.string()),
      choices: regradeChoicesSchema,
      /** In learners. */
      raised: z.number(),
      lowered: z.number(),
      undone: z.object({ ...whoAndWhen, finished: z.boolean() }).nullable(),
    }),
  ),
});

const pointsChange = { before: z.number().nullable(), after: z.number().nullable() };

const previewAttemptSchema = z.object({
  id: z.string(),
  number: z.number(),
  ...pointsChange,
  penaltyPercent: z.number(),
  countedBefore: z.boolean(),
  countedAfter: z.boolean(),
  /** Why it stays as it is, whatever its lines say. */
  heldBack: z.string().nullable(),
  lines: z.array(regradeLineSchema),
});

const previewItemSchema = z.object({
  lessonId: z.string(),
  kind: itemKindSchema,
  id: z.string(),
  title: z.string(),
  change: itemChangeSchema,
  /** In attempts. `disputed` ones pass on the saved files, but failed in the learner's own sandbox. */
  gained: z.number(),
  lost: z.number(),
  kept: z.number(),
  leftOut: z.number(),
  disputed: z.number(),
});

export const regradePreviewSchema = z.object({
  digest: z.string(),
  maxPoints: z.number(),
  counts: z.enum(['best', 'last']),
  /** In attempts: those that would get a new result. */
  changed: z.number(),
  /** Those that were submitted since the run, or whose lesson or result has changed since. */
  outdated: z.number(),
  /** Those whose checks could not be run this time. */
  failed: z.number(),
  /** Those that are not graded yet. */
  unfinished: z.number(),
  /** The names of the learners whose records cannot be read. */
  unreadable: z.array(z.string()),
  items: z.array(previewItemSchema),
  learners: z.array(
    z.object({
      studentId: z.string(),
      name: z.string(),
      /** For the whole assignment. */
      ...pointsChange,
      exercises: z.array(
        z.object({
          lessonId: z.string(),
          title: z.string(),
          ...pointsChange,
          overridden: z.boolean(),
          attempts: z.array(previewAttemptSchema),
        }),
      ),
    }),
  ),
});

export type ItemKind = z.infer<typeof itemKindSchema>;
export type ItemChange = z.infer<typeof itemChangeSchema>;
export type Remedy = z.infer<typeof remedySchema>;
export type RegradeLine = z.infer<typeof regradeLineSchema>;
export type RegradeChoices = z.infer<typeof regradeChoicesSchema>;
export type ApplyRegrade = z.infer<typeof applyRegradeSchema>;
export type RegradeStatus = z.infer<typeof regradeStatusSchema>;
export type PreviewItem = z.infer<typeof previewItemSchema>;
export type RegradePreview = z.infer<typeof regradePreviewSchema>;
