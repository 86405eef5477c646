import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { WORKSPACE, type FakeSandbox } from '../../../../../test/support/simulation/fake-host.ts';
import {
  advance,
  COURSES,
  IDLE_MINUTES,
  inMs,
  MINUTE,
  School,
  settle,
  WORK,
  type Student,
} from '../../../../../test/support/simulation/school.ts';
import { SlipwayError } from '../../common/errors.ts';
import { removeAssignment } from '../classes/assignments.ts';
import { removeClass } from '../remove-class.ts';

// Three learners, an instructor and a machine act in any order, and no action waits for the last to finish. The model
// knows only what each of them did and was told.

afterEach(() => vi.useRealTimers());

// Nothing is regraded here.
const regrades = { removeAll: () => Promise.resolve() };

// Files are saved 15 seconds after a change, and a failed save is repeated after as long again.
const SAFE_AFTER_MS = 17_000;
const ASKED_FOR = { first: Object.values(WORK), edited: [WORK.file, `${WORKSPACE}other.txt`] };

interface AttemptModel {
  student: Student;
  /** What the lesson asked for when it began: one list, unless that changed while the request was under way. */
  versions: Set<keyof typeof COURSES>;
  sandboxes: Map<FakeSandbox, { shownScore: number; lost: boolean; worked?: true }>;
  /** By path. `mayBeLost`: its sandbox was lost before any save was due. */
  files: Map<string, { at: number; mayBeLost: boolean }>;
  submitted: boolean;
  /** When its learner last did something, or was given a sandbox. */
  activeAt: number;
}

class Model {
  attempts = new Map<string, AttemptModel>();
  /** Until then something has kept the server from saving. */
  troubleUntil = 0;
  /** When the rules last changed, which can put a deadline in the past. */
  rulesAt = 0;
  classDeleted = false;
  faults: unknown[] = [];
  #files = 0;

  constructor(readonly school: School) {
    this.#follow();
  }

  /** A refusal with a reason is an answer. Anything else is a fault. */
  fire(action: () => unknown) {
    void (async () => action())().catch((error) => error instanceof SlipwayError || this.faults.push(error));
  }

  of({ seat }: Student) {
    return this.attempts.get(seat.attemptId ?? '');
  }

  start(student: Student) {
    const version = () => Object.entries(COURSES).find(([, course]) => course === this.school.content)![0];
    const versions = new Set([version()]);
    const { server, assignmentId } = this.school;
    const note = () => versions.add(version());
    server.course.on('change', note);
    this.fire(async () => {
      const [enrolment] = server.classes.enrolmentsOf(student.learnerId);
      if (!enrolment) return;
      const known = student.attempts.map(({ id }) => id);
      const id = await server.openAttempts
        .start(enrolment, assignmentId, 'task')
        .finally(() => server.course.off('change', note));
      // After a crash, an attempt may be there whose start was never answered.
      if (known.includes(id)) versions.add('first').add('edited');
      if (!this.attempts.has(id))
        this.attempts.set(id, {
          student,
          versions,
          sandboxes: new Map(),
          files: new Map(),
          submitted: false,
          activeAt: 0,
        });
      student.attemptId = id;
      student.ask();
    });
  }

  work(student: Student, path: string) {
    const [attempt, { workbench }] = [this.of(student), student.seat];
    if (!attempt || !workbench || workbench.sealed || !student.sandbox?.running) return;
    const deadline = this.school.server.openAttempts.find(student.seat.attemptId!)!.deadline;
    expect(Date.now(), 'no work is taken after the deadline').toBeLessThan(Math.max(deadline, this.rulesAt) + 1500);
    const own = `${WORKSPACE}file-${++this.#files}`;
    student.write(path, own);
    attempt.sandboxes.get(student.sandbox)!.worked = true;
    attempt.files.set(own, { at: Date.now(), mayBeLost: false });
    attempt.activeAt = Date.now();
  }

  reset(student: Student, freshFiles: boolean) {
    const attempt = this.of(student);
    if (student.seat.state.phase !== 'ready' || !attempt) return;
    this.fire(() => {
      student.ask({ replace: true, freshFiles });
      if (freshFiles) attempt.files.clear();
    });
  }

  submit(student: Student) {
    const attempt = this.attempts.get(student.attemptId);
    if (!attempt || !this.school.server.openAttempts.find(student.attemptId)) return;
    attempt.activeAt = Date.now();
    this.fire(() => student.submit().then(() => (attempt.submitted = true)));
  }

