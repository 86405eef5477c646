import { z } from 'zod';
import { checkResultSchema } from '#protocol/verdict';
import { boardLearnerSchema } from '#protocol/workshop';
import type { Seat } from '../../learner/seat/seat.ts';
import { showingSchema } from './shown-terminal.ts';
import { waitReasonOf, type Tracker } from './tracker.ts';

/** How a learner is getting on, as their own server sees it. */
const learnerSummarySchema = boardLearnerSchema
  .omit({ id: true, name: true, help: true })
  .extend({ wrong: z.array(checkResultSchema), failure: z.object({ id: z.string(), advice: z.string() }).optional() });

/** All that one server knows of a room, and the others do not. */
export const roomUpdateSchema = z.object({
  workshopId: z.string(),
  /** Each member's summary, by id. The field keeps its name, so that servers can be upgraded one at a time. */
  glimpses: z.record(z.string(), learnerSummarySchema),
  addresses: z.array(z.string()),
  /** From the server of the person whose terminal the room sees. */
  showing: showingSchema.optional(),
});

export type LearnerSummary = z.infer<typeof learnerSummarySchema>;
export type RoomUpdate = z.infer<typeof roomUpdateSchema>;

/** `open` are the lessons that have been released. */
export function summaryOf(tracker: Tracker, seat: Seat | undefined, open: string[]): LearnerSummary {
  const lifetime = seat?.workbench?.lifetime;
  return {
    status: tracker.status(open, Date.now()),
    lessonId: tracker.lessonId,
    minutesLeft: lifetime ? Math.ceil(lifetime.secondsLeft / 60) : null,
    waitsFor: waitReasonOf(seat?.state),
    lessons: Object.fromEntries(Object.entries(tracker.tallies).map(([id, { marks, done }]) => [id, { marks, done }])),
    wrong: tracker.wrong,
    failure: tracker.failure,
  };
}
