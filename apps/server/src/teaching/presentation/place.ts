import type { LessonSteps, Move } from '#protocol/presentation';
import { SlipwayError } from '../../common/errors.ts';
import type { StaffMember } from '../../data/records/workshops.ts';
import type { PresentedRoom } from './presented-room.ts';
import { dismissIfDiscussed } from './polls.ts';

// A room has one place and one presenter, so that learners are never pulled two ways.

export async function moveTo(
  room: PresentedRoom,
  { learnerId: presenterId, admin }: StaffMember,
  { id: lessonId, steps }: LessonSteps,
  { step, takeOver }: Move,
): Promise<void> {
  const found = steps[step];
  if (!found) throw new SlipwayError(`This lesson has only ${String(steps.length)} steps. Reload the page.`, 'invalid');
  await room.change((workshop) => {
    const presentation = (workshop.presentation ??= {});
    if (!takeOver && (presentation.presenterId ?? presenterId) !== presenterId)
      throw new SlipwayError('Another teacher is presenting. Take over if you want to move the room.', 'conflict');
    dismissIfDiscussed(workshop);
    presentation.presenterId = presenterId;
    presentation.presenterIsAdmin = admin;
    presentation.place = { lessonId, step, stepCount: steps.length, title: found.title, target: found.target };
  });
}

/** Any teacher can, in case the presenter has gone home. The place is kept for the next time. */
export function stopPresenting(room: PresentedRoom): Promise<void> {
  return room.change(({ presentation }) => {
    delete presentation?.presenterId;
  });
}
