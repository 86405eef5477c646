import { afterEach, expect, test, vi } from 'vitest';
import {
  advance,
  IDLE_MINUTES,
  inMs,
  MINUTE,
  School,
  settle,
  WORK,
} from '../../../../../test/support/simulation/school.ts';
import { extend, removeAssignment } from '../classes/assignments.ts';
import { removeClass } from '../remove-class.ts';
import { answerQuestion } from './attempt-study.ts';
import { evidencePage } from './evidence-page.ts';

afterEach(() => vi.useRealTimers());

// Nothing is regraded here.
const regrades = { removeAll: () => Promise.resolve() };

const ALL = Object.values(WORK);
const FULL_MARKS = { score: 3, maxScore: 3, unchecked: false };

test.each([
  ['edited', 'no restart'],
  ['removed', 'no restart'],
  ['edited', 'crash'],
  ['removed', 'keep'],
] as const)('an attempt keeps its lesson when that is %s, with %s', async (change, restart) => {
  const school = await School.open(() => ({ questions: true }));
  const [student] = school.students;
  await student.begin();
  school.changeCourse(change);
  if (restart !== 'no restart') await school.restart(restart);
  await settle(school.changeRules({ questions: true, dueAt: inMs(60 * MINUTE) }));

  student.ask({ replace: true });
  await student.ready();
  const attempt = school.server.openAttempts.get(student.attemptId);
  expect(attempt.lesson.markdown).toBe('First text');
  await settle(answerQuestion(attempt, 'q', 'yes'));
  student.write(...ALL);
  await settle(student.submit());
  await advance(5000);
  expect(student.attempts[0].result).toMatchObject({ ...FULL_MARKS, rightAnswers: 1 });

  await school.restart('crash');
  const [enrolment] = school.server.classes.enrolmentsOf(student.learnerId);
  expect(
    await settle(evidencePage(enrolment, student.attemptId, { ...school.server, showKey: () => true })),
  ).toMatchObject({
    lessonTitle: 'First',
    questions: [{ prompt: 'First?', given: 'yes', correct: true }],
  });
  expect(school.errors).toEqual([]);
});

test('the next attempt gets the edited lesson, and a deleted class leaves no copy of either', async () => {
  const school = await School.open();
  const [student] = school.students;
  await student.begin();
  school.changeCourse('edited');
  await settle(student.submit());
  await advance(5000);
  await student.begin();
  expect(school.server.openAttempts.get(student.attemptId).lesson.title).toBe('Edited');
  expect(school.disk.keysOf('pinned-lessons')).toHaveLength(2);
  student.write(WORK.file);
  await settle(removeClass(school.klass, { ...school.server, regrades }));
  expect([...school.disk.records.keys()]).toEqual([`learners/${student.learnerId}`]);
});

test('sandboxes that wait for their grading longer than the idle limit all get their marks', async () => {
  const school = await School.open(() => ({ dueAt: inMs(MINUTE) }), 7);
  school.host.scriptMs = IDLE_MINUTES * MINUTE;
  for (const student of school.students) {
    await student.begin();
    student.write(...ALL);
  }
  await advance(12 * MINUTE);
  for (const { attempts } of school.students) expect(attempts).toMatchObject([{ result: FULL_MARKS, losses: [] }]);
  expect(school.host.sandboxes.size).toBe(0);
});

test('what stops by itself while it waits for its grading counts as it was at the deadline', async () => {
  const school = await School.open(() => ({ dueAt: inMs(MINUTE) }), 3);
  school.host.scriptMs = MINUTE;
  for (const student of school.students) {
    await student.begin();
    student.write(...ALL);
  }
  await advance(MINUTE + 10_000);
  school.students[2].sandbox!.paths.delete(WORK.state);
  await advance(3 * MINUTE);
  expect(school.students[2].attempts[0].result).toMatchObject(FULL_MARKS);
});

