import { expect, test } from 'vitest';
import { withoutSecrets } from './log.ts';

test('a message loses passwords in addresses, and the secrets among the settings', () => {
  const message = 'http://me:p@ss@proxy.test:3128/a@b refused s3cret, and then t0ken';
  expect(withoutSecrets(message, { oidcClientSecret: 's3cret', metricsToken: 't0ken' })).toBe(
    'http://…@proxy.test:3128/a@b refused …, and then …',
  );
});
