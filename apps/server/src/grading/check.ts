import { z } from 'zod';
import type { Inspection } from './inspection.ts';
import type { Outcome } from './outcome.ts';

export const slugSchema = z
  .string()
  .regex(/^[a-z0-9]+(-[a-z0-9]+)*$/, { error: 'use lower-case letters, digits and hyphens' });
export const nameSchema = z.string().regex(/^[a-zA-Z0-9][\w.-]+$/, { error: 'not a name that Docker accepts' });
export const imageNameSchema = z.string().regex(/^[a-z0-9][\w./:-]*$/, { error: 'not an image name' });
export const portSchema = z.int().min(1).max(65535);
export const absolutePathSchema = z.string().startsWith('/', { error: 'start the path with /' });

const commonFields = {
  id: slugSchema.describe('Names the check in results. Keep it once learners have used the lesson.'),
  title: z.string().min(1).describe('What must be true, as the learner reads it.'),
  weight: z.number().positive().default(1).describe('Its share of the score.'),
  needs: z.array(slugSchema).default([]).describe('Earlier checks that must pass before this one is run.'),
};

/** A check as a lesson declares it, bound to the code that runs it. */
export interface Check extends z.infer<z.ZodObject<typeof commonFields>> {
  kind: string;
  /** Set on a behaviour check: the image that it starts. It runs on request, and its result holds for that build. */
  probedImage?: string;
  run(inspection: Inspection): Promise<Outcome>;
}

export interface CheckKind {
  name: string;
  schema: z.ZodType<Check>;
}

/** Declares a kind of check: its fields in checks.yaml, and how it is run. */
export function defineCheck<Fields extends z.ZodRawShape>(definition: {
  kind: string;
  fields: Fields;
  /** A reason why these fields make no sense together. */
  objection?: (spec: z.infer<z.ZodObject<Fields>>) => string | undefined;
  probedImage?: (spec: z.infer<z.ZodObject<Fields>>) => string;
  run: (spec: z.infer<z.ZodObject<Fields>>, inspection: Inspection) => Promise<Outcome>;
}): CheckKind {
  const { kind, fields, objection, probedImage, run } = definition;
  const schema = z
    .strictObject({ kind: z.literal(kind), ...commonFields, ...fields })
    .transform((parsed, context): Check => {
      const { id, title, weight, needs } = parsed as Check;
      const spec = parsed as z.infer<z.ZodObject<Fields>>;
      const message = objection?.(spec);
      if (message) context.addIssue({ code: 'custom', message });
      return {
        kind,
        id,
        title,
        weight,
        needs,
        probedImage: probedImage?.(spec),
        run: (inspection) => run(spec, inspection),
      };
    });
  return { name: kind, schema };
}
