import { z } from 'zod';

/** The settings that pages explain to learners. */
export const reachSchema = z.object({
  network: z.enum(['offline', 'registries', 'open']),
  images: z.enum(['course', 'official']),
});

export type Reach = z.infer<typeof reachSchema>;
