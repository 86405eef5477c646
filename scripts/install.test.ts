// What stops an install or a start early. `npm run test:npm` tries the real installs.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tempFolder } from '../test/support/folders.ts';

const ON_WINDOWS = `--import=data:text/javascript,Object.defineProperty(process,'platform',{value:'win32'})`;
const { scripts } = JSON.parse(readFileSync('package.json', 'utf8'));

const node = (args: string[], env = {}) => spawnSync(process.execPath, args, { env, encoding: 'utf8' });

function copyOf(...paths: string[]) {
  const folder = tempFolder({ 'package.json': '{"type": "module"}' });
  for (const path of paths) cpSync(path, join(folder, path), { recursive: true });
  return folder;
}

describe('on Windows', () => {
  // The first command of each. The rest may need a Unix shell.
  const firstCommands = ['start', 'slipway', 'test', 'prepare'].map(
    (name) => (scripts[`pre${name}`] ?? scripts[name]).split(' && ')[0],
  );

  test.each([...new Set(firstCommands), 'node bin/slipway.js'])(
    '`%s` says how to use WSL 2, with nothing installed',
    (command) => {
      const [program, script] = command.split(' ');
      expect(program).toBe('node');
      const { status, stdout, stderr } = node([ON_WINDOWS, join(copyOf('bin', 'scripts'), script)]);
      expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
      expect(stderr).toMatch(/^Slipway needs Linux or macOS\. On Windows, run it in WSL 2:.*wsl --install/s);
    },
  );
});

describe('a global install from git', () => {
  const url = "git+file:///srv/ana's%20course#0123abc";
  const prepare = (env: object) => node(['scripts/prepare.js'], { SLIPWAY_INSTALLING: 'true', ...env });

  test('stops with the whole command if npm would link it to a temporary clone', () => {
    const { status, stderr } = prepare({
      npm_config_global: 'true',
      npm_config_prefix: '/opt/my tools',
      _PACOTE_NO_PREPARE_: url,
    });
    expect(status).toBe(2);
    const words = spawnSync('sh', ['-c', `printf '%s\\n' ${stderr.trim().split('\n').at(-1)}`], { encoding: 'utf8' });
    const flags = ['--global', '--install-links', '--allow-git=root', '--prefix', '/opt/my tools'];
    expect(words.stdout.trim().split('\n')).toEqual(['npm', 'install', ...flags, url]);
  });

  test.each([
    ['with --install-links', { npm_config_global: 'true', npm_config_install_links: 'true', _PACOTE_NO_PREPARE_: url }],
    ["in npm 12's install in the clone", { npm_config_global: '', _PACOTE_NO_PREPARE_: url }],
    ['when npm packs the clone', { npm_config_global: 'true' }],
  ])('goes on %s', (_, env) => {
    expect(prepare(env)).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('node-pty', () => {
  /** An installed package whose install scripts have not run. */
  function installed(...parts: string[]) {
    const folder = copyOf('bin', ...['package.json', 'lib', ...parts].map((part) => `node_modules/node-pty/${part}`));
    cpSync(tempFolder({ 'server/cli/main.js': 'console.log("started")' }), join(folder, 'dist'), { recursive: true });
    return { folder, ...node([join(folder, 'bin/slipway.js')]) };
  }

  test('needs no install script, which npm 12 would not run', () => {
    expect(installed(`prebuilds/${process.platform}-${process.arch}`)).toMatchObject({
      status: 0,
      stdout: 'started\n',
    });
  });

  test('on a system that it does not come compiled for, the command that compiles it is given', () => {
    const { folder, status, stderr } = installed();
    expect(status).toBe(2);
    expect(stderr).toContain(`${folder}/node_modules' && npm exec -c 'node-gyp rebuild -C node-pty')`);
  });
});
