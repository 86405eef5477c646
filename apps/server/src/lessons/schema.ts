import { z } from 'zod';
import type { SourceFile } from '../engine/images/sources.ts';
import type { Check } from '../grading/check.ts';

/** The version of the lesson folder's layout and of all its files. */
export const LESSON_FORMAT = 1;

export const frontMatterSchema = z.strictObject({
  format: z.literal(LESSON_FORMAT, {
    error: `this Slipway reads format ${String(LESSON_FORMAT)}; a higher one needs a newer Slipway`,
  }),
  title: z.string().min(1),
  summary: z.string().default('').describe('One sentence for the course page.'),
  minutes: z.int().positive().default(10).describe('How long a newcomer takes.'),
});

export const unitSchema = z.strictObject({
  title: z.string().min(1),
  summary: z.string().default(''),
});

export interface Unit extends z.infer<typeof unitSchema> {
  id: string;
}

export interface Lesson extends z.infer<typeof frontMatterSchema> {
  id: string;
  unit: Unit;
  folder: string;
  markdown: string;
  checks: Check[];
  /** Copied into the learner's workspace. */
  files: SourceFile[];
  setupScript: string | undefined;
}
