import { z } from 'zod';

/** The part of a class that says where the LMS lists its members, and when that list was last read. */
export const lmsRosterSchema = z.object({});
