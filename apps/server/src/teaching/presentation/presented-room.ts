import type { Workshop } from '../../data/records/workshops.ts';
import type { Seat } from '../../learner/seat/seat.ts';

/** What this folder needs of a workshop's `Room`. Workshops import this folder, so it cannot import theirs. */
export interface PresentedRoom {
  readonly workshop: Workshop;
  readonly running: boolean;
  readonly openLessonIds: string[];
  seatOf(memberId: string): Seat | undefined;
  /** Refused once the workshop has ended. */
  change<Result>(change: (workshop: Workshop) => Result): Promise<Result>;
}
