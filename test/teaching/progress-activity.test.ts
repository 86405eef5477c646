import { afterAll, beforeAll, expect, test } from 'vitest';
import { usePostgres } from '../support/postgres.ts';
import { startPeer, via } from '../support/servers.ts';
import { firstAdmin, newAssignment } from '../support/teaching.ts';

const postgres = usePostgres();
let [one, two, admin] = [];

beforeAll(async () => {
  const database = await postgres.database();
  [one, two] = await Promise.all([1, 2].map(() => startPeer(database)));
  admin = await firstAdmin(one);
});
afterAll(() => Promise.all([one.stop(), two.stop()]));

test.each([true, false])(
  'with hints %s, another server shows the time, and a mistake that was fixed',
  async (hints) => {
    const assignment = await newAssignment(admin, 'publish-a-port', { hints, attempts: 2 });
    const { learner, base } = assignment;
    const progress = () => via(two, admin).ok('GET', `${base}/progress`);
    const attempt = await assignment.start();
    const terminal = await learner.terminal();
    const check = async () => learner.ok('POST', `/api/sandboxes/${(await learner.state()).id}/check`);
    // A failure is a mistake once two gradings have seen it, with a moment between them.
    async function tryOut(command: string) {
      await terminal.run(command);
      await check();
      await terminal.run('sleep 3');
      return JSON.stringify(await check());
    }
    expect((await tryOut('docker run -d --name web -p 80:8080 nginx')).includes('ports-swapped')).toBe(hints);
    await tryOut('docker rm -f web && docker run -d --name web nginx');
    await learner.ok('POST', `${attempt}/submit`);

    await expect.poll(progress).toMatchObject({ parts: [{ graded: 1 }] });
    const { checks, mistakes, time } = await progress();
    expect(checks).toMatchObject([{ title: '`web` publishes port 8080', failed: [0], graded: 1 }]);
    expect(mistakes).toContainEqual(
      expect.objectContaining({ phrase: 'swapped the ports', inGradedWork: [], onTheWay: [0] }),
    );
    expect(mistakes).toContainEqual(expect.objectContaining({ id: 'not-published', inGradedWork: [0] }));
    expect(time).toMatchObject({ count: 1, estimated: 0 });
    expect(JSON.stringify(await learner.ok('GET', '/api/my-data')).includes('ports-swapped')).toBe(hints);
  },
);
