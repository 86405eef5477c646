import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { LIMITS, testContainment } from '../support/containment.ts';
import { tempFile, tempFolder } from '../support/folders.ts';
import { Learner } from '../support/learner.ts';
import { eventually, ROOT, serve, slipway, startServer } from '../support/slipway.ts';

const where = { url: '', bystander: '' };
beforeAll(async () => {
  const server = await startServer([...LIMITS, '--warm-sandboxes', '2']);
  const bystander = spawn(process.execPath, [
    join(ROOT, 'test/fixtures/bystander.js'),
    tempFolder(),
    String(server.pid),
  ]);
  const [port] = await once(bystander.stdout, 'data');
  Object.assign(where, { url: server.url, bystander: `http://127.0.0.1:${String(port).trim()}` });
  return async () => {
    bystander.kill();
    await server.stop();
  };
});

testContainment(() => where);

test('with no loop device, a learner is warned near the cap, and their sandbox ends beyond it', async () => {
  const server = await serve([...LIMITS, '--disk-cap', 'watch']);
  const learner = await Learner.join(server.url);
  await learner.open(null);
  const terminal = await learner.terminal();
  expect(await terminal.run('docker run --rm busybox echo works; grep -c /dev/loop /proc/mounts')).toBe('works\n0');
  await terminal.run('fallocate -l 280M ~/one');
  await eventually(async () => expect((await learner.state()).troubles).toMatchObject([{ id: 'disk' }]));
  terminal.type('fallocate -l 50M ~/two\r');
  await learner.until({ phase: 'ended', message: expect.stringContaining('disk') });
  await learner.open(null);
});

test('sandboxes can be given a runtime, and one that the engine lacks is named', async () => {
  const run = (runtime: string) =>
    slipway(['sandbox', 'run', '--script', tempFile('echo ran'), '--sandbox-runtime', runtime]);
  expect(await run('runc')).toMatchObject({ code: 0, stdout: 'ran\n' });
  expect(await run('absent')).toMatchObject({ code: 2, stderr: expect.stringMatching(/no runtime `absent`.*runc/) });
});
