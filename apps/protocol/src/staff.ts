import { z } from 'zod';

/** What someone is in one workshop or class. Each role may do all that the roles before it may. */
export const staffRoleSchema = z.enum(['assistant', 'teacher', 'owner']);
/** A workshop or a class gets another owner only by being handed over. */
export const invitedRoleSchema = staffRoleSchema.exclude(['owner']);

export type StaffRole = z.infer<typeof staffRoleSchema>;
export type InvitedRole = z.infer<typeof invitedRoleSchema>;