  /** From now on, only what was acknowledged of this sandbox has to count. */
  lose(sandbox: FakeSandbox) {
    for (const attempt of this.attempts.values()) {
      const known = attempt.sandboxes.get(sandbox);
      if (!known || attempt.submitted) continue;
      known.lost = true;
      for (const file of attempt.files.values())
        file.mayBeLost ||= Date.now() < Math.max(file.at, this.troubleUntil) + SAFE_AFTER_MS;
    }
  }

  async restart(how: 'crash' | 'keep' | 'remove', downMs: number) {
    const sandboxes = [...this.school.host.sandboxes.values()];
    const wasWell = Date.now() > this.troubleUntil;
    // A stop waits only seconds for a full disk, a busy sandbox or slow checks.
    if (how === 'remove' && (!wasWell || this.school.host.scriptMs > 1000))
      for (const sandbox of sandboxes) this.lose(sandbox);
    await this.school.restart(how, downMs);
    this.troubleUntil = Math.max(this.troubleUntil, Date.now());
    this.#follow();
  }

  #follow() {
    const { seats } = this.school.server;
    const look = ({ state }) => {
      const attempt = this.attempts.get(state.attemptId);
      const sandbox = this.school.host.sandboxes.get(state.id);
      if (state.phase !== 'ready' || !attempt || !sandbox) return;
      if (!attempt.sandboxes.has(sandbox)) this.#meet(attempt, sandbox, state.filesWarning);
      const known = attempt.sandboxes.get(sandbox)!;
      known.shownScore = Math.max(known.shownScore, state.grading.recordedScore ?? 0);
    };
    seats.on('change', look);
    seats.all.forEach(look);
  }

  #meet(attempt: AttemptModel, sandbox: FakeSandbox, warning: string | undefined) {
    attempt.activeAt = Math.max(attempt.activeAt, Date.now());
    attempt.sandboxes.set(sandbox, { shownScore: 0, lost: !sandbox.running });
    for (const [path, { mayBeLost }] of attempt.files) {
      if (sandbox.paths.has(path) || !sandbox.running) continue;
      if (!mayBeLost) this.faults.push(`${path} is lost`);
      if (!warning?.includes('may be missing')) this.faults.push(`${path} is lost, and the learner is not told`);
      attempt.files.delete(path);
    }
  }

  /** Lets everything run out, and then checks the grades and looks for leaks. */
  async finish() {
    const { school } = this;
    await advance(Math.max(0, this.troubleUntil - Date.now()) + 1000);
    school.host.scriptMs = 300;
    if (this.classDeleted && school.klass) await settle(removeClass(school.klass, { ...school.server, regrades }));
    if (school.klass?.value.assignments.length) await settle(school.changeRules({ dueAt: inMs(0) }));
    await advance((IDLE_MINUTES + 2) * MINUTE);

    const isLearnersOwn = (key: string) =>
      key.startsWith('screens/') || school.students.some(({ learnerId }) => key.includes(learnerId));
    expect(this.faults).toEqual([]);
    expect(school.recorded.lines.filter(({ message }) => /\n +at /.test(message))).toEqual([]);
    expect([school.host.sandboxes.size, school.server.supply.counts.lent, school.server.openAttempts.busy]).toEqual([
      0,
      0,
      [],
    ]);
    if (this.classDeleted) expect([...school.disk.records.keys()].filter((key) => !isLearnersOwn(key))).toEqual([]);
    else for (const [id, attempt] of this.attempts) this.#checkGrade(id, attempt);

    for (const student of school.students) student.visit(null);
    for (const student of school.students) await student.ready();
  }

  #checkGrade(id: string, { student, versions, sandboxes, activeAt }: AttemptModel) {
    const { result } = student.attempts.find((attempt) => attempt.id === id);
    const version = result.maxScore === ASKED_FOR.first.length ? 'first' : 'edited';
    expect([...versions], 'it is graded by the lesson that it began with').toContain(version);
    const scoreOf = ({ paths }: FakeSandbox) => ASKED_FOR[version].filter((path) => paths.has(path)).length;
    const owed = [...sandboxes].map(([sandbox, { shownScore, lost, worked }]) =>
      lost || !worked ? shownScore : scoreOf(sandbox),
    );
    expect(result.score, 'no marks are lost').toBeGreaterThanOrEqual(Math.max(0, ...owed));
    const everDone = new Set([...sandboxes.keys()].flatMap(({ paths }) => [...paths]));
    expect(result.score, 'no marks are made up').toBeLessThanOrEqual(scoreOf({ paths: everDone }));
    if (result.score > 0)
      expect(Date.parse(result.workedAt), 'it is no later than it was').toBeLessThanOrEqual(activeAt + 5000);
  }
}

