import { Accounts } from './accounts/accounts.ts';
import { Seats } from './classroom/seats.ts';
import { withGateway } from './gateway/with-gateway.ts';
import { buildApp } from './http/app.ts';
import type { App, Services } from './http/services.ts';
import { OpenSockets } from './http/sockets.ts';
import { loadCourse } from './lessons/course.ts';
import { Previews } from './preview/previews.ts';
import { openSandboxHost } from './sandbox/host.ts';
import { SandboxSupply } from './sandbox/supply.ts';
import type { Settings } from './settings/schema.ts';
import { LowdbAccounts } from './store/accounts.ts';
import { lockForServing, openInstance } from './store/instance.ts';
import { LowdbLearners } from './store/lowdb-learners.ts';
import { ScreenStore } from './store/screens.ts';
import { FileWorkspaces } from './store/workspaces.ts';

export interface Platform extends Services {
  app: App;
  /** Leaves nothing behind but the learners' progress and the cached images. */
  close(): Promise<void>;
}

/** Wires the server together. It neither listens nor touches an engine until `app` and `supply` are started. */
export async function createPlatform(settings: Settings, log: (message: string) => void): Promise<Platform> {
  const course = await loadCourse(settings.lessons);
  const instance = await openInstance(settings.dataDir);
  const lock = await lockForServing(settings.dataDir);
  const learners = new LowdbLearners(settings.dataDir);
  const stores = {
    learners,
    workspaces: new FileWorkspaces(settings.dataDir),
    screens: new ScreenStore(settings.dataDir),
  };

  const supply: SandboxSupply = new SandboxSupply({
    capacity: settings.maxSandboxes,
    warm: settings.warmSandboxes,
    maxUseSeconds: settings.maxLifetimeMinutes * 60,
    openHost: async (setup) =>
      withGateway(await openSandboxHost(settings, instance.id, setup, 'server'), settings, log),
    adopt: (pool, runningIds) => seats.adopt(pool, runningIds),
    evict: () => seats.evict(),
    log,
  });
  const seats = new Seats({ ...stores, course, supply, settings, log });

  await seats.expectSurvivors();

  const services: Services = {
    ...stores,
    settings,
    instance,
    course,
    seats,
    supply,
    accounts: new Accounts(new LowdbAccounts(settings.dataDir)),
    previews: new Previews(settings),
    sockets: new OpenSockets(),
    log,
  };
  const app = await buildApp(services);
  return {
    ...services,
    app,
    async close(): Promise<void> {
      // In this order, so that open pages hear why their sandbox ended before their sockets close.
      await Promise.all([seats.close(), app.close()]);
      await supply.close();
      await learners.close();
      await lock.release();
    },
  };
}
