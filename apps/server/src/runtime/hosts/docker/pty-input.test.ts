import { createHash, randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawn } from 'node-pty';
import { expect, onTestFinished, test, vi } from 'vitest';
import { tempFolder } from '../../../../../../test/support/folders.ts';
import { PtyInput } from './pty-input.ts';

test('a paste that is too long loses its end, and nothing from its middle', async () => {
  // It reads nothing until the whole paste has been offered, or it might keep up.
  const wait = 'until [ -e go ]; do sleep 0.05; done';
  const cwd = tempFolder();
  const pty = spawn('sh', ['-c', `stty raw -echo; echo ready; ${wait}; head -c 1000000 | sha256sum; cat >/dev/null`], {
    cwd,
  });
  const input = new PtyInput(pty);
  onTestFinished(() => {
    input.close();
    pty.kill();
  });
  let printed = '';
  pty.onData((text) => (printed += text));
  await vi.waitFor(() => expect(printed).toContain('ready'), 20_000);

  const pieces = Array.from({ length: 40 }, () => randomBytes(50_000));
  const answers = pieces.map((piece) => input.write(piece));
  const taken = answers.indexOf('dropped');
  expect(taken).toBeGreaterThanOrEqual(20);
  // There is room for this, but it would follow a hole.
  expect(input.write(Buffer.from('x'))).toBe('dropped');
  writeFileSync(join(cwd, 'go'), '');

  const digest = createHash('sha256').update(Buffer.concat(pieces.slice(0, 20)));
  const expected = digest.digest('hex');
  await vi.waitFor(() => expect(printed).toContain(expected), 20_000);
  await vi.waitFor(() => expect(input.write(Buffer.from('x'))).toBeUndefined(), 20_000);
}, 60_000);
