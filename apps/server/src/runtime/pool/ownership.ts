import { isAbandonedByCommand, SERVER_HOLDER } from '../hosts/reaper.ts';
import type { SandboxSummary } from '../sandbox/driver.ts';
import type { SandboxPool } from './pool.ts';

/** Which of an installation's sandboxes, and how much of its capacity, are this server's. */
export interface SandboxOwnership {
  /** What it labels its own with. */
  readonly holder: string;
  /** Gives the pool its share, now and from now on. */
  assignShare(pool: SandboxPool): Promise<void>;
  /** Tells those that nobody answers for. It is good for a listing that was made before the call. */
  findUnowned(pool: SandboxPool): Promise<(sandbox: SandboxSummary) => boolean>;
}

/** The only server owns everything. */
export const SOLE_OWNERSHIP: SandboxOwnership = {
  holder: SERVER_HOLDER,
  assignShare: () => Promise.resolve(),
  findUnowned: (pool) =>
    Promise.resolve((sandbox) =>
      sandbox.holder === SERVER_HOLDER ? !pool.holds(sandbox.id) : isAbandonedByCommand(sandbox),
    ),
};
