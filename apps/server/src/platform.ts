import { AccessPolicy } from './accounts/access-policy.ts';
import { Accounts } from './accounts/accounts.ts';
import { Invitations } from './accounts/invitations.ts';
import { Sessions } from './accounts/sessions.ts';
import { SingleSignOn } from './accounts/single-sign-on.ts';
import { openStorageAndPeers, type StorageAndPeers } from './cluster/storage-and-peers.ts';
import type { Log } from './common/log.ts';
import { hasOwnLessons, type Settings } from './common/settings/schema.ts';
import type { Course } from './course/lessons/course.ts';
import { loadCourse } from './course/lessons/load-course.ts';
import { watchCourse } from './course/lessons/watch-course.ts';
import { sandboxLabelOf } from './data/instance.ts';
import { CLASSES } from './data/records/classes.ts';
import { SITE } from './data/records/site.ts';
import { WORKSHOPS } from './data/records/workshops.ts';
import { repositoriesOn } from './data/repositories.ts';
import type { AppParts } from './http/app-parts.ts';
import { buildApp } from './http/app.ts';
import type { App } from './http/route-types.ts';
import { OpenSockets } from './http/sockets.ts';
import { Certificates } from './learner/certificates/certificates.ts';
import { Previews } from './learner/preview/previews.ts';
import { Seats } from './learner/seat/seats.ts';
import { localLearnersOf } from './local-learners.ts';
import { HostNames } from './operations/host-names.ts';
import { Metrics } from './operations/metrics.ts';
import { Overview } from './operations/overview.ts';
import { withGateway } from './runtime/gateway/with-gateway.ts';
import { openSandboxHost } from './runtime/hosts/host.ts';
import { SandboxSupply } from './runtime/pool/supply.ts';
import { LessonPins } from './teaching/attempts/lesson-pins.ts';
import { OpenAttempts } from './teaching/attempts/open-attempts.ts';
import { Classes } from './teaching/classes/classes.ts';
import { solutionsOpenedBy } from './teaching/classes/opened-solutions.ts';
import { WorkRecords } from './teaching/classes/records.ts';
import { ToolKeys } from './teaching/lti/keys.ts';
import { ScoreQueue } from './teaching/lti/score-queue.ts';
import { finishUpgrade } from './teaching/lti/upgrade.ts';
import { LmsFailures } from './teaching/lti/failures.ts';
import { LmsRosters } from './teaching/lti/lms-rosters.ts';
import { Regrades } from './teaching/marking/regrades.ts';
import { Staffing } from './teaching/staffing.ts';
import { Preparations } from './teaching/workshops/preparations.ts';
import { Workshops } from './teaching/workshops/workshops.ts';

export interface Platform extends AppParts {
  app: App;
  /** Leaves nothing behind but the learners' progress and the cached images, and with `keep` their sandboxes. */
  close(keep?: boolean): Promise<void>;
}

/** Wires the server together. It neither listens nor touches an engine until `app` and `supply` are started. */
export async function createPlatform(settings: Settings, log: Log): Promise<Platform> {
  const course = await loadCourse(settings.lessons, settings);
  const localLearners = localLearnersOf(() => platform);
  const storageAndPeers = await openStorageAndPeers({ settings, localLearners, log });
  const platform: Platform = await wire(settings, course, storageAndPeers, log).catch(async (error: unknown) => {
    await storageAndPeers.close();
    throw error;
  });
  return platform;
}

