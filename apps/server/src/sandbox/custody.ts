import type { SandboxSummary } from './driver.ts';
import type { SandboxPool } from './pool.ts';
import { isAbandonedByCommand, SERVER_HOLDER } from './reaper.ts';

/** Which of an installation's sandboxes, and how much of its capacity, are this server's. */
export interface Custody {
  /** What it labels its own with. */
  readonly holder: string;
  /** Gives the pool its share, now and from now on. */
  govern(pool: SandboxPool): Promise<void>;
  /** Tells those that nobody answers for. It is good for a listing that was made before the call. */
  strays(pool: SandboxPool): Promise<(sandbox: SandboxSummary) => boolean>;
}

/** That of the only server. */
export const SOLE_CUSTODY: Custody = {
  holder: SERVER_HOLDER,
  govern: () => Promise.resolve(),
  strays: (pool) =>
    Promise.resolve((sandbox) =>
      sandbox.holder === SERVER_HOLDER ? !pool.holds(sandbox.id) : isAbandonedByCommand(sandbox),
    ),
};
