import { z } from 'zod';
import type { Seat } from '../classroom/seat.ts';
import { checkResultSchema } from '../wire/verdict.ts';
import { boardLearnerSchema } from '../wire/workshop.ts';
import { waitOf, type Tracker } from './tracker.ts';

/** How a learner is getting on, as their own server sees it. */
const glimpseSchema = boardLearnerSchema
  .omit({ id: true, name: true, help: true })
  .extend({ wrong: z.array(checkResultSchema) });

/** All that one server knows of a room, and the others do not. */
export const roomNewsSchema = z.object({
  workshopId: z.string(),
  /** By member. */
  glimpses: z.record(z.string(), glimpseSchema),
  addresses: z.array(z.string()),
  /** From the instructor's server. */
  instructor: z.object({ showsTerminal: z.boolean(), hasTerminal: z.boolean() }).optional(),
});

export type Glimpse = z.infer<typeof glimpseSchema>;
export type RoomNews = z.infer<typeof roomNewsSchema>;

/** `open` are the lessons that have been released. */
export function glimpseOf(tracker: Tracker, seat: Seat | undefined, open: string[]): Glimpse {
  const lifetime = seat?.workbench?.lifetime;
  return {
    status: tracker.status(open, Date.now()),
    lessonId: tracker.lessonId,
    minutesLeft: lifetime ? Math.ceil(lifetime.secondsLeft / 60) : null,
    waitsFor: waitOf(seat?.state),
    lessons: Object.fromEntries(Object.entries(tracker.tallies).map(([id, { marks, done }]) => [id, { marks, done }])),
    wrong: tracker.wrong,
  };
}
