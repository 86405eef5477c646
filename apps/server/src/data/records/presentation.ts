import { z } from 'zod';
import { learnerIdSchema } from './learners.ts';

const placeSchema = z.object({
  lessonId: z.string(),
  step: z.number(),
  stepCount: z.number(),
  title: z.string(),
  target: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('text'), from: z.number(), to: z.number() }),
    z.object({ kind: z.literal('question'), id: z.string() }),
  ]),
});

const voteSchema = z.object({
  answer: z.union([z.array(z.number()), z.string()]),
  /** Missing if the poll has no right answer, or if this one could not be marked. */
  correct: z.boolean().optional(),
});

const totalsSchema = z.object({
  asked: z.number(),
  answered: z.number(),
  right: z.number(),
  unmarked: z.number(),
  choices: z.array(z.number()),
  typed: z.array(z.object({ text: z.string(), count: z.number() })),
  others: z.number(),
});

/** It has its own copy of a lesson's question, so that an edit to the lesson changes no result. */
const pollSchema = z.object({
  id: z.string(),
  askedAt: z.iso.datetime(),
  kind: z.enum(['one', 'several', 'typed']),
  promptHtml: z.string(),
  choicesHtml: z.array(z.string()),
  /** Set for one of a lesson's questions. A typed one with neither `is` nor `contains` is about the learner's sandbox. */
  question: z
    .object({
      lessonId: z.string(),
      id: z.string(),
      rightChoices: z.array(z.number()),
      is: z.string().optional(),
      contains: z.string().optional(),
      explanationHtml: z.string(),
    })
    .optional(),
  /** By member, so that they can change their answer. Closing the poll replaces these with `totals`. */
  votes: z.record(z.string(), voteSchema),
  totals: totalsSchema.optional(),
  resultsShown: z.boolean(),
  revealed: z.boolean(),
  /** It has left the screens, and is only in the report. */
  dismissed: z.boolean(),
});

/** The part of a workshop that says where its presenter is, and what the room has been asked. */
export const presentationSchema = z.object({
  place: placeSchema.optional(),
  /** Missing while nobody presents. */
  presenterId: learnerIdSchema.optional(),
  /** They present as an admin of the server, and not as one of the workshop's teachers. */
  presenterIsAdmin: z.boolean().optional(),
  /** The oldest first. Only the last can be on the screens. */
  polls: z.array(pollSchema).optional(),
});

export type Vote = z.infer<typeof voteSchema>;
export type Totals = z.infer<typeof totalsSchema>;
export type Poll = z.infer<typeof pollSchema>;
