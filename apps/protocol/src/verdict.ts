import { z } from 'zod';

export const checkResultSchema = z.object({
  id: z.string(),
  title: z.string(),
  passed: z.boolean(),
  /** `waiting`: not run, for want of an earlier check or of a press on Check. `error`: could not check. */
  status: z.enum(['passed', 'failed', 'waiting', 'error']),
  /** Expected, found and advice as one text. Backticks mark code. Empty when the check passed. */
  message: z.string(),
  expected: z.string().optional(),
  found: z.string().optional(),
  mistake: z.object({ id: z.string(), advice: z.string() }).optional(),
});

export const verdictSchema = z.object({
  passed: z.boolean(),
  score: z.number(),
  maxScore: z.number(),
  checks: z.array(checkResultSchema),
});

export type CheckResult = z.infer<typeof checkResultSchema>;
export type Verdict = z.infer<typeof verdictSchema>;
