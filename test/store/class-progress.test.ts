import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { classProgress } from '../../apps/server/src/teaching/class-progress/class-progress.ts';
import { readJson, RELEASES } from '../compatibility/release.ts';
import { classWithWork, inHours } from '../support/class-work.ts';
import { lessonText, tempFolder } from '../support/folders.ts';
import { eachStore, startInProcess } from '../support/in-process.ts';
import { usePostgres } from '../support/postgres.ts';

const postgres = usePostgres();
const CHECKS = `checks:
  - { id: made, title: 'It is made', kind: container, name: web }
  - { id: runs, title: '=\`web\` runs', kind: container, name: web, state: running }
`;
const lessons = tempFolder({
  '1-unit/1-alpha/lesson.md': lessonText('Alpha'),
  '1-unit/1-alpha/checks.yaml': CHECKS,
  '1-unit/2-beta/lesson.md': lessonText('Beta'),
  '1-unit/2-beta/checks.yaml': CHECKS,
});

async function school(flags: object = { dataDir: tempFolder() }) {
  const server = await startInProcess({ ...flags, lessons });
  const klass = await classWithWork(server);
  const { teacher, base } = klass;

  async function progress(query = '') {
    const { status, body } = await teacher('GET', `${base}/progress?${query}`);
    expect(status).toBe(200);
    const name = (learner: number) => body.learners[learner].name;
    return {
      ...body,
      notStarted: Object.fromEntries(body.notStarted.map(({ learner, reason }) => [name(learner), reason])),
      behind: Object.fromEntries(
        body.behind.map(({ learner, reasons }) => [name(learner), reasons.map(({ text }) => text).join(' ')]),
      ),
    };
  }
  async function csv(query: string) {
    const { body } = await server.platform.app.inject({
      url: `${base}/progress.csv?${query}`,
      headers: { cookie: teacher.cookie },
    });
    return body.slice(1).trimEnd().split('\r\n');
  }
  const override = (studentId: string, assignmentId: string, lessonId: string, points: number | null) =>
    teacher('POST', `${base}/students/${studentId}/overrides`, { assignmentId, lessonId, points, comment: 'Seen' });
  const named = (...names: string[]) => klass.enrol(...names.map((name) => ({ name })));
  return { ...server, ...klass, progress, csv, override, named };
}

test('who has not started, for the class, an assignment and an exercise', async () => {
  const { enrol, named, assign, attempt, override, progress, teacher, base } = await school();
  const [working, excused] = await named('Working', 'Excused', 'Idle');
  await enrol({ name: 'Invited', code: 'AAAA' }, { name: 'Listed', lmsUserId: '7' });
  const hidden = await enrol(
    { name: 'Removed', removed: true },
    { name: 'Unlisted', unlisted: true },
    { name: 'Rehearsing', unlisted: true, rehearsal: true },
  );
  const later = await assign('Later', ['alpha'], { opensAt: inHours(5), dueAt: inHours(6) });
  expect(await progress()).toMatchObject({ behind: {}, parts: [{ notStarted: 0, notJoined: 0 }] });
  const absent = { Invited: 'link-unused', Listed: 'not-from-lms' };
  expect((await progress()).notStarted).toEqual(absent);
  expect((await progress()).behind).toEqual({});

  const now = await assign('Now', ['alpha', 'beta']);
  await attempt(working, now, 'alpha', { open: true });
  await override(excused, now, 'beta', 10);
  for (const id of hidden) await attempt(id, now, 'alpha', { failsAt: 0, mistake: 'crashed' });

  const whole = await progress();
  expect(whole).toMatchObject({ checks: [], mistakes: [], time: { count: 0, medianMinutes: null, ranges: [] } });
  expect(whole.notStarted).toEqual({ ...absent, Idle: 'no-attempt', Excused: 'no-attempt' });
  expect(whole.parts[1]).toMatchObject({ title: 'Now', graded: 0, started: 2, notStarted: 1, notJoined: 2 });
  const beta = await progress(`assignmentId=${now}&lessonId=beta`);
  expect(beta.notStarted).toEqual({ ...absent, Idle: 'no-attempt', Working: 'no-attempt' });
  expect(beta.parts).toMatchObject([{ title: 'Beta', graded: 1, started: 0, notStarted: 2, notJoined: 2 }]);
  expect((await progress(`assignmentId=${later}`)).notStarted).toEqual({});

  const refusals = ['assignmentId=none', `assignmentId=${later}&lessonId=beta`, 'lessonId=alpha'];
  const answers = await Promise.all(refusals.map((query) => teacher('GET', `${base}/progress?${query}`)));
  expect(answers.map(({ status }) => status)).toEqual([404, 404, 400]);
});

