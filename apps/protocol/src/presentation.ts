import { z } from 'zod';
import { lineOf } from './fields.ts';
import { givenAnswerSchema, questionSchema } from './study.ts';

// Fields whose names end in Html are sanitised. Nothing here says who gave an answer.

/** Where a step is on the lesson's own page. Blocks are the top-level elements of its text, and `to` is exclusive. */
export const stepTargetSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('text'), from: z.number(), to: z.number() }),
  z.object({ kind: z.literal('question'), id: z.string() }),
]);

const stepSchema = z.object({
  title: z.string(),
  /** How many of the lesson's stages must have started for its commands to work. */
  stage: z.number(),
  target: stepTargetSchema,
  /** Without the heading that gives the title. It is empty for a question. */
  html: z.string(),
  question: questionSchema.optional(),
});

export const lessonStepsSchema = z.object({
  id: z.string(),
  title: z.string(),
  /** Its text has values that change with the presenter's attempt. */
  varies: z.boolean(),
  /** An exam has only its cover. */
  exam: z.boolean(),
  /** An open assignment holds back its questions, so they have no steps. */
  questionsWithheld: z.boolean(),
  steps: z.array(stepSchema),
});

export const placeSchema = z.object({
  lessonId: z.string(),
  /** From 0. */
  step: z.number(),
  stepCount: z.number(),
  title: z.string(),
  target: stepTargetSchema,
});

export const moveSchema = z.strictObject({
  lessonId: z.string().max(200),
  step: z.int().min(0),
  /** Without this, the move is refused while someone else is presenting. */
  takeOver: z.boolean().default(false),
});

const ownChoices = z
  .array(lineOf('an option', 120))
  .min(2, { error: 'Give at least two options.' })
  .max(10, { error: 'Give at most ten options.' })
  .refine((choices) => new Set(choices).size === choices.length, { error: 'Two options are the same. Change one.' });
const ownPrompt = lineOf('a question', 300);

export const newPollSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('lesson'), lessonId: z.string().max(200), questionId: z.string().max(200) }),
  z.strictObject({ kind: z.enum(['one', 'several']), prompt: ownPrompt, choices: ownChoices }),
  z.strictObject({ kind: z.literal('typed'), prompt: ownPrompt }),
]);

/** Showing the results, revealing and dismissing each close the poll too. */
export const changePollSchema = z
  .strictObject({
    closed: z.literal(true),
    resultsShown: z.boolean(),
    revealed: z.literal(true),
    dismissed: z.literal(true),
  })
  .partial();

export const voteSchema = z.strictObject({ answer: givenAnswerSchema });

export const pollResultsSchema = z.object({
  /** How many picked each choice. */
  choices: z.array(z.number()),
  /** Plain text, the commonest first. */
  typed: z.array(z.object({ text: z.string(), count: z.number() })),
  /** How many typed answers were too rare to be listed. */
  others: z.number(),
});

export const rightAnswerSchema = z.object({
  choices: z.array(z.number()),
  /** For a typed question. It is null if each learner's sandbox has its own answer. */
  text: z.string().nullable(),
  explanationHtml: z.string(),
});

export const pollSchema = questionSchema.extend({
  askedAt: z.string(),
  open: z.boolean(),
  /** The lesson's question that it asks. A teacher's own poll has none, and no right answer. */
  source: z.object({ lessonId: z.string(), questionId: z.string() }).nullable(),
  /** There are none while the poll is open, or the moment at which a bar grows would say who had answered. */
  results: pollResultsSchema.nullable(),
  /** `unmarked` answers were about a sandbox that could not be read. */
  rightAnswer: rightAnswerSchema.extend({ right: z.number(), unmarked: z.number() }).nullable(),
  /** Learners get this only once the poll is closed. */
  turnout: z.object({ answered: z.number(), asked: z.number() }).nullable(),
});

export const pollListSchema = z.array(pollSchema);

export const presenterStateSchema = z.object({
  title: z.string(),
  ended: z.boolean(),
  lessons: z.array(z.object({ id: z.string(), title: z.string(), released: z.boolean() })),
  /** It stays when the presenter stops. */
  place: placeSchema.nullable(),
  presenter: z.enum(['you', 'other', 'nobody']),
  poll: pollSchema.nullable(),
});

/** It is the same for every learner in the room. */
export const audienceStateSchema = z.object({
  /** Null unless someone is presenting a lesson that is released. */
  place: placeSchema.nullable(),
  poll: pollSchema.nullable(),
});

export type StepTarget = z.infer<typeof stepTargetSchema>;
export type Step = z.infer<typeof stepSchema>;
export type LessonSteps = z.infer<typeof lessonStepsSchema>;
export type Place = z.infer<typeof placeSchema>;
export type Move = z.infer<typeof moveSchema>;
export type NewPoll = z.infer<typeof newPollSchema>;
export type PollChange = z.infer<typeof changePollSchema>;
export type PollPage = z.infer<typeof pollSchema>;
export type PresenterState = z.infer<typeof presenterStateSchema>;
export type AudienceState = z.infer<typeof audienceStateSchema>;
