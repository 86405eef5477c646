import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import { readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import tar from 'tar-stream';
import { SlipwayError } from '../../common/errors.ts';
import { withFileLock } from '../../common/file-lock.ts';
import { lastLines } from '../../runtime/engine/host-command.ts';
import { archiveOf, hashOf } from '../../runtime/images/sources.ts';
import { mustRun } from '../../runtime/sandbox/commands.ts';
import type { Sandbox } from '../../runtime/sandbox/driver.ts';
import { LearnerEngine } from '../../runtime/sandbox/learner-engine.ts';
import type { OwnImage } from './own-images.ts';

// A build may fetch and compile a good deal. It happens once.
const TIMEOUT_MS = 20 * 60_000;
const MAX_LOG_BYTES = 16 * 1024 * 1024;

/**
 * Puts one of a course's own images in a sandbox that no learner has touched. The first such sandbox builds it, so a
 * course's Dockerfile never runs on the host. Later ones load that build.
 */
export async function installImage(image: OwnImage, sandbox: Sandbox, signal: AbortSignal): Promise<void> {
  const engine = new LearnerEngine(sandbox);
  try {
    await buildOrLoad(image, sandbox, engine, signal);
  } finally {
    engine.close();
  }
}

async function buildOrLoad(
  image: OwnImage,
  sandbox: Sandbox,
  engine: LearnerEngine,
  signal: AbortSignal,
): Promise<void> {
  const bases = await Promise.all(image.bases.map((name) => engine.api.getImage(name).inspect()));
  const name = `${hashOf([...bases.map(({ Id }) => Id), ...image.files])}.tar`;
  const file = join(image.cacheFolder, name);

  async function buildUnlessKept(): Promise<boolean> {
    if (existsSync(file)) return false;
    await build(image, sandbox, signal);
    const shared = new Set(bases.flatMap(({ RootFS }) => RootFS.Layers ?? []));
    await save(await engine.streams.getImage(image.name).get(), shared, `${file}.partial`, signal);
    await rename(`${file}.partial`, file);
    for (const other of await readdir(image.cacheFolder))
      if (other !== name && other !== 'lock') await rm(join(image.cacheFolder, other), { force: true });
    return true;
  }

  if (!existsSync(file) && (await withFileLock(join(image.cacheFolder, 'lock'), buildUnlessKept, { signal }))) return;
  await mustRun(sandbox, ['docker', 'load'], { input: createReadStream(file), timeoutMs: TIMEOUT_MS, signal });
}

async function build({ name, folder, files }: OwnImage, sandbox: Sandbox, signal: AbortSignal): Promise<void> {
  const { exitCode, timedOut, stderr } = await sandbox.run(['docker', 'build', '--tag', name, '-'], {
    input: await archiveOf(files),
    timeoutMs: TIMEOUT_MS,
    maxOutputBytes: MAX_LOG_BYTES,
    signal,
  });
  if (exitCode === 0) return;
  throw new SlipwayError(
    `The image \`${name}\` ${timedOut ? 'took too long to build' : 'does not build'}. Fix ${join(folder, 'Dockerfile')}.\n${lastLines(stderr.toString())}`,
  );
}

/** Leaves out the layers that every sandbox has. `docker load` reads only those that it lacks. */
async function save(
  archive: NodeJS.ReadableStream,
  shared: Set<string>,
  file: string,
  signal: AbortSignal,
): Promise<void> {
  const [entries, kept] = [tar.extract(), tar.pack()];
  entries.on('entry', (header, content, next) => {
    if (shared.has(header.name.replace('blobs/sha256/', 'sha256:'))) content.on('end', next).resume();
    else content.pipe(kept.entry(header, next));
  });
  entries.on('finish', kept.finalize.bind(kept)).on('error', (error) => {
    kept.destroy(error);
  });
  await Promise.all([
    pipeline(archive, entries as unknown as NodeJS.WritableStream, { signal }),
    pipeline(kept, createWriteStream(file), { signal }),
  ]);
}
