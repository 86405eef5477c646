import { createReadStream } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type Docker from 'dockerode';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { debianMirror, distribution, isRoot, refreshPackageLists } from '../engine/distribution.ts';
import { findProgram, runOnHost } from '../engine/host-command.ts';
import type { Setup } from '../engine/setup.ts';
import { CACHE_LABEL, follow, hasImage } from './build.ts';
import { hashOf } from './sources.ts';

const SUITE = 'trixie';
const PULLED_IMAGE = `debian:${SUITE}-slim`;
const REPOSITORY = 'slipway/base';

// As in Debian's own container images: no manuals, and apt leaves no caches in a layer.
const BOOTSTRAP_OPTIONS = [
  '--variant=minbase',
  '--mode=unshare',
  '--aptopt=Dir::Cache::pkgcache ""',
  '--aptopt=Dir::Cache::srcpkgcache ""',
  '--aptopt=Acquire::Languages "none"',
  ...['doc', 'info', 'locale', 'man'].map((folder) => `--dpkgopt=path-exclude=/usr/share/${folder}/*`),
  '--dpkgopt=path-include=/usr/share/doc/*/copyright',
  '--dpkgopt=force-unsafe-io',
];

const VERSION = hashOf([SUITE, ...BOOTSTRAP_OPTIONS]);

/** The Debian system that every other image starts from. */
export const BASE_IMAGE = `${REPOSITORY}:${VERSION}`;

export async function ensureBaseImage(docker: Docker, cacheDir: string, setup: Setup): Promise<void> {
  if (await hasImage(docker, BASE_IMAGE)) return;

  const failures: string[] = [];
  const ways = distribution() === 'debian' ? [bootstrap, pull] : [pull];
  for (const way of ways) {
    try {
      await way(docker, setup, cacheDir);
      return;
    } catch (error) {
      setup.signal.throwIfAborted();
      failures.push(messageOf(error));
    }
  }
  throw new SlipwayError(`Cannot get a Debian base image. The first run needs the network.\n${failures.join('\n')}`);
}

async function bootstrap(docker: Docker, { signal, ...setup }: Setup, cacheDir: string): Promise<void> {
  if (isRoot()) await refreshPackageLists(signal);
  if (!findProgram('mmdebstrap')) {
    if (!isRoot()) throw new SlipwayError('mmdebstrap is not installed.');
    setup.step('Installing mmdebstrap with apt, to make the base image', 0.1);
    // Not interruptible: a half-run dpkg would leave the user's system needing repair.
    await runOnHost('apt-get', [
      'install',
      '-y',
      '--no-install-recommends',
      '-o',
      'DPkg::Lock::Timeout=120',
      'mmdebstrap',
    ]);
  }
  const mirror = await debianMirror(signal);
  if (!mirror) throw new SlipwayError("This machine's apt sources name no Debian mirror.");

  setup.step("Making the base image from this machine's Debian mirror", 0.12);
  const archive = join(cacheDir, 'base.tar');
  await mkdir(cacheDir, { recursive: true });
  try {
    await runOnHost('mmdebstrap', [...BOOTSTRAP_OPTIONS, SUITE, archive, mirror], signal);
    const options = { repo: REPOSITORY, tag: VERSION, changes: `LABEL ${CACHE_LABEL}=true`, abortSignal: signal };
    await follow(await docker.importImage(createReadStream(archive), options), 'Importing the base image');
  } finally {
    await rm(archive, { force: true });
  }
}

async function pull(docker: Docker, { signal, ...setup }: Setup): Promise<void> {
  if (!(await hasImage(docker, PULLED_IMAGE))) {
    setup.step(`Pulling ${PULLED_IMAGE}`, 0.12);
    await follow(await docker.pull(PULLED_IMAGE, { abortSignal: signal }), `Pulling ${PULLED_IMAGE}`);
  }
  await docker.getImage(PULLED_IMAGE).tag({ repo: REPOSITORY, tag: VERSION });
}
