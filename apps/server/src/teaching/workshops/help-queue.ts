import { SlipwayError } from '../../common/errors.ts';
import type { Member, StaffMember } from '../../data/records/workshops.ts';
import type { Room } from './room.ts';

// Each change is made under the record's lock, so of two helpers who claim at once, on any servers, one is second.

/** Asking again changes the note, and keeps the place and the helper. */
export function askForHelp(room: Room, memberId: string, note: string): Promise<void> {
  return room.changeMember(memberId, (member) => {
    member.help = { at: new Date().toISOString(), ...member.help, note };
  });
}

export function clearHelp(room: Room, memberId: string): Promise<void> {
  return room.changeMember(memberId, (member) => delete member.help);
}

export function claimHelp(room: Room, memberId: string, helper: StaffMember, takeOver: boolean): Promise<void> {
  return room.changeMember(memberId, ({ name, help }) => {
    if (!help) throw new SlipwayError(`${name} is no longer asking for help.`, 'conflict');
    if (help.claim && help.claim.learnerId !== helper.learnerId && !takeOver)
      throw new SlipwayError(`${help.claim.name} is already helping ${name}.`, 'conflict');
    help.claim = helper;
  });
}

/** The request waits again, in its old place. */
export function releaseHelp(room: Room, memberId: string, helperId: string): Promise<void> {
  return room.changeMember(memberId, ({ name, help }) => {
    if (help?.claim && help.claim.learnerId !== helperId)
      throw new SlipwayError(
        `${help.claim.name} is helping ${name}, and only they can release the request.`,
        'conflict',
      );
    delete help?.claim;
  });
}

/** Those who have a helper are no longer ahead of anyone. */
export function placeInQueue({ help }: Member, learners: Member[]): number | null {
  if (!help) return null;
  return learners.filter((other) => other.help && !other.help.claim && other.help.at < help.at).length + 1;
}
