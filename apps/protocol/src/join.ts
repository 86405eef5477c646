import { z } from 'zod';
import { lineOf } from './fields.ts';

export const codeSchema = z.strictObject({ code: z.string().max(100) });
export const joinSchema = codeSchema.extend({ name: lineOf('your name', 60).optional() });

/** What a code opens: a workshop, one learner's place in a workshop, or one learner's place in a class. */
export const joinTargetSchema = z.object({
  kind: z.enum(['workshop', 'rejoin', 'class']),
  title: z.string(),
  /** Whose place it is. For a workshop, the requester's own name if they are in it already. */
  name: z.string().nullable(),
});

export type JoinTarget = z.infer<typeof joinTargetSchema>;
