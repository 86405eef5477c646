import { existsSync } from 'node:fs';
import { mkdir, readdir, rename, rm } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { messageOf, SlipwayError } from '../../../common/errors.ts';
import { withFileLock } from '../../../common/file-lock.ts';
import { refreshPackageLists } from '../distribution.ts';
import { findProgram, runOnHost } from '../host-command.ts';
import type { Setup } from '../setup.ts';

export interface EnginePrograms {
  client: string;
  /** PATH and LD_LIBRARY_PATH for dockerd. */
  environment: Record<string, string>;
}

/**
 * Finds dockerd, or unpacks the distribution's packages into `home`. They are not installed,
 * because installing them starts a system service, which adds a bridge and firewall rules to the machine.
 */
export async function enginePrograms(home: string, setup: Setup): Promise<EnginePrograms> {
  const root = join(home, 'packages');
  const folders = [
    ...['usr/sbin', 'usr/bin', 'sbin', 'bin'].map((folder) => join(root, folder)),
    ...(process.env.PATH ?? '').split(delimiter),
    '/usr/sbin',
    '/sbin',
  ];
  const complete = (): boolean =>
    ['dockerd', 'containerd', 'runc', 'docker'].every((name) => findProgram(name, folders));
  if (!complete()) {
    await withFileLock(
      join(home, 'packages.lock'),
      async () => {
        if (!complete()) await unpack(root, setup);
      },
      { signal: setup.signal },
    );
  }

  const client = findProgram('docker', folders);
  if (!client || !complete()) {
    throw new SlipwayError(
      "The distribution's docker.io package did not give a whole engine. Install Docker yourself, and start it.",
    );
  }
  return {
    client,
    environment: { PATH: folders.join(delimiter), LD_LIBRARY_PATH: (await libraryFolders(root)).join(delimiter) },
  };
}

async function unpack(root: string, { signal, ...setup }: Setup): Promise<void> {
  const downloads = `${root}-downloads`;
  const draft = `${root}-draft`;
  setup.step('No Docker engine answers, so Slipway will run its own. Fetching it with apt', 0.02);
  try {
    await refreshPackageLists(signal);
    await mkdir(join(downloads, 'partial'), { recursive: true });
    // Debian 13 moved the client into a package of its own.
    const client = await runOnHost('apt-cache', ['search', '--names-only', '^docker-cli$'], signal);
    const packages = client.startsWith('docker-cli') ? ['docker.io', 'docker-cli'] : ['docker.io'];
    const options = ['-y', '--download-only', '--no-install-recommends', '-o', `Dir::Cache::archives=${downloads}`];
    await runOnHost('apt-get', ['install', ...options, '-o', 'DPkg::Lock::Timeout=120', ...packages], signal);

    const files = (await readdir(downloads)).filter((name) => name.endsWith('.deb'));
    setup.step(`Unpacking ${files.map((name) => name.split('_')[0]).join(', ')} into ${root}`, 0.06);
    await rm(draft, { recursive: true, force: true });
    await mkdir(draft);
    for (const file of files) await runOnHost('dpkg-deb', ['--extract', join(downloads, file), draft], signal);
  } catch (error) {
    signal.throwIfAborted();
    throw new SlipwayError(
      `Cannot fetch Docker's packages. Check that \`apt-get update\` works here.\n${messageOf(error)}`,
    );
  }
  await rm(root, { recursive: true, force: true });
  await rename(draft, root);
  await rm(downloads, { recursive: true });
}

async function libraryFolders(root: string): Promise<string[]> {
  const parents = ['usr/lib', 'lib'].map((folder) => join(root, folder)).filter((folder) => existsSync(folder));
  const folders = await Promise.all(
    parents.map(async (parent) =>
      (await readdir(parent)).filter((name) => name.includes('-linux-')).map((name) => join(parent, name)),
    ),
  );
  return folders.flat();
}
