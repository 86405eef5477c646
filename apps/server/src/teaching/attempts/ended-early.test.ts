import { afterEach, expect, test, vi } from 'vitest';
import { advance, inMs, MINUTE, School, settle, Student, WORK } from '../../../../../test/support/simulation/school.ts';
import { archiveClass, archiveEffectsOf, restoreClass } from '../classes/archiving.ts';
import { removeAssignment } from '../classes/assignments.ts';
import { assignmentsAt } from '../classes/own-assignments.ts';
import { endRehearsal, rehearsalOf, startRehearsal } from '../classes/rehearsals.ts';

// Attempts with a running sandbox, when their class is archived or their rehearsal ends.

afterEach(() => vi.useRealTimers());

test.each(['no restart', 'crash'])('archiving grades an open attempt and costs no attempt, with %s', async (how) => {
  const school = await School.open(() => ({ attempts: 2, counts: 'last' }), 2);
  const [busy, improving] = school.students;
  await improving.begin();
  improving.write(...Object.values(WORK));
  await settle(improving.submit());
  await advance(5000);
  await improving.begin();
  await busy.begin();
  busy.write(WORK.file, WORK.tried);
  expect(await settle(archiveEffectsOf(school.klass.value, school.server.records))).toEqual({
    attemptsInProgress: 2,
    openAssignments: ['Homework'],
  });

  await settle(archiveClass(school.klass, school.server));
  if (how === 'crash') await school.restart('crash');
  await advance(MINUTE);
  const exerciseOf = async ({ learnerId }: Student) =>
    (await settle(assignmentsAt(school.server.classes.enrolmentsOf(learnerId)[0], school.server)))[0].exercises[0];
  expect(await exerciseOf(busy)).toMatchObject({ points: 2, attemptsLeft: 2 });
  // The empty attempt is the last one, but the learner did not choose to submit it.
  expect(await exerciseOf(improving)).toMatchObject({ points: 3, attemptsLeft: 1 });
  expect(busy.sandbox).toBeUndefined();
  await expect(settle(busy.start())).rejects.toThrow('This class is archived');

  await settle(restoreClass(school.klass));
  await busy.begin();
  expect(busy.attempts).toHaveLength(2);
  expect(school.errors).toEqual([]);
});

async function rehearsing(rules = () => ({})) {
  const school = await School.open(rules);
  const teacher = new Student(school, 9);
  const start = (again = false) =>
    startRehearsal(school.klass, school.assignmentId, { ...teacher, name: 'Teacher', again }, school.server);
  await settle(start());
  const place = () => rehearsalOf(school.klass, school.assignmentId, teacher.learnerId);
  teacher.attemptId = await settle(school.server.openAttempts.start(place(), school.assignmentId, 'task'));
  teacher.ask();
  await teacher.ready();
  teacher.write(WORK.file);
  await advance(10_000);
  return { school, teacher, start, place };
}

const ENDS = {
  'it is ended': ({ school, teacher }) => endRehearsal(school.klass, teacher.learnerId, school.server),
  'it starts again': ({ start }) => start(true),
  'its assignment is deleted': ({ school }) => removeAssignment(school.klass, school.assignmentId, school.server),
  'its class is archived': ({ school }) => archiveClass(school.klass, school.server),
};

test.each(Object.entries(ENDS).flatMap(([name, end]) => ['open', 'submitted'].map((state) => [state, name, end])))(
  "a rehearsal's %s attempt leaves no record and no sandbox when %s",
  async (state, _name, end) => {
    const rehearsal = await rehearsing();
    const { school, teacher, place } = rehearsal;
    const { id } = place().student;
    const traces = () => [...school.disk.records].filter(([key, value]) => (key + value).includes(id));
    expect(traces().length).toBeGreaterThan(2);
    if (state === 'submitted') await settle(teacher.submit());
    await settle(end(rehearsal));
    await advance(MINUTE);
    expect(traces().map(([key]) => key)).toEqual([]);
    expect(teacher.sandbox).toBeUndefined();
    expect(school.errors).toEqual([]);
  },
);

test('a rehearsal of a closed assignment keeps its clock over a restart, and has no late penalty', async () => {
  const { school, place } = await rehearsing(() => ({
    dueAt: inMs(-20 * MINUTE),
    lateUntil: inMs(-10 * MINUTE),
    latePenaltyPercent: 50,
    timeLimitMinutes: 5,
  }));
  const exercise = async () => (await settle(assignmentsAt(place(), school.server)))[0].exercises[0];
  await school.restart('keep');
  await advance(3 * MINUTE);
  expect((await exercise()).attempts).toMatchObject([{ phase: 'open' }]);
  await advance(3 * MINUTE);
  expect(await exercise()).toMatchObject({ points: 1, attempts: [{ submittedBy: 'clock', late: false }] });
  expect(school.errors).toEqual([]);
});
