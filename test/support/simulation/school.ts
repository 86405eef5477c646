import { vi } from 'vitest';
import { assignmentRulesSchema } from '#protocol/assignment';
import { singleServer } from '../../../apps/server/src/cluster/single-server.ts';
import { settingsSchema } from '../../../apps/server/src/common/settings/schema.ts';
import { Course } from '../../../apps/server/src/course/lessons/course.ts';
import { loadCourse } from '../../../apps/server/src/course/lessons/load-course.ts';
import { CLASSES } from '../../../apps/server/src/data/records/classes.ts';
import { repositoriesOn } from '../../../apps/server/src/data/repositories.ts';
import { Seats } from '../../../apps/server/src/learner/seat/seats.ts';
import { SandboxSupply } from '../../../apps/server/src/runtime/pool/supply.ts';
import { LessonPins } from '../../../apps/server/src/teaching/attempts/lesson-pins.ts';
import { OpenAttempts } from '../../../apps/server/src/teaching/attempts/open-attempts.ts';
import { addAssignment, changeAssignment } from '../../../apps/server/src/teaching/classes/assignments.ts';
import { Classes } from '../../../apps/server/src/teaching/classes/classes.ts';
import { WorkRecords } from '../../../apps/server/src/teaching/classes/records.ts';
import { lessonText, tempFolder } from '../folders.ts';
import { recordingLog } from '../log.ts';
import { FakeHost, WORKSPACE } from './fake-host.ts';
import { Disk, memoryStorage } from './memory-storage.ts';

// The server's own seats, attempts, pool and grader, on a fake clock, store and host. Import this before any source.

vi.mock('node:timers/promises', () => ({
  setTimeout: (ms: number, value: unknown, { signal }: { signal?: AbortSignal } = {}) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = () => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
      setTimeout(() => (signal?.removeEventListener('abort', abort), resolve(value)), ms);
    }),
}));
// Two gradings at a time, on any machine.
vi.mock('node:os', async (original) => ({ ...(await original<object>()), availableParallelism: () => 1 }));
vi.mock('../../../apps/server/src/runtime/sandbox/learner-engine.ts', async (original) => {
  const { EventEmitter } = await import('node:events');
  class LearnerEngine extends EventEmitter {
    api = { listImages: async () => [], listContainers: async () => [] };
    events = [];
    calmMs = Infinity;
    isIdle = true;
    close = () => undefined;
    disconnectDuring = (work) => work();

    constructor(readonly sandbox) {
      super();
    }
  }
  return { ...(await original<object>()), LearnerEngine };
});

export const MINUTE = 60_000;
export const IDLE_MINUTES = 2;

/** What the first version asks for: a file, something that no archive keeps, and a file that only Check tries. */
export const WORK = { file: `${WORKSPACE}a.txt`, state: '/run/b', tried: `${WORKSPACE}c.txt` };

const version = (title: string, checks: string[], question: string) =>
  loadCourse(
    tempFolder({
      '01-unit/01-task/lesson.md': lessonText(title, `${title} text`),
      '01-unit/01-task/checks.yaml': `checks:\n${checks.map((check, id) => `  - { id: c${id}, title: T, kind: ${check} }\n`).join('')}`,
      '01-unit/01-task/questions.yaml': `questions:\n  - { id: q, kind: typed, prompt: '${question}', is: 'yes' }\n`,
    }),
  );

export const COURSES = {
  first: await version(
    'First',
    ['file, path: a.txt', 'file, path: /run/b', 'script, run: test -e c.txt, subject: it, seconds: 180'],
    'First?',
  ),
  edited: await version('Edited', ['file, path: a.txt', 'file, path: other.txt'], 'Edited?'),
  removed: new Course([], [], []),
};

export const advance = (ms: number) => vi.advanceTimersByTimeAsync(ms);

/** Runs the clock until `work` is done. */
export async function settle<T>(work: Promise<T>, limitMs = 30 * MINUTE) {
  let done = false;
  const finished = work.finally(() => (done = true));
  finished.catch(() => undefined);
  for (const end = Date.now() + limitMs; !done; await advance(100))
    if (Date.now() > end) throw new Error('It never finished.');
  return finished;
}

async function startServer({ disk, host, content, log }: School) {
  const settings = settingsSchema.parse({ idleMinutes: IDLE_MINUTES });
  const storage = memoryStorage(disk);
  const stores = repositoriesOn(storage);
  const course = new Course(content.lessons, [], []);
  const peers = singleServer();
  const supply = new SandboxSupply({
    capacity: 8,
    warm: 0,
    maxUseSeconds: 3600,
    sleepLimits: { maxAgeMs: 60 * MINUTE, diskMb: 100 },
    openHost: async () => host.open(),
    adopt: (pool, runningIds) => seats.adopt(pool, runningIds),
    evict: () => seats.evict(),
    log,
  });
  const common = { ...stores, course, supply, peers, settings, log };
  const seats = new Seats({
    ...common,
    withheldOf: (id) => classes.withheldOf(id),
    assignedWork: (id) => openAttempts.find(id),
  });
  const classes = new Classes(await storage.cachedRecords(CLASSES, log.error));
  const records = new WorkRecords(stores.coursework, stores.evidence, stores.recordings);
  const pins = new LessonPins({ ...common, cacheDir: 'cache' });
  const openAttempts = new OpenAttempts({ ...common, classes, records, pins, seats, maxFilesBytes: 1e6 });
  await seats.expectSurvivingSandboxes();
  await openAttempts.resume();
  await supply.start();
  return { ...common, seats, classes, records, pins, openAttempts };
}

