import type { Requester } from '../../accounts/accounts.ts';
import { SlipwayError } from '../../common/errors.ts';
import { newRecordId } from '../../data/cached-records.ts';
import type { LearnerRepository } from '../../data/records/learners.ts';
import type { WorkspaceRepository } from '../../data/records/workspaces.ts';
import type { Seats } from '../../learner/seat/seats.ts';
import type { Room } from './room.ts';
import { deleteRehearsal, staffMemberOf } from './staff-members.ts';
import type { Workshops } from './workshops.ts';

interface Dependencies {
  workshops: Workshops;
  seats: Seats;
  learners: LearnerRepository;
  workspaces: WorkspaceRepository;
}

/** Deletes someone's own sandboxes, files, answers and progress in these lessons. Work for assignments stays. */
async function forgetLessons(
  learnerId: string,
  lessonIds: string[],
  { seats, learners, workspaces }: Dependencies,
): Promise<void> {
  const isOne = ({ lessonId, attemptId }: { lessonId: string | null; attemptId?: string }): boolean =>
    attemptId === undefined && lessonId !== null && lessonIds.includes(lessonId);
  const seat = seats.of(learnerId);
  if (seat.state.phase !== 'none' && isOne(seat.state)) {
    seat.discardFiles();
    await seat.end('closed', 'You started your rehearsal again.', true);
  }
  // The sandbox of the lesson before may still be saving its files.
  await seat.vacated;
  await seats.removeSleeping(learnerId, isOne);
  for (const lessonId of lessonIds) await workspaces.remove(learnerId, lessonId);
  const without = <Value>(byLesson: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(Object.entries(byLesson).filter(([lessonId]) => !lessonIds.includes(lessonId)));
  await learners.update(learnerId, (learner) => {
    learner.lessons = without(learner.lessons);
    learner.attempts = without(learner.attempts);
    learner.lostFiles = learner.lostFiles.filter((files) => !isOne(files));
  });
}

/**
 * Gives one of the staff a learner's place that nobody else sees. They work as themselves, in their own sandbox, so
 * their earlier work in its lessons is there too, unless `startOver` deletes it. Leaving the workshop ends the rehearsal.
 */
export async function rehearse(
  room: Room,
  requester: Requester,
  { startOver }: { startOver: boolean },
  dependencies: Dependencies,
): Promise<void> {
  const { workshops } = dependencies;
  const { learnerId } = requester;
  if (!room.running) throw new SlipwayError('This workshop has ended. Copy it to rehearse it.', 'conflict');
  const earlier = workshops.membershipOf(learnerId);
  if (earlier && !earlier.member.rehearsal)
    throw new SlipwayError(`You are a learner in “${earlier.room.workshop.title}”. Leave it first.`, 'conflict');
  if (startOver) await forgetLessons(learnerId, room.workshop.lessonIds, dependencies);
  if (earlier && earlier.room !== room) await workshops.leave(earlier);
  await room.change((workshop) => {
    if (startOver) deleteRehearsal(workshop, learnerId);
    if (workshop.members.some((member) => member.learnerId === learnerId && !member.gone)) return;
    const person = staffMemberOf(requester, room.workshop);
    workshop.members.push({ id: newRecordId(), ...person, rejoinCode: null, rehearsal: true });
  });
}
