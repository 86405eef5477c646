import { z } from 'zod';
import type { Peers } from '../../cluster/peers.ts';
import { staffMemberSchema, type Workshop } from '../../data/records/workshops.ts';
import { mayPresent } from './staff-members.ts';

export const showingSchema = staffMemberSchema.extend({
  /** The workshop's owner when the showing began. A handover ends it. */
  ownerId: z.string(),
  /** It makes each showing news to the other servers, also when one person shows twice. */
  since: z.number(),
});

export type Showing = z.infer<typeof showingSchema>;

export const mayGoOn = (showing: Showing, workshop: Workshop): boolean =>
  workshop.endedAt === undefined && showing.ownerId === workshop.ownerId && mayPresent(showing, workshop);

/**
 * Whose terminal a room sees, if this server is that person's home. It is not stored, so that after a restart nothing
 * is shown that its owner has not turned on again.
 */
export class ShownTerminal {
  readonly #peers: Pick<Peers, 'isHome'>;
  readonly #onChange: (learnerId: string) => void;
  #showing: Showing | undefined;

  /** `onChange` is called for each person whose terminal is now shown, or no longer shown. */
  constructor(peers: Pick<Peers, 'isHome'>, onChange: (learnerId: string) => void) {
    this.#peers = peers;
    this.#onChange = onChange;
  }

  get here(): Showing | undefined {
    return this.#showing;
  }

  set(showing: Showing | undefined, workshop: Workshop): void {
    const before = this.#showing;
    this.#showing =
      showing && this.#peers.isHome(showing.learnerId) && mayGoOn(showing, workshop) ? showing : undefined;
    if (before === this.#showing) return;
    for (const changed of [before, this.#showing]) if (changed) this.#onChange(changed.learnerId);
  }

  /** A showing that has ended stays ended, even if its person is invited again. */
  review(workshop: Workshop): void {
    this.set(this.#showing, workshop);
  }
}