/** One class with one assignment. */
export class School {
  disk = new Disk();
  host = new FakeHost();
  content = COURSES.first;
  recorded = recordingLog();
  log = this.recorded.log;
  server: Awaited<ReturnType<typeof startServer>>;
  assignmentId: string;
  students: Student[];
  #classId: string;

  static async open(rules: () => object = () => ({}), size = 1) {
    vi.useRealTimers().useFakeTimers({ now: Date.UTC(2030, 0, 1) });
    const school = new School();
    await settle(school.#setUp(rules, size));
    return school;
  }

  async #setUp(rules: () => object, size: number) {
    this.server = await startServer(this);
    const klass = await this.server.classes.create('Class', []);
    this.#classId = klass.value.id;
    this.students = Array.from({ length: size }, (_, index) => new Student(this, index));
    await klass.update(({ students }) => {
      for (const { id, learnerId } of this.students) students.push({ id, learnerId, name: id, email: '' });
    });
    this.assignmentId = await addAssignment(klass, this.#rules(rules()), this.server.course);
  }

  #rules = (rules: object) =>
    assignmentRulesSchema.parse({ title: 'Homework', exercises: [{ lessonId: 'task', points: 3 }], ...rules });

  get klass() {
    return this.server.classes.find(this.#classId)!;
  }

  get errors() {
    return this.recorded.lines.filter(({ level }) => level === 'error');
  }

  changeRules(rules: object) {
    return changeAssignment(this.klass, this.assignmentId, this.#rules(rules), this.server);
  }

  changeCourse(name: keyof typeof COURSES) {
    this.server.course.replaceWith((this.content = COURSES[name]));
  }

  /** All that a server does waits for some timer, so with those gone it is dead. */
  async restart(how: 'crash' | 'keep' | 'remove', downMs = 0) {
    const { openAttempts, seats, supply } = this.server;
    const keep = how === 'keep';
    if (how !== 'crash')
      await settle(
        openAttempts
          .close(keep)
          .then(() => seats.close(keep))
          .then(() => supply.close(keep)),
      );
    const now = Date.now();
    vi.clearAllTimers();
    // That has set the clock back too.
    vi.setSystemTime(now);
    await advance(downMs);
    this.server = await settle(startServer(this));
  }
}

export const inMs = (ms: number) => new Date(Date.now() + ms).toISOString();

/** Does what the routes do. */
export class Student {
  readonly id: string;
  readonly learnerId: string;
  attemptId = '';

  constructor(
    readonly school: School,
    index: number,
  ) {
    this.id = String(index).padStart(16, 'a');
    this.learnerId = this.id.repeat(2);
  }

  get seat() {
    return this.school.server.seats.of(this.learnerId);
  }

  get sandbox() {
    return this.school.host.sandboxes.get(this.seat.workbench?.id ?? '');
  }

  /** As they are on disk. */
  get attempts() {
    return JSON.parse(this.school.disk.records.get(`coursework/${this.id}`) ?? '{"attempts":[]}').attempts;
  }

  async start() {
    const { classes, openAttempts } = this.school.server;
    const [place] = classes.enrolmentsOf(this.learnerId);
    if (!place) return;
    this.attemptId = await openAttempts.start(place, this.school.assignmentId, 'task');
    this.ask();
  }

  /** Asks for the attempt's sandbox. */
  ask({ replace = false, freshFiles = false } = {}) {
    const assigned = this.school.server.openAttempts.get(this.attemptId);
    this.seat.open(assigned.lesson, { replace, freshFiles, assigned });
  }

  /** Asks for a self-paced sandbox. */
  visit(lessonId: string | null, freshFiles = false) {
    this.seat.open(lessonId === null ? undefined : this.school.server.course.get(lessonId), {
      replace: true,
      freshFiles,
    });
  }

  async ready(limitMs = MINUTE) {
    for (const end = Date.now() + limitMs; this.seat.state.phase !== 'ready'; await advance(100))
      if (Date.now() > end) throw new Error(`No sandbox came: ${JSON.stringify(this.seat.state)}`);
    return this.seat.state;
  }

  async begin() {
    await settle(this.start());
    return this.ready();
  }

  write(...paths: string[]) {
    for (const path of paths) this.sandbox!.paths.add(path);
    this.seat.workbench!.used({ changed: true });
  }

  submit() {
    return this.school.server.openAttempts.submit(this.attemptId);
  }
}
