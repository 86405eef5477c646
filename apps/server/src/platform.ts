import { Accounts } from './accounts/accounts.ts';
import { Gate } from './accounts/gate.ts';
import { Invitations } from './accounts/invitations.ts';
import { Classes } from './assignments/classes.ts';
import { Desk } from './assignments/desk.ts';
import { WorkRecords } from './assignments/records.ts';
import { Seats } from './classroom/seats.ts';
import { withGateway } from './gateway/with-gateway.ts';
import { buildApp } from './http/app.ts';
import type { App, Services } from './http/services.ts';
import { OpenSockets } from './http/sockets.ts';
import { loadCourse } from './lessons/load-course.ts';
import { watchCourse } from './lessons/watch-course.ts';
import { ToolKeys } from './lti/keys.ts';
import { ScoreQueue } from './lti/score-queue.ts';
import type { Log } from './operations/log.ts';
import { Metrics } from './operations/metrics.ts';
import { Previews } from './preview/previews.ts';
import { openSandboxHost } from './sandbox/host.ts';
import { SandboxSupply } from './sandbox/supply.ts';
import { hasOwnLessons, type Settings } from './settings/schema.ts';
import { LowdbAccounts } from './store/accounts.ts';
import { openClasses } from './store/classes.ts';
import { openCoursework } from './store/coursework.ts';
import { openEvidence } from './store/evidence.ts';
import { lockForServing, openInstance, sandboxLabelOf } from './store/instance.ts';
import { LowdbLearners } from './store/lowdb-learners.ts';
import { FileRecordings } from './store/recordings.ts';
import { ScreenStore } from './store/screens.ts';
import { openSite } from './store/site.ts';
import { openWorkshops } from './store/workshops.ts';
import { FileWorkspaces } from './store/workspaces.ts';
import { Preparations } from './workshops/preparations.ts';
import { Workshops } from './workshops/workshops.ts';

export interface Platform extends Services {
  app: App;
  /** Leaves nothing behind but the learners' progress and the cached images, and sandboxes if `onStop` keeps them. */
  close(): Promise<void>;
}

/** Wires the server together. It neither listens nor touches an engine until `app` and `supply` are started. */
export async function createPlatform(
  settings: Settings,
  log: Log['say'],
  event: Log['event'] = () => undefined,
): Promise<Platform> {
  const course = await loadCourse(settings.lessons, settings);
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
    expected: () => preparations.expected,
    maxUseSeconds: settings.maxLifetimeMinutes * 60,
    openHost: async (setup) =>
      withGateway(await openSandboxHost(settings, sandboxLabelOf(instance), setup, 'server'), settings, log),
    adopt: (pool, runningIds) => seats.adopt(pool, runningIds),
    evict: () => seats.evict(),
    log,
  });
  const seats: Seats = new Seats({ ...stores, course, supply, settings, log, assignedWork: (id) => desk.find(id) });
  const preparations = new Preparations(course, supply, settings.maxSandboxes);

  const { dataDir } = settings;
  const site = await openSite(dataDir);
  const accounts = new Accounts(new LowdbAccounts(dataDir));
  const workshops = new Workshops(await openWorkshops(dataDir, log), { course, seats, log });
  const classes = new Classes(await openClasses(dataDir, log));
  const records = new WorkRecords(openCoursework(dataDir), openEvidence(dataDir), new FileRecordings(dataDir));
  const maxFilesBytes = settings.savedWorkspaceMb * 1024 * 1024;
  const desk = new Desk({ ...stores, course, records, seats, supply, maxFilesBytes, log });
  const toolKeys = new ToolKeys(site);
  const scores = new ScoreQueue({ site, classes, records, course, keys: toolKeys, log });
  const hasJoined = (id: string): boolean =>
    workshops.membershipOf(id) !== undefined || classes.placesOf(id).length > 0;

  await seats.expectSurvivors();
  await desk.resume(classes);

  const services: Services = {
    ...stores,
    settings,
    instance,
    course,
    seats,
    supply,
    site,
    accounts,
    workshops,
    preparations,
    classes,
    records,
    desk,
    toolKeys,
    invitations: new Invitations(site, accounts),
    gate: new Gate(settings, site, hasJoined),
    previews: new Previews(settings),
    sockets: new OpenSockets(),
    metrics: new Metrics({ settings, seats, supply, event }),
    log,
    event,
  };
  const app = await buildApp(services);
  const stopWatching = hasOwnLessons(settings) ? await watchCourse(course, settings, log) : undefined;
  return {
    ...services,
    app,
    async close(): Promise<void> {
      const keep = settings.onStop === 'keep';
      await stopWatching?.();
      await desk.close();
      // In this order, so that open pages hear why their sandbox ended before their sockets close.
      await Promise.all([seats.close(keep), app.close()]);
      await supply.close(keep);
      await Promise.all([workshops.close(), scores.close()]);
      await Promise.all([learners.close(), records.close()]);
      await lock.release();
    },
  };
}
