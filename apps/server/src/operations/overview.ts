import type { Accounts } from '../accounts/accounts.ts';
import type { Seats } from '../classroom/seats.ts';
import type { SandboxSupply } from '../sandbox/supply.ts';
import type { Settings } from '../settings/schema.ts';
import type { HostsPage } from '../wire/hosts.ts';

const known = (megabytes: number | undefined): number | null =>
  megabytes !== undefined && Number.isFinite(megabytes) ? Math.max(0, Math.round(megabytes)) : null;

/** The hosts, and who has a sandbox on them. */
export async function hostsPage({
  settings,
  supply,
  seats,
  accounts,
}: {
  settings: Settings;
  supply: SandboxSupply;
  seats: Seats;
  accounts: Accounts;
}): Promise<HostsPage> {
  const [room, names] = await Promise.all([supply.headroom(), accounts.namesByLearner()]);
  const host = supply.hostName ?? 'The Docker engine';
  return {
    hosts: [
      {
        name: host,
        status: supply.status,
        inUse: supply.counts.lent,
        warm: supply.counts.ready,
        capacity: settings.maxSandboxes,
        spareMemoryMb: known(room?.memoryMb),
        spareDiskMb: known(room?.diskMb),
      },
    ],
    queued: seats.all.filter(({ state }) => state.phase === 'queued').length,
    sandboxes: seats.all.flatMap(({ learnerId, workbench, attemptId }) =>
      workbench
        ? {
            id: workbench.id,
            host,
            learner: names.get(learnerId) ?? null,
            lesson: workbench.lesson?.title ?? null,
            graded: attemptId !== undefined,
            startedAt: new Date(workbench.lifetime.startedAt).toISOString(),
            unusedSeconds: Math.round(workbench.lifetime.unusedSeconds),
            troubles: workbench.troubles.current.map(({ id }) => id),
          }
        : [],
    ),
  };
}
