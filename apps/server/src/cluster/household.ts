import type { Desk } from '../assignments/desk.ts';
import type { Seats } from '../classroom/seats.ts';
import type { SandboxSupply } from '../sandbox/supply.ts';
import { UnreadableRecord } from '../store/format.ts';
import type { HeldSandbox, LearnerRepository } from '../store/learners.ts';

/** What a server does for those who are at home on it. */
export interface Household {
  /** The sandbox that the store says they have. */
  sandboxOf(key: string): Promise<string | undefined>;
  /** Takes up their sandbox and attempts. After a failure it is called again. */
  arrive(key: string): Promise<void>;
  /** Those who must stay, because something of theirs is running. */
  busy(): Set<string>;
  hasSandbox(learnerId: string): boolean;
  /** They are about to be at home elsewhere. */
  leave(key: string): void;
  /** Whether this server can take sandboxes back just now. */
  ready(): boolean;
  /** Finds the unfinished work that no learner's home covers. */
  takeUpLooseEnds(): Promise<void>;
}

interface Parts {
  learners: LearnerRepository;
  seats: Seats;
  desk: Desk;
  supply: SandboxSupply;
  sockets: { dropHere(learnerId: string): void };
}

/** `parts` is asked late, since they are made with the peers that this is for. */
export function householdOf(parts: () => Parts): Household {
  async function heldBy(key: string): Promise<HeldSandbox | undefined> {
    try {
      return (await parts().learners.get(key)).sandbox;
    } catch (error) {
      // Such a learner is told when they ask for a sandbox, and must not hold up the others of a server that has gone.
      if (error instanceof UnreadableRecord) return undefined;
      throw error;
    }
  }
  return {
    sandboxOf: async (key) => (await heldBy(key))?.id,
    async arrive(key): Promise<void> {
      const { seats, desk } = parts();
      await seats.expect(key, await heldBy(key), () => desk.takeUp(key));
    },
    busy: () => new Set([...parts().seats.busy, ...parts().desk.busy]),
    hasSandbox: (learnerId) => ['ready', 'resuming'].includes(parts().seats.find(learnerId)?.state.phase ?? ''),
    leave(key): void {
      parts().seats.forget(key);
      parts().sockets.dropHere(key);
    },
    ready: () => parts().supply.status.status === 'ready',
    takeUpLooseEnds: () => parts().desk.resume(),
  };
}
