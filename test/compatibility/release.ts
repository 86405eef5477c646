import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

// What the recorder and the tests share. The recorder runs outside Vitest, so nothing here imports it.

export const THIS_CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** It makes the links in answers the same on any port. Nothing connects to it. */
export const PUBLIC_URL = 'http://slipway.example.org';

const FIXTURES = join(THIS_CHECKOUT, 'test/fixtures');

/** Every release that has been recorded. */
export const RELEASES = readdirSync(FIXTURES)
  .map((name) => ({ name, folder: join(FIXTURES, name, 'release') }))
  .filter(({ folder }) => existsSync(folder));

export const readJson = (...path: string[]) => JSON.parse(readFileSync(join(...path), 'utf8'));

export const commandOf = (checkout: string) => join(checkout, 'dist/server/cli/main.js');

/** Without the settings of whoever runs this, which could name their own data or database. */
export const plainEnvironment = () => ({
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('SLIPWAY_'))),
  SLIPWAY_CONFIG: fileURLToPath(new URL('no-settings.yaml', import.meta.url)),
});

/** Runs a built checkout's command, which must succeed, and gives the JSON that it prints. */
export async function runCommand(checkout: string, args: string[], env = {}) {
  const { stdout } = await promisify(execFile)(process.execPath, [commandOf(checkout), ...args], {
    env: { ...plainEnvironment(), ...env },
    maxBuffer: Infinity,
    // Only to end a command that hangs.
    timeout: 120_000,
  }).catch((error) => {
    throw new Error(error.message + error.stdout);
  });
  return JSON.parse(stdout);
}
