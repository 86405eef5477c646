import { z } from 'zod';

/** What someone is in one workshop or class. Each role may do all that the roles before it may. */
export const staffRoleSchema = z.enum(['assistant', 'teacher', 'owner']);
/** A workshop or a class gets another owner only by being handed over. */
export const invitedRoleSchema = staffRoleSchema.exclude(['owner']);

export const chosenRoleSchema = z.strictObject({ role: invitedRoleSchema });

export const staffPageSchema = z.object({
  /** The requester's. */
  role: staffRoleSchema,
  /** The LMS decides who owns it. */
  fromLms: z.boolean(),
  people: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      role: staffRoleSchema,
      you: z.boolean(),
      /** Only an instructor can be an owner. */
      isInstructor: z.boolean(),
    }),
  ),
  /** The unused links that the requester may cancel. */
  invitations: z.array(z.object({ id: z.string(), role: invitedRoleSchema, expiresAt: z.string() })),
});

/** What a link invites to. */
export const staffOfferSchema = z.object({
  kind: z.enum(['workshop', 'class']),
  id: z.string(),
  title: z.string(),
  role: invitedRoleSchema,
});

export type StaffPage = z.infer<typeof staffPageSchema>;
export type StaffOffer = z.infer<typeof staffOfferSchema>;
export type StaffRole = z.infer<typeof staffRoleSchema>;
export type InvitedRole = z.infer<typeof invitedRoleSchema>;