const who = fc.nat(2);
const action = <Args extends unknown[]>(
  weight: number,
  name: string,
  args: { [Index in keyof Args]: fc.Arbitrary<Args[Index]> },
  act: (model: Model, ...args: Args) => unknown,
) => ({
  weight,
  arbitrary: fc.tuple(...args).map((values) => ({
    run: (model: Model) => act(model, ...values),
    toString: () => `${name}(${values.join(', ')})`,
  })),
});
const byStudent = (weight: number, name: string, act: (model: Model, student: Student) => unknown) =>
  action(weight, name, [who], (model, index) => act(model, model.school.students[index]));

const actions = fc.oneof(
  byStudent(8, 'start', (model, student) => model.start(student)),
  action(12, 'work', [who, fc.constantFrom(...ASKED_FOR.first)], (model, index, path) =>
    model.work(model.school.students[index], path),
  ),
  action(3, 'reset', [who, fc.boolean()], (model, index, fresh) => model.reset(model.school.students[index], fresh)),
  byStudent(1, 'leave', (model, student) => model.fire(() => student.visit(null))),
  byStudent(2, 'pause', (model, { seat }) => {
    if (!seat.workbench?.sealed) model.fire(() => seat.sleep('closed', 'Paused.'));
  }),
  byStudent(3, 'submit', (model, student) => model.submit(student)),
  byStudent(2, 'loseSandbox', (model, { sandbox }) => {
    if (!sandbox) return;
    model.lose(sandbox);
    sandbox.running = false;
  }),
  byStudent(1, 'overload', (model, { sandbox }) => {
    if (!sandbox || Date.now() < model.troubleUntil + MINUTE) return;
    sandbox.busyUntil = Date.now() + 30_000;
    model.troubleUntil = sandbox.busyUntil + 20_000;
  }),
  action(1, 'idle', [], () => advance((IDLE_MINUTES + 0.1) * MINUTE)),
  action(1, 'slowChecks', [fc.constantFrom(300, 50_000)], (model, ms) => (model.school.host.scriptMs = ms)),
  action(
    3,
    'editRules',
    [fc.constantFrom(null, 500, 5000, 90_000), fc.constantFrom(null, 0.5, 3), fc.boolean()],
    (model, dueInMs, timeLimitMinutes, hints) => {
      const { school } = model;
      const dueAt = dueInMs === null ? null : inMs(dueInMs);
      model.rulesAt = Date.now() + 500;
      if (school.klass) model.fire(() => school.changeRules({ dueAt, timeLimitMinutes, hints }));
    },
  ),
  action(2, 'editLesson', [fc.constantFrom('first', 'edited', 'removed')], (model, name) =>
    model.school.changeCourse(name),
  ),
  action(1, 'delete', [fc.constantFrom('assignment', 'assignment', 'class')], (model, what) => {
    const { klass, assignmentId, server } = model.school;
    if (!klass) return;
    model.classDeleted ||= what === 'class';
    model.fire(() =>
      what === 'class' ? removeClass(klass, { ...server, regrades }) : removeAssignment(klass, assignmentId, server),
    );
  }),
  action(3, 'failWrites', [fc.constantFrom(15, 3000, 30_000)], (model, ms) => {
    if (Date.now() < model.troubleUntil) return;
    model.troubleUntil = model.school.disk.fullUntil = Date.now() + ms;
  }),
  action(3, 'restart', [fc.constantFrom('crash', 'keep', 'remove'), fc.constantFrom(0, MINUTE)], (model, how, downMs) =>
    model.restart(how, downMs),
  ),
);

// From the middle of one write to beyond a save.
const pauseMs = fc.constantFrom(0, 12, 35, 250, 2000, 2000, 20_000);

test("no acknowledged work, mark, sandbox or seat is lost in an attempt's life", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(actions, pauseMs), { maxLength: 40, size: 'max' }), async (steps) => {
      const model = new Model(await School.open(() => ({}), 3));
      // The third has not begun, so that a deletion can race with a first start once the others are left out.
      if (steps.length % 4 > 0) for (const student of model.school.students.slice(0, 2)) model.start(student);
      await advance(2000);
      for (const [{ run }, ms] of steps) {
        await run(model);
        await advance(ms);
      }
      await model.finish();
    }),
    { seed: Number(process.env.SLIPWAY_TEST_SEED ?? 1), numRuns: Number(process.env.SLIPWAY_TEST_RUNS ?? 100) },
  );
}, 3_600_000);