test('who is falling behind, and why', async () => {
  const { named, assign, attempt, override, progress, teacher, base } = await school();
  const first = await assign('First', ['alpha'], { dueAt: inHours(-200) });
  const second = await assign('Second', ['alpha', 'beta'], {
    dueAt: inHours(-2),
    lateUntil: inHours(50),
    latePenaltyPercent: 80,
  });
  const soon = await assign('Soon', ['beta'], { dueAt: inHours(23) });
  await assign('Distant', ['beta'], { dueAt: inHours(25) });
  const names = [
    'Good',
    'Half',
    'Low',
    'Late',
    'Missed',
    'Extended',
    'Overridden',
    'Retrying',
    'Unchecked',
    'Last minute',
  ];
  const ids = await named(...names, 'Absent');
  const [good, half, low, late, missed, extended, overridden, retrying, unchecked, lastMinute] = ids;
  for (const id of ids.slice(0, 9)) await attempt(id, soon, 'beta', { open: true });
  for (const id of [good, half, missed, extended, lastMinute, late]) await attempt(id, first, 'alpha');
  for (const id of [good, lastMinute]) await attempt(id, second, 'alpha');
  for (const id of [half, low, overridden, retrying, unchecked]) await attempt(id, second, 'alpha', { failsAt: 1 });
  await attempt(late, second, 'alpha', { workedAt: inHours(-1) });
  await teacher('PUT', `${base}/students/${extended}/extensions/${second}`, { dueAt: inHours(48) });
  await override(overridden, first, 'alpha', 10);
  await attempt(retrying, second, 'beta', { open: true });
  await attempt(unchecked, second, 'beta', { failsAt: 0, status: 'error' });

  const pastDue = 'Has not started “Second”, which is past its due time. Late work is still accepted.';
  const dueSoon = 'Has not started “Soon”, which is due within 24 hours.';
  expect((await progress()).behind).toEqual({
    Absent: `Has 0 of the 30 points that were due. ${pastDue} ${dueSoon}`,
    Missed: `Has 10 of the 30 points that were due. ${pastDue}`,
    Low: 'Has 5 of the 30 points that were due.',
    Late: 'Has 12 of the 30 points that were due.',
    'Last minute': dueSoon,
  });
  expect(Object.keys((await progress(`assignmentId=${second}`)).behind)).toEqual([
    'Absent',
    'Missed',
    'Late',
    'Half',
    'Low',
    'Overridden',
  ]);
  expect((await progress(`assignmentId=${second}&lessonId=alpha`)).behind).toEqual({
    Absent: pastDue.replace('Second', 'Alpha'),
    Missed: pastDue.replace('Second', 'Alpha'),
    Late: 'Has 2 of the 10 points that were due.',
  });
  await override(overridden, first, 'alpha', null);
  expect((await progress()).behind).toHaveProperty('Overridden');
});

test('checks, mistakes and times count learners, and each CSV file has the same numbers', async () => {
  const { enrol, named, assign, attempt, progress, csv } = await school();
  const id = await assign('Week 1', ['alpha', 'beta'], { dueAt: inHours(-1) });
  const [fixed, stuck, early, unlucky] = await named('A', 'B', 'C', 'D');
  await enrol({ name: '=HYPERLINK("x")', email: '', code: 'AAAA' });
  await attempt(fixed, id, 'alpha', { failsAt: 1, mistake: 'ports-swapped', minutes: 3 });
  await attempt(fixed, id, 'alpha', { onTheWay: ['ports-swapped'], minutes: 1 });
  await attempt(fixed, id, 'beta', { onTheWay: ['ports-swapped', 'exit-code-of-signal'], minutes: 2 });
  await attempt(stuck, id, 'alpha', { failsAt: 1, mistake: 'ports-swapped', onTheWay: ['ports-swapped'], minutes: 5 });
  await attempt(stuck, id, 'alpha', { open: true, minutes: 50 });
  await attempt(early, id, 'alpha', { failsAt: 0, minutes: 2 });
  await attempt(unlucky, id, 'alpha', { failsAt: 1, status: 'error', minutes: 30 });

  expect(await progress()).toMatchObject({
    checks: [
      { title: '=`web` runs', failed: [2], notReached: 1, graded: 4 },
      { title: 'It is made', failed: [3], notReached: 0, graded: 4 },
    ],
    mistakes: [
      { phrase: 'swapped the ports', inGradedWork: [2], onTheWay: [1], exerciseTitles: ['Alpha', 'Beta'] },
      { phrase: 'left the exit code at 143', inGradedWork: [], onTheWay: [1] },
    ],
    time: { count: 1, medianMinutes: 6 },
  });
  const alpha = `assignmentId=${id}&lessonId=alpha`;
  expect((await progress(alpha)).time).toMatchObject({ count: 4, medianMinutes: 4.5 });

  expect(await csv(`${alpha}&table=time&delimiter=semicolon`)).toEqual([
    '"Minutes";"Count";"Median minutes"',
    ...[0, 1, 2, 3, 4, 5, 6].map((from) => `"${from} to ${from + 1}";${Number([2, 4, 5].includes(from))};`),
    '"7 or more";1;',
    '"All";4;4,5',
  ]);
  expect((await csv(`assignmentId=${id}`)).slice(1)).toEqual(['"Alpha",4,0,0,1,4.5,', '"Beta",1,0,3,1,2,']);
  expect((await csv('table=checks'))[1]).toBe(`"'=web runs","Alpha","Week 1",1,1,4`);
  expect((await csv('table=mistakes'))[1]).toBe('"swapped the ports","Alpha / Beta",2,1,1');
  expect((await csv('table=not-started'))[1]).toMatch(/^"'=HYPERLINK\(""x""\)",("")?,"Has not used their link"$/);
  expect((await csv('table=behind'))[2]).toMatch(/^"C",".*","Has 0 of the 20 points that were due.",1,0,0$/);
});

