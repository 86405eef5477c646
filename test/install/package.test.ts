import { execFile } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { tempFolder } from '../support/folders.ts';
import { Learner } from '../support/learner.ts';
import { ROOT, serve } from '../support/slipway.ts';

const INSTALL_MS = 15 * 60_000;

// As from a user's shell, without the settings that `npm test` passes to its children.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_registry)|NODE_ENV$|VITEST)/.test(name)),
);
const run = async (cwd: string, command: string, ...args: string[]) =>
  (await promisify(execFile)(command, args, { cwd, env })).stdout.trim();

async function finishesAnExercise(bin: string) {
  const server = await serve([], { bin });
  const learner = await Learner.join(server.url);
  const page = await (await learner.fetch('GET', '/learn/publish-a-port')).text();
  expect((await learner.fetch('GET', /\/_app\/immutable\/[^"]+\.js/.exec(page)![0])).status).toBe(200);
  await learner.open('publish-a-port');
  await (await learner.terminal()).run('docker run -d --name web -p 8080:80 nginx');
  await learner.until({ grading: { complete: true } });
}

test('installed from the tarball, it runs the main job', { timeout: INSTALL_MS }, async () => {
  const prefix = tempFolder();
  const tarball = await run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', prefix);
  await run(prefix, 'npm', 'install', '--global', '--prefer-offline', '--prefix', prefix, join(prefix, tarball));
  await finishesAnExercise(join(prefix, 'bin/slipway'));
});

test('installed from a git URL, it runs the main job', { timeout: INSTALL_MS }, async () => {
  const repository = tempFolder();
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter(Boolean)) cpSync(join(ROOT, file), join(repository, file));
  await run(repository, 'git', 'init');
  await run(repository, 'git', 'add', '.');
  await run(
    repository,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-qm',
    'Snapshot',
  );

  const project = tempFolder({ 'package.json': '{}' });
  await run(project, 'npm', 'install', '--prefer-offline', '--allow-git=root', `git+file://${repository}`);
  await finishesAnExercise(join(project, 'node_modules/.bin/slipway'));
});
