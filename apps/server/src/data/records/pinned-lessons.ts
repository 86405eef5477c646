import { z } from 'zod';
import type { Kind } from '../collection.ts';

/** `content` is in base64. */
const filesSchema = z.array(z.object({ path: z.string(), content: z.string() }));

const layerSchema = z.object({
  files: filesSchema,
  hints: z.string().optional(),
  setup: z.string().optional(),
  solution: z.string().optional(),
});

/** A lesson's files as its author wrote them, and not as they were parsed. Any later release can read those. */
const pinnedLessonSchema = z.object({
  id: z.string(),
  unit: z.object({ id: z.string(), title: z.string(), summary: z.string() }),
  /** The whole of lesson.md. */
  text: z.string(),
  own: layerSchema,
  faults: z.array(layerSchema.extend({ name: z.string() })),
  images: filesSchema,
  scripts: filesSchema,
  checks: z.string().optional(),
  questions: z.string().optional(),
  ownImages: z.array(z.object({ name: z.string(), files: filesSchema, bases: z.array(z.string()) })),
});

export type PinnedLesson = z.infer<typeof pinnedLessonSchema>;

/** The key is a class's id and then a hash of the content, so a class has each version once. */
export const PINNED_LESSONS: Kind<PinnedLesson> = {
  name: 'pinned-lessons',
  schema: pinnedLessonSchema,
  ifMovedAway: 'so that its attempts use the lesson as it is now',
};
