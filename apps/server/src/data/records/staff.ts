import { z } from 'zod';
import { invitedRoleSchema } from '#protocol/staff';
import { learnerIdSchema } from './learners.ts';

/** The part of a workshop or a class that says who teaches it beside its owners. */
export const staffSchema = z.object({
  staff: z.array(z.object({ learnerId: learnerIdSchema, role: invitedRoleSchema })).optional(),
  /** Links that have not been used. */
  staffInvitations: z
    .array(z.object({ id: z.string(), tokenHash: z.string(), role: invitedRoleSchema, expiresAt: z.iso.datetime() }))
    .optional(),
});

export type Staff = z.infer<typeof staffSchema>;
