import { z } from 'zod';

/** The part of a workshop that says where its presenter is, and what the room has been asked. */
export const presentationSchema = z.object({});