async function wire(settings: Settings, course: Course, storageAndPeers: StorageAndPeers, log: Log): Promise<Platform> {
  const { storage, peers, cluster } = storageAndPeers;
  const instance = await storage.instance();
  const { learners, workspaces, screens, ...repositories } = repositoriesOn(storage);
  const stores = { learners, workspaces, screens };
  const site = await storage.cached(SITE);
  const hostNames = new HostNames(settings, site, peers);

  const supply: SandboxSupply = new SandboxSupply({
    ownership: cluster?.ownership,
    capacity: settings.maxSandboxes,
    warm: settings.warmSandboxes,
    expected: () => preparations.expected,
    movingOn: () => seats.movingOn,
    sleepLimits: { maxAgeMs: settings.sleepDays * 24 * 3600 * 1000, diskMb: settings.sleepDiskMb },
    maxUseSeconds: settings.maxLifetimeMinutes * 60,
    async openHost(setup) {
      const host = await openSandboxHost(settings, sandboxLabelOf(instance), setup, 'server');
      return withGateway(host, settings, log.warn, undefined, { adminNames: hostNames });
    },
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
    withheldOf: (id) => classes.withheldOf(id),
    assignedWork: (id) => openAttempts.find(id),
  });

  const accounts = new Accounts(repositories.accounts, peers);
  const workshops = new Workshops(await storage.cachedRecords(WORKSHOPS, log.error), {
    course,
    seats,
    peers,
    log: log.warn,
  });
  const preparations = new Preparations({ course, supply, workshops, peers, capacity: settings.maxSandboxes });
  const classes = new Classes(await storage.cachedRecords(CLASSES, log.error));
  const records = new WorkRecords(repositories.coursework, repositories.evidence, repositories.recordings);
  const maxFilesBytes = settings.savedWorkspaceMb * 1024 * 1024;
  const pins = new LessonPins({ ...repositories, course, cacheDir: settings.cacheDir, log });
  const openAttempts = new OpenAttempts({
    ...stores,
    course,
    pins,
    classes,
    records,
    seats,
    supply,
    peers,
    maxFilesBytes,
    log,
  });
  const certificates = new Certificates({
    ...repositories,
    course,
    learners,
    openedInAssignments: (id) => solutionsOpenedBy(id, { classes, records }),
  });
  const toolKeys = new ToolKeys(site);
  const teaching = {
    settings,
    storage,
    site,
    course,
    accounts,
    classes,
    records,
    pins,
    openAttempts,
    supply,
    peers,
    log,
  };
  const regrades = new Regrades(teaching);
  const lmsFailures = new LmsFailures(teaching);
  const withLms = { ...teaching, keys: toolKeys, lmsFailures };
  const scores = new ScoreQueue(withLms);
  const lmsRosters = new LmsRosters(withLms);
  for (const klass of classes.all) await finishUpgrade(klass, { records, log });
  const sockets = new OpenSockets(peers, seats);
  const staffing = new Staffing({ ...teaching, workshops, dropSockets: sockets.drop });
  const hasJoined = (id: string): boolean =>
    workshops.membershipOf(id) !== undefined || classes.isLearner(id) || staffing.helpsToTeach(id);

  // A server that shares a database takes over one learner at a time, once it has joined the others.
  if (!cluster) {
    await seats.expectSurvivingSandboxes();
    await openAttempts.resume();
  }

  const parts: AppParts = {
    learners,
    workspaces,
    settings,
    instance,
    peers,
    cluster,
    course,
    seats,
    certificates,
    supply,
    site,
    hostNames,
    accounts,
    workshops,
    preparations,
    classes,
    records,
    pins,
    openAttempts,
    staffing,
    regrades,
    toolKeys,
    lmsFailures,
    lmsRosters,
    sessions: await Sessions.open(site, { accounts, store: repositories.accounts, settings, log }),
    invitations: new Invitations(site, accounts),
    accessPolicy: new AccessPolicy(settings, site, hasJoined),
    signOn: new SingleSignOn(settings, peers),
    previews: new Previews(settings, cluster?.servers),
    sockets,
    overview: new Overview({ settings, supply, seats, accounts, peers }),
    metrics: new Metrics({ settings, seats, supply, event: log.event }),
    log,
  };
  const app = await buildApp(parts);
  const stopWatching = hasOwnLessons(settings) ? await watchCourse(course, settings, log.warn) : undefined;
  return {
    ...parts,
    app,
    async close(keep = settings.onStop === 'keep'): Promise<void> {
      await stopWatching?.();
      await Promise.all([cluster?.leave(), openAttempts.close(keep), regrades.close(), lmsRosters.close()]);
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
      await lmsFailures.close();
      await storageAndPeers.close();
    },
  };
}
