import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFailed, onTestFinished, test } from 'vitest';
import { lessonText, tempFolder } from '../support/folders.ts';
import { servingPid } from '../support/serving-pid.ts';
import { containersOf, eventually, launch, ROOT } from '../support/slipway.ts';
import { firstAdmin, newAssignment } from '../support/teaching.ts';

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg"/>';

test('after a fault the server starts again by itself, and an attempt goes on with its sandbox and its lesson', async () => {
  const lessons = tempFolder({
    '01-unit/01-note/lesson.md': lessonText('Note', '![A picture](images/one.svg)'),
    '01-unit/01-note/images/one.svg': PICTURE,
    '01-unit/01-note/files/given.txt': 'given',
    '01-unit/01-note/checks.yaml': 'checks: [{ id: note, title: A note, kind: file, path: note.txt }]',
    '01-unit/02-other/lesson.md': lessonText('Other'),
  });
  const server = launch(['serve', '--port', '0', '--warm-sandboxes', '0', '--lessons', lessons], {
    env: { NODE_OPTIONS: `--import ${join(ROOT, 'test/fixtures/faulty.js')}` },
  });
  onTestFinished(async () => void (await server.stop()), 120_000);
  onTestFailed(() => console.error(server.output.stderr));
  const started = (times: number) =>
    eventually(() => [...server.output.stdout.matchAll(/Sandboxes are ready\. Open (\S+)/g)][times - 1][1], 240_000);
  const url = await started(1);
  const assignment = await newAssignment(await firstAdmin({ ...server, url }), 'note');
  const { learner } = assignment;
  const attempt = await assignment.start();
  const { id } = await learner.state();
  await (await learner.terminal()).run('echo mine >note.txt');
  rmSync(join(lessons, '01-unit/01-note'), { recursive: true });

  for (const [index, signal] of ['SIGUSR2', 'SIGKILL'].entries()) {
    process.kill(servingPid(server.pid), signal);
    expect(await started(index + 2)).toBe(url);
    await learner.until({ phase: 'ready', id, grading: { complete: true } });
  }
  expect(server.output.stderr).toMatch(
    /Error: Slipway met a fault.*a fault for a test.*again, after a fault of its own.*again, after .*SIGKILL/s,
  );
  const { lesson, losses } = await learner.ok('GET', attempt);
  expect([losses, await (await learner.fetch('GET', /src="(.*?)"/.exec(lesson.html)![1])).text()]).toEqual([
    0,
    PICTURE,
  ]);

  // A file in the place of a folder fails every save, as a full disk would.
  const workspaces = join(server.dataDir, 'workspaces');
  rmSync(workspaces, { recursive: true, force: true });
  writeFileSync(workspaces, '');
  await learner.ok('POST', `${attempt}/sandbox`, { replace: true });
  await learner.until({ phase: 'starting', savingWork: true });
  expect(server.output.stderr).toMatch(
    new RegExp(`Warning: \\[learner \\w+, sandbox ${id}, attempt \\w+\\] A sandbox is kept`),
  );
  rmSync(workspaces);
  await learner.until({ phase: 'ready', id: expect.not.stringMatching(id) });
  expect(await (await learner.terminal()).run('cat note.txt given.txt; echo')).toBe('mine\ngiven');

  await learner.ok('POST', `${attempt}/submit`);
  await expect.poll(assignment.standing).toMatchObject({ points: 10, title: 'Note' });
  expect((await server.stop()).code).toBe(0);
  expect(await containersOf(server.dataDir)).toEqual([]);
}, 400_000);
