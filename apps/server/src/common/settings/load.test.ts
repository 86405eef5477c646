import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFile } from '../../../../../test/support/folders.ts';
import { loadSettings } from './load.ts';

test('a flag wins over a variable, which wins over the file', async () => {
  const config = tempFile('port: 1\nidleMinutes: 1\nmaxSandboxes: 1\ndataDir: data\n', 'config.yaml');
  const settings = await loadSettings({ config, port: '3' }, { SLIPWAY_PORT: '2', SLIPWAY_IDLE_MINUTES: '2' });
  expect(settings).toMatchObject({
    port: 3,
    idleMinutes: 2,
    maxSandboxes: 1,
    host: '127.0.0.1',
    dataDir: join(dirname(config), 'data'),
  });
});

test.each([
  [{ port: 'eighty' }, {}, '--port cannot be "eighty": expected a whole number from 0 to 65535.'],
  [{ port: '' }, {}, '--port cannot be ""'],
  [{}, { SLIPWAY_MAX_SANDBOXES: '0' }, 'SLIPWAY_MAX_SANDBOXES cannot be "0"'],
  [{}, { SLIPWAY_OIDC_EMAIL_DOMAINS: 'a.test, @b.test' }, 'expected domains such as example.org'],
  [{ oidcEmailDomains: '*.a.test' }, {}, 'expected domains such as example.org'],
  [{ oidcGroups: 'a,,b' }, {}, '--oidc-groups cannot be "a,,b"'],
  [{ oidcScopes: 'groups roles' }, {}, 'separated by commas'],
  [{ oidcInstructorGroups: 'staff' }, {}, '--oidc-instructor-groups applies only to single sign-on'],
  [{ config: '/no/such.yaml' }, {}, 'Cannot read /no/such.yaml: there is no such file'],
  [
    { config: tempFile('host: localhost\nidleMinute: 5\n', 'c.yaml') },
    {},
    'c.yaml:2: unknown field `idleMinute`; did you mean `idleMinutes`?',
  ],
])('a bad setting is named: %j %j', async (flags, environment, message) => {
  await expect(loadSettings(flags, environment)).rejects.toThrow(message);
});