describe.each(eachStore(postgres))('in %s', (_name, newStore) => {
  test('the evidence of an older attempt is read once, even across a restart, and a night is not work', async () => {
    const flags = await newStore();
    const { platform, named, assign, attempt, progress, classId, base, teacher, close } = await school(flags);
    const id = await assign('Old', ['alpha']);
    const [student] = await named('A');
    const recording = '{"version":2}\n[5,"o","$ "]\n[65,"o","ls"]\n[50000,"o","x"]\n[50060,"o","y"]\n[50061,"o';
    await attempt(student, id, 'alpha', { older: true, failsAt: 1, mistake: 'crashed', recording });
    const hurried = await classProgress(platform.classes.find(classId).value, {}, platform, 0);
    expect(hurried).toMatchObject({ pendingAttempts: 1, checks: [], parts: [{ graded: 1 }] });

    const summarised = {
      pendingAttempts: 0,
      checks: [{ failed: [0] }],
      mistakes: [{ id: 'crashed' }],
      time: { medianMinutes: 6, estimated: 1 },
    };
    expect(await progress()).toMatchObject(summarised);
    await close();
    const next = await startInProcess({ ...flags, lessons });
    const { evidence, recordings } = next.platform.records;
    const reads = [vi.spyOn(evidence, 'get'), vi.spyOn(recordings, 'read')];
    expect((await next.browser(teacher.cookie)('GET', `${base}/progress`)).body).toMatchObject(summarised);
    for (const read of reads) expect(read).not.toHaveBeenCalled();
  });
});

test('damaged records are named, the rest is shown, and a repaired one comes back', async () => {
  const { settings, named, assign, attempt, progress, csv } = await school();
  const id = await assign('Week 1', ['alpha']);
  const [damaged, noEvidence, whole] = await named('Damaged', 'No evidence', 'Whole');
  await attempt(whole, id, 'alpha', { failsAt: 0 });
  const evidence = join(
    settings.dataDir,
    'evidence',
    `${await attempt(noEvidence, id, 'alpha', { older: true, failsAt: 0 })}.json`,
  );
  const intact = JSON.stringify(readJson(evidence));
  for (const file of [evidence, join(settings.dataDir, 'coursework', `${damaged}.json`)]) writeFileSync(file, '{');

  const shown = await progress();
  expect(shown).toMatchObject({
    unreadable: [{ name: 'Damaged', problem: expect.stringContaining('not valid JSON') }],
    unreadableAttempts: 1,
    parts: [{ graded: 2, notStarted: 0 }],
    checks: [{ failed: [1], graded: 1 }],
  });
  expect((await csv('table=not-started'))[1]).toBe('"Damaged",,"Their work cannot be read"');
  writeFileSync(evidence, intact);
  expect(await progress()).toMatchObject({ unreadableAttempts: 0, checks: [{ failed: [0, 1], graded: 2 }] });
});

test.each(RELEASES)('the attempts that the release of $name stored are shown', async ({ folder }) => {
  const dataDir = tempFolder();
  cpSync(join(folder, 'data'), dataDir, { recursive: true });
  const { platform } = await startInProcess({ dataDir, lessons: join(folder, 'lessons') });
  const [{ value: klass }] = platform.classes.all;
  const { parts, checks, time, unreadable, unreadableAttempts } = await classProgress(klass, {}, platform);
  expect({ unreadable, unreadableAttempts }).toEqual({ unreadable: [], unreadableAttempts: 0 });
  expect(parts[0].graded).toBe(2);
  expect(time).toMatchObject({ count: 1, estimated: 1 });
  // The check failed only in the first of one learner's two attempts, and the second counts.
  expect(checks).toEqual([]);
  const work = await Promise.all(klass.students.map(({ id }) => platform.records.coursework.get(id)));
  expect(work.flatMap(({ attempts }) => attempts.flatMap(({ findings }) => findings?.checks ?? []))).toEqual([
    { id: 'job', title: '`job` has run', status: 'failed' },
  ]);
});

test('nobody falls behind in an archived class because of work that they could not do', async () => {
  const { named, assign, progress, platform, classId } = await school();
  await named('Idle');
  await assign('Missed', ['alpha'], { dueAt: inHours(-100) });
  await assign('Cut short', ['alpha'], { dueAt: inHours(-40) });
  await assign('Never opened', ['beta'], { opensAt: inHours(-20), dueAt: inHours(-10) });
  await platform.classes.find(classId).update((klass) => (klass.archivedAt = inHours(-50)));
  const { behind, parts } = await progress();
  expect(behind).toEqual({ Idle: 'Has not started “Missed”, which is past its due time.' });
  expect(parts.map(({ notStarted }) => notStarted)).toEqual([1, 1, 0]);
});
