import { z } from 'zod';
import { staffRoleSchema } from './staff.ts';

const taughtSchema = z.object({ id: z.string(), title: z.string(), role: staffRoleSchema, learners: z.number() });

export const teachPageSchema = z.object({
  workshops: z.array(taughtSchema.extend({ createdAt: z.string(), ended: z.boolean() })),
  classes: z.array(taughtSchema.extend({ assignments: z.number(), archived: z.boolean() })),
});

export type TeachPage = z.infer<typeof teachPageSchema>;
