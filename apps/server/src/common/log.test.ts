import { expect, test, vi } from 'vitest';
import { asText, openLog, withoutSecrets } from './log.ts';

test('a message loses passwords in addresses, and the secrets among the settings', () => {
  const message = 'http://me:p@ss@proxy.test:3128/a@b refused s3cret, and then t0ken';
  expect(withoutSecrets(message, { oidcClientSecret: 's3cret', metricsToken: 't0ken' })).toBe(
    'http://…@proxy.test:3128/a@b refused …, and then …',
  );
});

test('a line of text names its level and ids, and what it quotes cannot pass for another line', () => {
  const quoted = 'It said:\nError: forged\r\x1b[2J';
  expect(asText('warn', quoted, { learner: 'a1', sandbox: 'b2', attempt: undefined })).toBe(
    'Warning: [learner a1, sandbox b2] It said:\n  Error: forged  [2J',
  );
});

test('a line of JSON has its level and ids as fields', () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const log = openLog({ logFormat: 'json' });
  for (const level of ['info', 'warn', 'error']) log[level]('It happened.', { learner: 'a1', sandbox: 'b2' });
  const lines = write.mock.calls.map(([line]) => JSON.parse(line));
  write.mockRestore();
  expect(lines).toMatchObject(
    ['info', 'warn', 'error'].map((level) => ({ level, msg: 'It happened.', learner: 'a1', sandbox: 'b2' })),
  );
});
