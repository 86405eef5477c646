// Brings a checkout up to date: dependencies, then the server, then the site. A step runs only when its inputs changed.
// This is JavaScript, typed by its comments, because it runs before TypeScript is installed.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  symlinkSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import '../bin/check-system.js';
import { hashOf, root } from './hash-inputs.js';

const lock = join(root, '.build-lock');
const calledByInstall = process.env.npm_lifecycle_event === 'prepare';

/** @type {(command: string, args: string[], options?: { cwd?: string, env?: NodeJS.ProcessEnv, remedy?: string }) => void} */
function run(command, args, { cwd = root, env = process.env, remedy = '' } = {}) {
  const result = spawnSync(command, args, { cwd, env, encoding: 'utf8', maxBuffer: Infinity });
  if (result.status === 0) return;
  if (result.signal) process.exit(130);
  console.error(result.error?.message ?? result.stdout + result.stderr);
  console.error(`\`${[command, ...args].join(' ')}\` failed. ${remedy}`);
  process.exit(2);
}

/** @type {(title: string, stamp: string, inputs: string[], work: () => void) => void} */
function step(title, stamp, inputs, work) {
  const hash = hashOf(inputs);
  const stampFile = join(root, stamp);
  const done = () => existsSync(stampFile) && readFileSync(stampFile, 'utf8') === hash;
  if (done()) return;
  takeTurn();
  if (!done()) {
    console.error(`${title}…`);
    work();
    writeFileSync(stampFile, hash);
  }
  unlinkSync(lock);
}

/** Two commands started together in a fresh checkout must not both build. The lock is a link to its holder's process id. */
function takeTurn() {
  for (;;) {
    try {
      symlinkSync(String(process.pid), lock);
      return;
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EEXIST') throw error;
    }
    try {
      const holder = Number(readlinkSync(lock));
      if (holder === process.pid) return;
      process.kill(holder, 0);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'ENOENT') unlinkSync(lock);
    }
  }
}

/** Builds beside the old output and then swaps, so that a running server never sees half a build.
 * @type {(name: string, build: (folder: string) => void) => void} */
function replaceOutput(name, build) {
  const fresh = join(root, 'dist', `.${name}-draft`);
  rmSync(fresh, { recursive: true, force: true });
  build(fresh);
  rmSync(join(root, 'dist', name), { recursive: true, force: true });
  renameSync(fresh, join(root, 'dist', name));
}

step('Installing dependencies', 'node_modules/.slipway-stamp', ['package-lock.json'], () => {
  if (calledByInstall && existsSync(join(root, 'node_modules/vite'))) return;
  // A global install from git passes its own flags down to the clone, which would then get no build tools.
  run('npm', ['ci', '--include=dev', '--global=false', '--location=project', '--prefix', root], {
    env: { ...process.env, SLIPWAY_INSTALLING: 'true' },
    remedy: 'If node-pty is named above, install python3, make and g++, which compile it on less common systems.',
  });
});

/** Compiles a folder of apps/, and copies its scripts beside the output. @type {(name: string) => void} */
function compile(name) {
  replaceOutput(name, (folder) => {
    const project = `apps/${name}/tsconfig.build.json`;
    run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', project, '--outDir', folder]);
    cpSync(join(root, 'apps', name, 'src'), folder, { recursive: true, filter: (path) => !path.endsWith('.ts') });
  });
}

step('Building the server', 'dist/server/.stamp', ['package-lock.json', 'apps/protocol', 'apps/server'], () => {
  compile('protocol');
  compile('server');
});

step('Building the site', 'dist/web/.stamp', ['package-lock.json', 'apps/web', 'apps/protocol'], () => {
  replaceOutput('web', (folder) => {
    run(process.execPath, [join(root, 'node_modules/vite/bin/vite.js'), 'build'], {
      cwd: join(root, 'apps/web'),
      env: { ...process.env, NODE_ENV: 'production', SLIPWAY_SITE_OUTPUT: folder },
    });
  });
});
