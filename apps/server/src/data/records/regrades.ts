import { z } from 'zod';
import { itemChangeSchema, itemKindSchema, regradeChoicesSchema, regradeLineSchema } from '#protocol/regrade';
import { checkResultSchema } from '#protocol/verdict';
import type { Kind } from '../collection.ts';

const whoAndWhen = { by: z.string(), at: z.iso.datetime() };
const outcomeSchema = z.object({ ...whoAndWhen, reason: z.string(), raised: z.number(), lowered: z.number() });
const scope = { id: z.string(), lessonIds: z.array(z.string()), choices: regradeChoicesSchema };

const currentSchema = z.object({
  ...scope,
  ...whoAndWhen,
  /** The last run reached its end. */
  ready: z.boolean(),
  done: z.number(),
  total: z.number(),
  problem: z.string().optional(),
  /** Stored before the first score changes. From then on, the regrade can only be finished. */
  applying: outcomeSchema.extend({ studentIds: z.array(z.string()) }).optional(),
});

/** The regrades of one assignment. */
const regradesSchema = z.object({
  current: currentSchema.optional(),
  history: z
    .array(outcomeSchema.extend({ ...scope, undone: z.object({ ...whoAndWhen, finished: z.boolean() }).optional() }))
    .default(() => []),
});

/** What today's lesson says about one check or question of one attempt, before the teacher's choices. */
const foundItemSchema = z.object({
  kind: itemKindSchema,
  id: z.string(),
  title: z.string(),
  weight: z.number(),
  needs: z.array(z.string()),
  change: itemChangeSchema,
  before: regradeLineSchema.shape.before,
  /** What the work had earned so far. */
  recorded: checkResultSchema.optional(),
  /** The new result, if it can be trusted. Otherwise `note` says why there is none. */
  found: checkResultSchema.optional(),
  /** It passes on the saved files, but failed in the learner's own sandbox for some other reason than the check. */
  disputed: z.boolean().optional(),
  note: z.string(),
});

const findingSchema = z.object({
  /** The lesson's. */
  version: z.string(),
  /** The regrade that gave the attempt the result which this starts from, or else an empty text. */
  basis: z.string(),
  /** Something could not be run, so another run may find more. */
  failed: z.boolean(),
  items: z.array(foundItemSchema),
});

/** What the current regrade has found for one student, by attempt. */
const findingsSchema = z.object({
  regradeId: z.string().optional(),
  attempts: z.record(z.string(), findingSchema).default(() => ({})),
});

export type CurrentRegrade = z.infer<typeof currentSchema>;
export type AssignmentRegrades = z.infer<typeof regradesSchema>;
export type FoundItem = z.infer<typeof foundItemSchema>;
export type Finding = z.infer<typeof findingSchema>;
export type Findings = z.infer<typeof findingsSchema>;

/** The key is a class's id and then an assignment's. */
export const REGRADES: Kind<AssignmentRegrades> = {
  name: 'regrades',
  schema: regradesSchema,
  ifMovedAway: "which keeps all scores, but loses the assignment's list of regrades",
};

/** The key is the same, and then a student's id. */
export const REGRADE_FINDINGS: Kind<Findings> = {
  name: 'regrade-findings',
  schema: findingsSchema,
  ifMovedAway: 'and update the preview of the regrade',
};
