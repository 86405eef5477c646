import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runOnHost } from '../engine/host-command.ts';
import type { Setup } from '../engine/setup.ts';
import { readSources, type SourceFile } from './sources.ts';

// The files are small. Without this limit, npm would wait for minutes on a network that drops its packets.
const NPM_OPTIONS = ['--prefer-offline', '--fetch-timeout=20000', '--fetch-retries=1', '--ignore-scripts'];

/**
 * The files of the packages in npm-packages.txt, as their authors published them, so that any lockfile's checksums
 * match. This machine's npm downloads them, since it knows the registry, the proxy and the certificates to use.
 */
export async function publishedNpmPackages(files: SourceFile[], setup: Setup): Promise<SourceFile[]> {
  const list = files.find(({ path }) => path === 'npm-packages.txt')?.content.toString() ?? '';
  const folder = await mkdtemp(join(tmpdir(), 'slipway-npm-'));
  try {
    const wanted = list.match(/^[^#\s]+/gm) ?? [];
    await runOnHost('npm', ['pack', '--pack-destination', folder, ...NPM_OPTIONS, ...wanted], setup.signal);
    return (await readSources(folder)).map(({ path, content }) => ({ path: `published/${path}`, content }));
  } catch {
    setup.signal.throwIfAborted();
    setup.step("npm cannot download the course's npm packages, so they are made from Debian's, with other checksums");
    return [];
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
