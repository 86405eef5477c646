import { expect, onTestFinished } from 'vitest';
import { loadSettings } from '../../apps/server/src/common/settings/load.ts';
import { newAttempt } from '../../apps/server/src/data/records/coursework.ts';
import { listen } from '../../apps/server/src/http/listen.ts';
import { createPlatform } from '../../apps/server/src/platform.ts';
import { tempFolder } from './folders.ts';
import { Learner } from './learner.ts';
import type { Product } from './lms-gradebook.ts';
import { launcher } from './lms-launcher.ts';
import { Lms } from './lms.ts';
import { recordingLog } from './log.ts';
import { FIXTURE_LESSONS } from './slipway.ts';
import { withAccount } from './teaching.ts';

export const LESSON = 'kinds';

export const soon = <T>(read: () => T | Promise<T>) => expect.poll(read, { timeout: 20_000, interval: 20 });

/**
 * A Slipway in this process, with no engine, and an LMS that it knows. Both end with the test. `files` gives what is in
 * the data folder at the start.
 */
export async function lmsCourse(product: Product, files?: (lms: Lms) => Record<string, string>) {
  const lms = await new Lms('', product).start();
  const settings = await loadSettings({ dataDir: tempFolder(files?.(lms)), lessons: FIXTURE_LESSONS });
  const { log } = recordingLog();
  let platform = await createPlatform(settings, log);
  onTestFinished(async () => {
    await platform.close();
    lms.stop();
  });
  // Making a signing key is slow, so the tool borrows the platform's.
  const privateKey = String(lms.key.privateKey.export({ type: 'pkcs8', format: 'pem' }));
  await platform.site.update(({ ltiKeys }) =>
    ltiKeys.push({ id: 'tool', privateKey, createdAt: new Date().toISOString() }),
  );
  lms.toolUrl = await listen(platform.app, { host: '127.0.0.1', port: 0 });
  const admin = await withAccount(lms.toolUrl);
  await admin.ok('POST', '/api/invitation', { token: await platform.invitations.issue('admin') });
  await admin.ok('POST', '/api/admin/lti/platforms', lms.registration);

  const launches = launcher(() => lms);
  const base = (classIndex = 0) => `/api/teach/classes/${platform.classes.all[classIndex].value.id}`;
  const page = () => admin.ok('GET', base());
  const rows = async () => (await admin.ok('GET', `${base()}/gradebook`)).rows;
  const idOf = (user: string) => platform.classes.all[0].value.students.find(({ lmsUserId }) => lmsUserId === user)!.id;

  async function cell(user: string, assignmentId: string) {
    const index = (await page()).assignments.findIndex(({ id }) => id === assignmentId);
    return (await rows()).find(({ studentId }) => studentId === idOf(user)).cells[index];
  }

  return {
    ...launches,
    lms,
    admin,
    base,
    page,
    rows,
    idOf,
    cell,
    platform: () => platform,
    /** A new assignment, worth 20 points. */
    assign: (fields = {}) => launches.link({ choice: `lesson:${LESSON}`, points: 20, ...fields }),
    sent: (user: string, assignmentId: string) => soon(() => cell(user, assignmentId)).toMatchObject({ unsent: null }),
    override: (user: string, assignmentId: string, points: number | null, lessonId = LESSON) =>
      admin.ok('POST', `${base()}/students/${idOf(user)}/overrides`, {
        assignmentId,
        lessonId,
        points,
        comment: 'Seen',
      }),

    async change(assignmentId: string, changes: object) {
      const { rules } = (await page()).assignments.find(({ id }) => id === assignmentId);
      await admin.ok('PUT', `${base()}/assignments/${assignmentId}`, { ...rules, ...changes });
    },

    /** Stores a graded attempt, as the grader does. `score` is out of 20. */
    async grade(user: string, assignmentId: string, score: number, workedAt = new Date().toISOString()) {
      const assignment = platform.classes.all[0].value.assignments.find(({ id }) => id === assignmentId)!;
      await platform.records.rescore(idOf(user), assignment, ({ attempts }) => {
        const number = attempts.length + 1;
        const names = { id: idOf(user) + String(number).padStart(16, '0'), assignmentId, lessonId: LESSON, number };
        const submission = { at: workedAt, by: 'learner' };
        attempts.push(
          newAttempt({
            ...names,
            seed: '',
            createdAt: workedAt,
            submission,
            result: { score, maxScore: 20, workedAt },
          }),
        );
      });
    },

    async restart() {
      await platform.close();
      platform = await createPlatform(settings, log);
      admin.url = lms.toolUrl = await listen(platform.app, { host: '127.0.0.1', port: 0 });
    },

    guest: () => Learner.join(lms.toolUrl),
  };
}