test('what the learner undoes before they submit does not count', async () => {
  const school = await School.open();
  const [student] = school.students;
  await student.begin();
  student.write(...ALL);
  await advance(5000);
  expect(student.seat.state.grading.recordedScore).toBe(2);
  student.sandbox!.paths.delete(WORK.state);
  student.write();
  await settle(student.submit());
  await advance(5000);
  expect(student.attempts[0].result.score).toBe(2);
});

test('a full disk at the deadline gives no extra time, and costs no marks', async () => {
  const school = await School.open(() => ({ dueAt: inMs(MINUTE) }));
  const [student] = school.students;
  await student.begin();
  school.disk.fullUntil = Date.now() + 20 * MINUTE;
  student.write(...ALL);
  await advance(MINUTE + 1000);
  expect(student.seat.workbench!.sealed).toBe(true);
  await advance(21 * MINUTE);
  expect(student.attempts[0].result).toMatchObject(FULL_MARKS);
});

test('work that was done in time is not late because the clock submitted it', async () => {
  const school = await School.open(() => ({ dueAt: inMs(30_000), lateUntil: inMs(MINUTE), latePenaltyPercent: 50 }));
  const [student] = school.students;
  await student.begin();
  student.write(...ALL);
  await advance(2 * MINUTE);
  const [{ result }] = student.attempts;
  expect([result.score, result.workedAt < school.klass.value.assignments[0].rules.dueAt]).toEqual([3, true]);
});

test('a server that stops grades the sandboxes that it removes', async () => {
  const school = await School.open(() => ({ dueAt: inMs(MINUTE) }));
  const [student] = school.students;
  await student.begin();
  student.write(...ALL);
  await school.restart('remove', 2 * MINUTE);
  await advance(5000);
  expect(student.attempts[0].result).toMatchObject(FULL_MARKS);
});

test.each([0, 5, 30, 60])(
  'a start and a deletion %i ms apart leave one of the two, and a usable seat',
  async (apartMs) => {
    const school = await School.open(() => ({}), 3);
    const [student] = school.students;
    school.disk.readMs.coursework = 20;
    const deleting = removeAssignment(school.klass, school.assignmentId, school.server);
    deleting.catch(() => undefined);
    await advance(apartMs);
    const outcomes = await settle(Promise.allSettled([deleting, student.start()]));
    await advance(5000);
    expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(student.attempts).toHaveLength(school.klass.value.assignments.length);
    student.visit(null);
    await student.ready();
    expect([school.server.supply.counts.lent, school.errors]).toEqual([1, []]);
  },
);

test.each([0, 1000, 1520, 1560, 1600, 1650])(
  'a class that is deleted %i ms into a start leaves nothing',
  async (ms) => {
    const school = await School.open();
    const [student] = school.students;
    await settle(student.start());
    await advance(ms);
    await settle(removeClass(school.klass, { ...school.server, regrades }));
    await advance(5000);
    expect([...school.disk.records.keys()].filter((key) => !key.startsWith('learners/'))).toEqual([]);
    student.visit(null);
    await student.ready();
    expect([school.server.supply.counts.lent, school.errors]).toEqual([1, []]);
  },
);

test.each(['9999-12-31T23:30:00-05:00', '0000-01-01T00:30:00+05:00', '0026-05-01T00:00:00Z', '3000-01-01T00:00:00Z'])(
  'the date %s is refused, and the class still opens',
  async (date) => {
    const school = await School.open(() => ({ dueAt: inMs(MINUTE) }));
    const before = school.klass.value;
    const extension = { dueAt: date, extraMinutes: 0, extraAttempts: 0 };
    for (const change of [
      ...['opensAt', 'dueAt', 'lateUntil'].map((field) => () => school.changeRules({ [field]: date })),
      () => extend(school.klass, school.students[0].id, school.assignmentId, extension, school.server),
    ])
      await expect(settle(change())).rejects.toThrow('Give a date in the years 1970 to 2999.');
    await school.restart('crash');
    expect(school.klass.value).toEqual(before);
  },
);
