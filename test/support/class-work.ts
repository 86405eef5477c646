import { newRecordId } from '../../apps/server/src/data/cached-records.ts';
import { newAttempt } from '../../apps/server/src/data/records/coursework.ts';
import { newLearnerId } from '../../apps/server/src/data/records/learners.ts';
import { findingsOf } from '../../apps/server/src/teaching/attempts/findings.ts';
import { newAttemptId } from '../../apps/server/src/teaching/classes/records.ts';
import type { startInProcess } from './in-process.ts';
import { PASSWORD } from './teaching.ts';

export const inHours = (hours: number) => new Date(Date.now() + hours * 3600_000).toISOString();

export interface StoredAttempt {
  /** The position of the check that fails. Those after it are not reached. Without it, all pass. */
  failsAt?: number;
  status?: 'failed' | 'error';
  /** What the failed check recognised. */
  mistake?: string;
  onTheWay?: string[];
  minutes?: number;
  workedAt?: string;
  open?: boolean;
  /** As an earlier release stored it: with evidence, and with no summaries. */
  older?: boolean;
  recording?: string;
}

/** An instructor's class on a server with no engine. Its work is written to the store, as grading would write it. */
export async function classWithWork({ platform, browser }: Awaited<ReturnType<typeof startInProcess>>) {
  const { classes, records, course, invitations } = platform;
  const teacher = browser();
  await teacher('POST', '/api/session');
  await teacher('POST', '/api/account', { name: 'Teacher', password: PASSWORD });
  await teacher('POST', '/api/invitation', { token: await invitations.issue('instructor') });
  const { id: classId } = (await teacher('POST', '/api/teach/classes', { title: 'Containers, autumn term' })).body;
  const base = `/api/teach/classes/${classId}`;

  /** Gives their ids. Each has joined, unless they have a `code` or an `lmsUserId`. */
  async function enrol(...people: ({ name: string } & Record<string, unknown>)[]) {
    const students = people.map((person) => {
      const id = newRecordId();
      const learnerId = person.code || person.lmsUserId ? undefined : newLearnerId();
      return { id, email: `${id.slice(0, 6)}@example.test`, learnerId, ...person };
    });
    await classes.find(classId).update((klass) => klass.students.push(...students));
    return students.map(({ id }) => id);
  }

  /** Each exercise is worth 10 points. */
  async function assign(title: string, lessonIds: string[], rules = {}): Promise<string> {
    const exercises = lessonIds.map((lessonId) => ({ lessonId, points: 10 }));
    const { status, body } = await teacher('POST', `${base}/assignments`, { title, exercises, ...rules });
    if (status !== 200) throw new Error(body.error);
    return body.id;
  }

  async function build(studentId: string, assignmentId: string, lessonId: string, given: StoredAttempt = {}) {
    const { failsAt = Infinity, status = 'failed', mistake, onTheWay = [], minutes = 10, open, older } = given;
    const { workedAt = inHours(-2000), recording } = given;
    const checks = course.get(lessonId).checks.map(({ id, title }, index) => ({
      id,
      title,
      passed: index < failsAt,
      status: index < failsAt ? 'passed' : index === failsAt ? status : 'waiting',
      message: '',
      mistake: index === failsAt && mistake ? { id: mistake, advice: '' } : undefined,
    }));
    const [score, maxScore] = [Math.min(failsAt, checks.length), checks.length];
    const verdict = { passed: score === maxScore, score, maxScore, checks };
    const id = newAttemptId(studentId);
    if (older) {
      const submitted = { verdict, at: workedAt, source: 'sandbox', cutOff: false, values: {} };
      await records.evidence.update(id, (evidence) => (evidence.submitted = submitted));
    }
    if (recording !== undefined) await records.recordings.append(id, 1, recording);
    return newAttempt({
      ...{ id, assignmentId, lessonId, number: 1, seed: id, createdAt: workedAt },
      ...(!older && { activity: { seconds: Math.round(minutes * 60), mistakes: onTheWay } }),
      ...(!open && {
        submission: { at: workedAt, by: 'learner' },
        result: { score, maxScore, workedAt, unchecked: status === 'error' },
        findings: older ? undefined : findingsOf(verdict),
      }),
    });
  }

  const store = (studentId: string, attempts) =>
    records.coursework.update(studentId, (work) => work.attempts.push(...attempts));

  /** Gives the attempt's id. */
  async function attempt(...args: Parameters<typeof build>) {
    const built = await build(...args);
    await store(args[0], [built]);
    return built.id;
  }

  return { teacher, classId, base, enrol, assign, attempt, build, store, course };
}

const MISTAKES = [
  ...['ports-swapped', 'option-after-image', 'not-published', 'misspelt-name', 'main-process-ended', 'stale-build'],
  ...['shell-form-entrypoint', 'default-bridge', 'anonymous-volume', 'localhost-is-the-container', 'port-taken'],
];
const TOPICS = [
  'First containers',
  'Ports and logs',
  'Writing a Dockerfile',
  'Smaller images',
  'Volumes',
  'Networks',
  'Compose',
  'Health checks and restarts',
  'Security',
  'Debugging',
];

/** Generated work of a class in its eighth week: ten assignments of three exercises, of which seven are past due. */
export async function fillTerm(school: Awaited<ReturnType<typeof classWithWork>>, size: number) {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  // Early entries are drawn more often, as some mistakes are commoner than others.
  const skewed = (length: number) => Math.floor(random() ** 2 * length);
  const lessons = school.course.lessons.filter(({ checks, exam }) => checks.length > 1 && !exam);
  const weeks = [];
  for (const [week, topic] of TOPICS.entries()) {
    const due = (week - 7) * 168 + 20;
    const exercises = lessons.slice(week * 3, week * 3 + 3);
    const rules = { opensAt: inHours(due - 240), dueAt: inHours(due) };
    const id = await school.assign(
      `Week ${week + 1}: ${topic}`,
      exercises.map((lesson) => lesson.id),
      rules,
    );
    weeks.push({ id, exercises, share: due < 0 ? 1 : due < 24 ? 0.8 : due < 240 ? 0.15 : 0 });
  }
  const people = Array.from({ length: size }, (_, index) => ({
    name: `Test Learner ${index + 1}`,
    ...(index % 15 === 4 && { code: `CODE-${index}` }),
  }));
  for (const [index, studentId] of (await school.enrol(...people)).entries()) {
    if (people[index].code || index % 30 === 11) continue;
    const skill = 1 - random() ** 3;
    const attempts = [];
    for (const { id, exercises, share } of weeks) {
      if (random() > share * (0.6 + 0.45 * skill)) continue;
      for (const { id: lessonId, checks } of exercises) {
        const fails = random() > 0.85 * skill;
        const given = {
          failsAt: fails ? skewed(checks.length) : undefined,
          mistake: random() < 0.4 ? MISTAKES[skewed(MISTAKES.length)] : undefined,
          onTheWay: random() < 0.15 ? [MISTAKES[skewed(MISTAKES.length)]] : [],
          minutes: (4 + 14 * random()) * (2 - skill) * (random() < 0.02 ? 5 : 1),
          open: share < 1 && random() < 0.2,
        };
        attempts.push(await school.build(studentId, id, lessonId, given));
      }
    }
    await school.store(studentId, attempts);
  }
}
