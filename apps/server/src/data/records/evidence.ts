import { z } from 'zod';
import { regradeLineSchema } from '#protocol/regrade';
import { checkResultSchema, verdictSchema } from '#protocol/verdict';
import type { Kind } from '../collection.ts';
import type { Repository } from '../repository.ts';

const gradedWorkSchema = z.object({
  verdict: verdictSchema,
  at: z.iso.datetime(),
  /** The archive is a .tar.gz, in base64. */
  files: z.object({ archive: z.string(), filesLeftOut: z.number() }).optional(),
});

const regradedSchema = z.object({
  id: z.string(),
  /** Names the stored copy of the lesson that it was regraded against. */
  version: z.string(),
  verdict: verdictSchema,
  lines: z.array(regradeLineSchema),
  /** What the work itself earned, before anything was given or left out. The next regrade starts from these. */
  earned: z.object({ check: z.array(checkResultSchema), question: z.array(checkResultSchema) }),
});

/** What an attempt keeps, by the attempt's id. */
const evidenceSchema = z.object({
  /** While it is open: the last verdict of its present sandbox, and the best of those before. */
  latest: gradedWorkSchema.optional(),
  earlier: gradedWorkSchema.optional(),
  submitted: gradedWorkSchema
    .extend({
      source: z.enum(['sandbox', 'saved']),
      /** Its sandbox was lost after it was submitted, and before its checks were done. */
      cutOff: z.boolean(),
      values: z.record(z.string(), z.string()),
      /** The verdict once the files have been graded in a clean sandbox too. */
      confirmed: verdictSchema.optional(),
    })
    .optional(),
  /** One counts only once the attempt itself names it. */
  regrades: z.array(regradedSchema).optional(),
});

export type GradedWork = z.infer<typeof gradedWorkSchema>;
export type Regraded = z.infer<typeof regradedSchema>;
export type Evidence = z.infer<typeof evidenceSchema>;
export type Submitted = NonNullable<Evidence['submitted']>;
export type EvidenceRepository = Repository<Evidence>;

export const EVIDENCE: Kind<Evidence> = {
  name: 'evidence',
  schema: evidenceSchema,
  ifMovedAway: "which keeps the attempt's score but not its proof",
};
