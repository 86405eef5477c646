import type { Peers } from '../../cluster/peers.ts';
import type { Member, Workshop } from '../../data/records/workshops.ts';
import { Tracker } from './tracker.ts';

/** One room's trackers. A member is followed only on the server that is their home. */
export class Trackers {
  readonly #peers: Pick<Peers, 'isHome'>;
  readonly #byMember = new Map<string, Tracker>();

  constructor(peers: Pick<Peers, 'isHome'>) {
    this.#peers = peers;
  }

  follows({ learnerId }: Member): boolean {
    return this.#peers.isHome(learnerId);
  }

  /** That of a member who is not followed here has only what is stored. */
  of(member: Member, { tallies }: Workshop): Tracker {
    const stored = (): Tracker => new Tracker(structuredClone(member.rehearsalTallies ?? tallies[member.id]));
    if (!this.follows(member)) return stored();
    const tracker = this.#byMember.get(member.id) ?? stored();
    this.#byMember.set(member.id, tracker);
    return tracker;
  }

  /** The learners' stored tallies, with those that this server has not saved yet. */
  tallies({ tallies, members }: Workshop): Workshop['tallies'] {
    const unsaved = members.flatMap(({ id, rehearsal }) => {
      const tracker = rehearsal ? undefined : this.#byMember.get(id);
      return tracker ? [[id, tracker.mergedWith(tallies[id])] as const] : [];
    });
    return { ...tallies, ...Object.fromEntries(unsaved) };
  }

  /** Also lets go of the members who have gone to another server, and of rehearsals that have ended. */
  saveInto(draft: Workshop): void {
    draft.tallies = this.tallies(draft);
    for (const member of draft.members.filter(({ rehearsal }) => rehearsal)) {
      const tracker = this.#byMember.get(member.id);
      if (tracker) member.rehearsalTallies = tracker.mergedWith(member.rehearsalTallies);
    }
    const followed = new Set(draft.members.filter((member) => this.follows(member)).map(({ id }) => id));
    for (const id of this.#byMember.keys()) if (!followed.has(id)) this.#byMember.delete(id);
  }
}
