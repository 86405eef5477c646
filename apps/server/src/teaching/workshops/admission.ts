import type { Requester } from '../../accounts/accounts.ts';
import { SlipwayError } from '../../common/errors.ts';
import { newCode } from '../../common/secrets.ts';
import { newRecordId } from '../../data/cached-records.ts';
import type { Member, Workshop } from '../../data/records/workshops.ts';
import { staffIdsOf } from '../staff/roles.ts';

// The record is rewritten whole, and this keeps it to about a megabyte.
const MAX_MEMBERS = 1000;

const newRejoinCode = (): string => newCode(3, 4);

/** Someone who has no rejoin code gets none. */
export function replaceRejoinCode(member: Member): void {
  member.rejoinCode &&= newRejoinCode();
  delete member.rejoinCodeSeenBy;
}

const names = new Intl.Collator('en', { sensitivity: 'accent' });
const sameName = (a: string, b: string): boolean => names.compare(a, b) === 0;

/** Adds someone who has the join code to a workshop's record, or says why they cannot join. */
export function admit(workshop: Workshop, { learnerId, session }: Requester, name: string | undefined): Member {
  const { members, joinable } = workshop;
  const learners = members.filter(({ rehearsal }) => !rehearsal);
  const own = members.filter((other) => other.learnerId === learnerId);
  const present = own.find(({ gone }) => !gone);
  if (present) return present;
  if (staffIdsOf(workshop).includes(learnerId))
    throw new SlipwayError(
      'You are on the staff of this workshop. To see it as a learner, press Rehearse on its page under Teach.',
      'conflict',
    );
  if (own.some(({ gone }) => gone === 'removed'))
    throw new SlipwayError('The instructor has removed you from this workshop.', 'forbidden');
  const [returning] = own;
  if (!returning && (!joinable || learners.length >= MAX_MEMBERS))
    throw new SlipwayError('This workshop takes nobody new. Ask your instructor.', 'forbidden');
  if (name === undefined) throw new SlipwayError('Give your name.', 'invalid');
  if (learners.some((other) => !other.gone && sameName(other.name, name))) {
    throw new SlipwayError(
      'Someone here has that name. If that is you, use your rejoin code, which your instructor can look up. If not, add an initial.',
      'conflict',
    );
  }
  const joined = returning ?? { id: newRecordId(), learnerId, name, rejoinCode: null };
  if (!returning) members.push(joined);
  return Object.assign(joined, { name, gone: undefined, rejoinCode: session ? null : newRejoinCode() });
}
