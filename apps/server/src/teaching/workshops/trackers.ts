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
    const stored = (): Tracker => new Tracker(structuredClone(tallies[member.id]));
    if (!this.follows(member)) return stored();
    const tracker = this.#byMember.get(member.id) ?? stored();
    this.#byMember.set(member.id, tracker);
    return tracker;
  }

  /** The stored tallies, with those that this server has not saved yet. */
  tallies({ tallies }: Workshop): Workshop['tallies'] {
    const unsaved = [...this.#byMember].map(([id, tracker]) => [id, tracker.mergedWith(tallies[id])] as const);
    return { ...tallies, ...Object.fromEntries(unsaved) };
  }

  /** Also lets go of the members who have gone to another server. */
  saveInto(draft: Workshop): void {
    draft.tallies = this.tallies(draft);
    for (const member of draft.members) if (!this.follows(member)) this.#byMember.delete(member.id);
  }
}
