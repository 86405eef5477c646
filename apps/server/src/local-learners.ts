import type { LocalLearners } from './cluster/local-learners.ts';
import { UnreadableRecord } from './data/format.ts';
import type { HeldSandbox, LearnerRepository } from './data/records/learners.ts';
import type { Seats } from './learner/seat/seats.ts';
import type { SandboxSupply } from './runtime/pool/supply.ts';
import type { OpenAttempts } from './teaching/attempts/open-attempts.ts';

interface Parts {
  learners: LearnerRepository;
  seats: Seats;
  openAttempts: OpenAttempts;
  supply: SandboxSupply;
  sockets: { dropHere(learnerId: string): void };
}

/** `parts` is asked late, since they are made with the peers that this is for. */
export function localLearnersOf(parts: () => Parts): LocalLearners {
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
      const { seats, openAttempts } = parts();
      await seats.expect(key, await heldBy(key), () => openAttempts.loadFor(key));
    },
    busy: () => new Set([...parts().seats.busy, ...parts().openAttempts.busy]),
    hasSandbox: (learnerId) => ['ready', 'resuming'].includes(parts().seats.find(learnerId)?.state.phase ?? ''),
    leave(key): void {
      parts().seats.forget(key);
      parts().sockets.dropHere(key);
    },
    ready: () => parts().supply.status.status === 'ready',
    resumeUnclaimedWork: () => parts().openAttempts.resume(),
  };
}
