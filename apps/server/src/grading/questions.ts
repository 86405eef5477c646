import { z } from 'zod';
import { SlipwayError } from '../errors.ts';
import type { GivenAnswer } from '../wire/study.ts';
import { imageNameSchema, nameSchema, slugSchema } from './check.ts';
import { Inspection, type Subject } from './inspection.ts';
import { code } from './outcome.ts';

const common = {
  id: slugSchema,
  prompt: z.string().min(1),
  explanation: z.string().min(1).describe('Shown after any answer, right or wrong.'),
};

const choices = z
  .array(z.strictObject({ text: z.string().min(1), correct: z.boolean().default(false) }))
  .min(2)
  .max(10);
const rightOnes = (question: { choices: { correct: boolean }[] }): number[] =>
  question.choices.flatMap(({ correct }, index) => (correct ? index : []));

const sourceSchema = z
  .strictObject({
    container: nameSchema.optional(),
    image: imageNameSchema.optional(),
    volume: nameSchema.optional(),
    field: z.string().min(1).describe('A dotted path into its `docker inspect` JSON. `*` stands for any key.'),
  })
  .refine(({ container, image, volume }) => [container, image, volume].filter(Boolean).length === 1, {
    error: 'give one of `container`, `image` and `volume`',
  });

const questionSchema = z.discriminatedUnion('kind', [
  z
    .strictObject({ kind: z.literal('one'), ...common, choices })
    .refine((question) => rightOnes(question).length === 1, { error: 'mark exactly one choice `correct: true`' }),
  z
    .strictObject({ kind: z.literal('several'), ...common, choices })
    .refine((question) => rightOnes(question).length > 0, { error: 'mark at least one choice `correct: true`' }),
  z.strictObject({ kind: z.literal('typed'), ...common, from: sourceSchema }),
]);

/** The content of a lesson's questions.yaml. */
export const questionsFileSchema = z.strictObject({
  questions: z.array(questionSchema).refine((all) => new Set(all.map(({ id }) => id)).size === all.length, {
    error: 'two questions have the same id; rename one',
  }),
});

export type Question = z.infer<typeof questionSchema>;

function valuesAt(value: unknown, path: string[]): string[] {
  const [key, ...rest] = path;
  if (key === undefined)
    return ['string', 'number', 'boolean'].includes(typeof value) && value !== '' ? [String(value)] : [];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([name, child]) => (key === '*' || key === name ? valuesAt(child, rest) : []));
}

/** The right answers to a typed question, as this learner's engine has them now. */
export async function readAnswers(
  { container, image, volume, field }: z.infer<typeof sourceSchema>,
  subject: Subject,
): Promise<string[]> {
  const inspection = new Inspection(subject);
  const thing = container
    ? await inspection.container(container)
    : image
      ? await inspection.image(image)
      : (await inspection.volumes()).find(({ Name }) => Name === volume);
  const answers = valuesAt(thing, field.split('.'));
  if (answers.length > 0) return answers;
  const name = code(container ?? image ?? volume ?? '');
  throw new SlipwayError(
    `This is about ${name} in your sandbox, which ${thing ? 'has no such value now' : 'is not there yet'}. Do the exercise first.`,
    'conflict',
  );
}

/** Case, quotes and outer space do not count, and an id may be cut short as Docker prints it. */
export function typedMatches(typed: string, answer: string): boolean {
  const plain = (text: string): string =>
    text
      .trim()
      .replace(/^["'`]|["'`]$/g, '')
      .toLowerCase()
      .replace(/^sha256:/, '');
  const [given, wanted] = [plain(typed), plain(answer)];
  return given === wanted || (/^[0-9a-f]{64}$/.test(wanted) && given.length >= 12 && wanted.startsWith(given));
}

export async function isCorrect(
  question: Question,
  given: GivenAnswer,
  subject: Subject | undefined,
): Promise<boolean> {
  if (question.kind === 'typed') {
    if (typeof given !== 'string') throw new SlipwayError('This question takes a typed answer.', 'invalid');
    if (!subject)
      throw new SlipwayError("This is about your own sandbox. Start this lesson's sandbox first.", 'conflict');
    return (await readAnswers(question.from, subject)).some((answer) => typedMatches(given, answer));
  }
  if (typeof given === 'string' || given.some((index) => index >= question.choices.length)) {
    throw new SlipwayError('This question takes the numbers of its choices.', 'invalid');
  }
  const right = rightOnes(question);
  return new Set(given).size === right.length && right.every((index) => given.includes(index));
}
