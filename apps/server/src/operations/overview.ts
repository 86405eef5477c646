import { hostname } from 'node:os';
import { z } from 'zod';
import type { HostsPage } from '#protocol/hosts';
import type { Accounts } from '../accounts/accounts.ts';
import type { Peers } from '../cluster/peers.ts';
import { SlipwayError } from '../common/errors.ts';
import type { Settings } from '../common/settings/schema.ts';
import type { Seats } from '../learner/seat/seats.ts';
import type { SandboxSupply } from '../runtime/pool/supply.ts';
import type { Sandbox } from '../runtime/sandbox/driver.ts';

export interface OverviewOptions {
  settings: Settings;
  supply: SandboxSupply;
  seats: Seats;
  accounts: Accounts;
  peers: Peers;
}

/** What one server has. */
interface ServerOverview {
  server: HostsPage['servers'][number];
  sandboxes: HostsPage['sandboxes'];
  /** The host of each warm sandbox. */
  warm: string[];
}

const known = (megabytes: number | undefined): number | null =>
  megabytes !== undefined && Number.isFinite(megabytes) ? Math.max(0, Math.round(megabytes)) : null;

/** The hosts, and who has a sandbox on them, over all servers. */
export class Overview {
  readonly #options: OverviewOptions;
  readonly #gather: (nothing: null) => Promise<ServerOverview[]>;
  readonly #end: (sandboxId: string) => Promise<boolean[]>;

  constructor(options: OverviewOptions) {
    const { peers, seats } = (this.#options = options);
    this.#gather = peers.everywhere('overview', z.null(), () => this.#part());
    this.#end = peers.everywhere('end-sandbox', z.string(), async (id) => {
      const seat = seats.all.find(({ workbench }) => workbench?.id === id);
      await seat?.end('closed', "The server's admin ended your sandbox.");
      return seat !== undefined;
    });
  }

  async page(): Promise<HostsPage> {
    const { settings, supply, peers } = this.#options;
    const [parts, room] = await Promise.all([this.#gather(null), supply.headroom()]);
    const [sandboxes, warm] = [parts.flatMap((part) => part.sandboxes), parts.flatMap((part) => part.warm)];
    const servers = parts.map(({ server }) => server).sort((a, b) => a.id - b.id);
    const hosts = supply.nodes?.() ?? [
      { name: this.#hostOf(), status: supply.status, capacity: settings.maxSandboxes, ...room },
    ];
    return {
      hosts: hosts.map(({ name, status, capacity, memoryMb, diskMb }) => ({
        name,
        status,
        capacity,
        inUse: sandboxes.filter(({ host }) => host === name).length,
        warm: warm.filter((host) => host === name).length,
        spareMemoryMb: known(memoryMb),
        spareDiskMb: known(diskMb),
      })),
      servers: peers.mayHaveOthers ? servers : [],
      queued: servers.reduce((sum, { queued }) => sum + queued, 0),
      sandboxes,
    };
  }

  async endSandbox(id: string): Promise<void> {
    if (!(await this.#end(id)).includes(true)) throw new SlipwayError('That sandbox has ended already.', 'not-found');
  }

  #hostOf(sandbox?: Sandbox): string {
    return sandbox?.host?.name ?? this.#options.supply.hostName ?? 'The Docker engine';
  }

  async #part(): Promise<ServerOverview> {
    const { supply, seats, accounts, peers } = this.#options;
    const names = await accounts.namesByLearner();
    const sandboxes = seats.all.flatMap(({ learnerId, workbench, attemptId }) =>
      workbench
        ? {
            id: workbench.id,
            host: this.#hostOf(workbench.subject.sandbox),
            server: peers.id,
            learner: names.get(learnerId) ?? null,
            lesson: workbench.lesson?.title ?? null,
            graded: attemptId !== undefined,
            startedAt: new Date(workbench.lifetime.startedAt).toISOString(),
            unusedSeconds: Math.round(workbench.lifetime.unusedSeconds),
            troubles: workbench.troubles.current.map(({ id }) => id),
          }
        : [],
    );
    const queued = seats.all.filter(({ state }) => state.phase === 'queued').length;
    return {
      server: { id: peers.id, machine: hostname(), status: supply.status, inUse: sandboxes.length, queued },
      sandboxes,
      warm: supply.warm.map((sandbox) => this.#hostOf(sandbox)),
    };
  }
}
