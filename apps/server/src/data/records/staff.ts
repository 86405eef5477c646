import { z } from 'zod';
import { invitedRoleSchema } from '#protocol/staff';
import { learnerIdSchema } from './learners.ts';

const invitationSchema = z.object({
  id: z.string(),
  tokenHash: z.string(),
  role: invitedRoleSchema,
  expiresAt: z.iso.datetime(),
  /** The link works only while they may still invite someone in that role. */
  by: learnerIdSchema.optional(),
  /** In place of `by`. The link is cancelled when they stop being an admin. */
  byAdmin: learnerIdSchema.optional(),
});

/** The part of a workshop or a class that says who teaches it beside its owners. */
export const staffSchema = z.object({
  staff: z
    .array(
      z.object({
        learnerId: learnerIdSchema,
        role: invitedRoleSchema,
        /** The LMS gave this role, and takes it away again. */
        fromLms: z.boolean().optional(),
      }),
    )
    .optional(),
  /** Links that have not been used. */
  staffInvitations: z.array(invitationSchema).optional(),
});

export type Staff = z.infer<typeof staffSchema>;
export type StaffInvitation = z.infer<typeof invitationSchema>;
