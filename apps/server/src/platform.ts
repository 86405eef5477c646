import { Accounts } from './accounts/accounts.ts';
import { Gate } from './accounts/gate.ts';
import { Invitations } from './accounts/invitations.ts';
import { Sessions } from './accounts/sessions.ts';
import { SingleSignOn } from './accounts/single-sign-on.ts';
import { Classes } from './assignments/classes.ts';
import { Desk } from './assignments/desk.ts';
import { LessonPins } from './assignments/lesson-pins.ts';
import { WorkRecords } from './assignments/records.ts';
import { Seats } from './classroom/seats.ts';
import { openFooting, type Footing } from './cluster/footing.ts';
import { householdOf } from './cluster/household.ts';
import { withGateway } from './gateway/with-gateway.ts';
import { buildApp } from './http/app.ts';
import type { App, Services } from './http/services.ts';
import { OpenSockets } from './http/sockets.ts';
import type { Course } from './lessons/course.ts';
import { loadCourse } from './lessons/load-course.ts';
import { watchCourse } from './lessons/watch-course.ts';
import { ToolKeys } from './lti/keys.ts';
import { ScoreQueue } from './lti/score-queue.ts';
import { finishUpgrade } from './lti/upgrade.ts';
import type { Log } from './operations/log.ts';
import { Metrics } from './operations/metrics.ts';
import { Overview } from './operations/overview.ts';
import { Previews } from './preview/previews.ts';
import { openSandboxHost } from './sandbox/host.ts';
import { SandboxSupply } from './sandbox/supply.ts';
import { hasOwnLessons, type Settings } from './settings/schema.ts';
import { CLASSES } from './store/classes.ts';
import { sandboxLabelOf } from './store/instance.ts';
import { repositoriesOn } from './store/repositories.ts';
import { SITE } from './store/site.ts';
import { WORKSHOPS } from './store/workshops.ts';
import { Preparations } from './workshops/preparations.ts';
import { Workshops } from './workshops/workshops.ts';

export interface Platform extends Services {
  app: App;
  /** Leaves nothing behind but the learners' progress and the cached images, and with `keep` their sandboxes. */
  close(keep?: boolean): Promise<void>;
}

/** Wires the server together. It neither listens nor touches an engine until `app` and `supply` are started. */
export async function createPlatform(settings: Settings, log: Log): Promise<Platform> {
  const course = await loadCourse(settings.lessons, settings);
  const household = householdOf(() => platform);
  const footing = await openFooting({ settings, household, log });
  const platform: Platform = await wire(settings, course, footing, log).catch(async (error: unknown) => {
    await footing.close();
    throw error;
  });
  return platform;
}

async function wire(settings: Settings, course: Course, footing: Footing, log: Log): Promise<Platform> {
  const { shelf, peers, cluster } = footing;
  const instance = await shelf.instance();
  const { learners, workspaces, screens, ...repositories } = repositoriesOn(shelf);
  const stores = { learners, workspaces, screens };

  const supply: SandboxSupply = new SandboxSupply({
    custody: cluster?.custody,
    capacity: settings.maxSandboxes,
    warm: settings.warmSandboxes,
    expected: () => preparations.expected,
    maxUseSeconds: settings.maxLifetimeMinutes * 60,
    openHost: async (setup) =>
      withGateway(await openSandboxHost(settings, sandboxLabelOf(instance), setup, 'server'), settings, log.warn),
    adopt: (pool, runningIds) => seats.adopt(pool, runningIds),
    evict: () => seats.evict(),
    log,
  });
  const seats: Seats = new Seats({
    ...stores,
    course,
    supply,
    peers,
    settings,
    log,
    assignedWork: (id) => desk.find(id),
  });

  const site = await shelf.kept(SITE);
  const accounts = new Accounts(repositories.accounts, peers);
  const workshops = new Workshops(await shelf.keptSet(WORKSHOPS, log.error), { course, seats, peers, log: log.warn });
  const preparations = new Preparations({ course, supply, workshops, peers, capacity: settings.maxSandboxes });
  const classes = new Classes(await shelf.keptSet(CLASSES, log.error));
  const records = new WorkRecords(repositories.coursework, repositories.evidence, repositories.recordings);
  const maxFilesBytes = settings.savedWorkspaceMb * 1024 * 1024;
  const pins = new LessonPins({ ...repositories, course, cacheDir: settings.cacheDir, log });
  const desk = new Desk({ ...stores, course, pins, classes, records, seats, supply, peers, maxFilesBytes, log });
  const toolKeys = new ToolKeys(site);
  const scores = new ScoreQueue({ site, classes, records, course, keys: toolKeys, peers, log });
  for (const klass of classes.all) await finishUpgrade(klass, { records, log });
  const hasJoined = (id: string): boolean =>
    workshops.membershipOf(id) !== undefined || classes.placesOf(id).length > 0;

  // A server that shares a database takes over one learner at a time, once it has joined the others.
  if (!cluster) {
    await seats.expectSurvivors();
    await desk.resume();
  }

  const services: Services = {
    ...stores,
    settings,
    instance,
    peers,
    cluster,
    course,
    seats,
    supply,
    site,
    accounts,
    workshops,
    preparations,
    classes,
    records,
    pins,
    desk,
    toolKeys,
    sessions: await Sessions.open(site, { accounts, store: repositories.accounts, settings, log }),
    invitations: new Invitations(site, accounts),
    gate: new Gate(settings, site, hasJoined),
    signOn: new SingleSignOn(settings, peers),
    previews: new Previews(settings, cluster?.servers),
    sockets: new OpenSockets(peers, seats),
    overview: new Overview({ settings, supply, seats, accounts, peers }),
    metrics: new Metrics({ settings, seats, supply, event: log.event }),
    log,
  };
  const app = await buildApp(services);
  const stopWatching = hasOwnLessons(settings) ? await watchCourse(course, settings, log.warn) : undefined;
  return {
    ...services,
    app,
    async close(keep = settings.onStop === 'keep'): Promise<void> {
      await stopWatching?.();
      await Promise.all([cluster?.leave(), desk.close(keep)]);
      // In this order, so that open pages hear why their sandbox ended before their sockets close.
      const closingSeats = seats.close(keep);
      if (cluster) {
        // Other servers go on asking things of this one for as long as it has learners.
        await closingSeats;
        cluster.servers.close();
      }
      await Promise.all([closingSeats, app.close()]);
      await supply.close(keep);
      await Promise.all([workshops.close(), scores.close()]);
      await footing.close();
    },
  };
}
