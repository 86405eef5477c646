import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { tempFolder } from '../support/folders.ts';
import { Learner } from '../support/learner.ts';
import { serve } from '../support/slipway.ts';

// It is in this project because mounting a small disk takes root.
test('when the data disk fills, nothing is called saved that is not, newcomers wait, and it all recovers', async () => {
  const dataDir = tempFolder();
  execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=4m', 'tmpfs', dataDir]);
  onTestFinished(() => void execFileSync('umount', ['--lazy', dataDir]));
  const server = await serve(['--min-free-disk-mb', '1'], { dataDir });
  const [learner, newcomer] = [await Learner.join(server.url), await Learner.join(server.url)];
  const { id } = await learner.open('publish-a-port');
  await learner.ok('POST', '/api/lessons/publish-a-port/hints/1');
  const terminal = await learner.terminal();

  // So that no write is under way, which would free the old file's page once the disk had been filled.
  await learner.until({ grading: { recordedScore: 0 } });
  expect(() => writeFileSync(join(dataDir, 'filler'), Buffer.alloc(5 * 1024 * 1024))).toThrow('ENOSPC');
  await terminal.run('docker run -d --name web -p 8080:80 nginx');
  await learner.until({
    grading: { verdict: { passed: true }, complete: false, problem: expect.stringContaining("disk's space") },
  });
  expect(await learner.refusal('POST', '/api/lessons/publish-a-port/hints/2')).toMatch(/^503 Cannot save/);
  expect((await learner.ok('GET', '/api/lessons/publish-a-port/study')).help.hintsHtml).toHaveLength(1);
  await expect.poll(() => server.output.stderr).toContain('Free disk is below');
  await newcomer.ok('POST', '/api/sandbox', { lessonId: null });
  await newcomer.until({ phase: 'queued', waitingFor: 'disk' });

  rmSync(join(dataDir, 'filler'));
  await learner.until({ id, grading: { complete: true } });
  expect((await learner.ok('GET', '/api/progress')).lessons['publish-a-port'].completedAt).toBeDefined();
  await newcomer.until({ phase: 'ready' });
});
