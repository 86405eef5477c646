import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { readText } from '../../common/text/read-text.ts';
import { loadCourse } from '../../course/lessons/load-course.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { archiveOf, hashOf, type SourceFile } from '../../runtime/images/sources.ts';
import { withOverride } from './compose.ts';
import type { Fetcher, Supply } from './fetcher.ts';
import { archiveOfEntries, composeEntries, contextEntries, fileEntry, inSandbox, onHost } from './host-files.ts';
import { needsOfLesson } from './lesson-needs.ts';
import type { Input } from './read-input.ts';
import { readReference } from './reference.ts';

/** What could not be fetched. A warning is something that may be missing, or may be meant to fail. */
export interface Shortfall {
  problems: string[];
  warnings: string[];
}

/** Sends this machine's files into the sandbox. */
function supplyFromHost(fetcher: Fetcher): Supply {
  return async ({ context, dockerfile, inline, contexts = {} }, part) => {
    if (!context.startsWith('/'))
      throw new SlipwayError(`its context ${context} is not a folder. Download it, and add its Dockerfile.`, 'invalid');
    const hostFile = onHost(dockerfile);
    if (part === 'context') {
      for (const folder of [context, ...Object.values(contexts).filter((other) => other.startsWith('/'))])
        await fetcher.unpack(archiveOfEntries(await contextEntries(onHost(folder), folder, hostFile)));
    }
    if (inline !== undefined) return;
    await readText(hostFile);
    // After the context, which may have it as a link that leads out of the context.
    await fetcher.unpack(archiveOfEntries([await fileEntry(hostFile, dockerfile)]));
  };
}

/** Not in their real places, since a lesson may write files such as /etc/docker/daemon.json. */
const unpackFiles = async (fetcher: Fetcher, files: SourceFile[]): Promise<void> =>
  fetcher.unpack(await archiveOf(files.map(({ path, content }) => ({ path: inSandbox(path).slice(1), content }))));

async function fetchLesson(lesson: Lesson, fetcher: Fetcher, done: Set<string>): Promise<void> {
  const isNew = (...parts: (string | SourceFile)[]): boolean => done.size < done.add(hashOf(parts)).size;
  const { pulls, jobs, made } = needsOfLesson(lesson);
  fetcher.expectOwnImages(made);

  for (const { name, folder, files } of lesson.ownImages.filter((image) => isNew(image.folder))) {
    await unpackFiles(
      fetcher,
      files.map((file) => ({ ...file, path: join(folder, file.path) })),
    );
    const place = join(folder, 'Dockerfile');
    await fetcher.build({
      place,
      context: inSandbox(folder),
      dockerfile: inSandbox(place),
      tags: [name],
      isRequired: true,
    });
  }
  for (const { files, ...job } of jobs) {
    const what = JSON.stringify(job, (key, value: unknown) => (key === 'place' ? undefined : value));
    if (!isNew(what, ...files)) continue;
    await unpackFiles(fetcher, files);
    if ('build' in job) {
      const { build } = job;
      await fetcher.build({ ...build, context: inSandbox(build.context), dockerfile: inSandbox(build.dockerfile) });
    } else {
      const { project } = job;
      await fetcher.project({
        ...project,
        files: project.files.map(inSandbox),
        envFiles: project.envFiles?.map(inSandbox),
      });
    }
    await fetcher.removeFiles();
  }
  // Compose names the images that it builds, so those are known only now.
  const isNamedHere = (image: string): boolean =>
    made.some((own) => readReference(own)?.text === readReference(image)?.text);
  for (const pull of pulls) if (isNamedHere(pull.image) || !fetcher.isOwn(pull.image)) await fetcher.pull(pull);
}

async function fetchCourse(folder: string, fetcher: Fetcher): Promise<Shortfall> {
  const { lessons, broken } = await loadCourse(folder);
  const problems = broken.map(({ message }) => message);
  const done = new Set<string>();
  for (const lesson of [...lessons, ...broken.flatMap(({ partial }) => partial ?? [])]) {
    try {
      const variants = lesson.faults.map((fault) => lesson.forAttempt({ seed: lesson.id, fault }));
      for (const variant of variants.length > 0 ? variants : [lesson]) await fetchLesson(variant, fetcher, done);
    } catch (error) {
      if (!(error instanceof SlipwayError) || error.kind === 'unavailable') throw error;
      problems.push(messageOf(error));
    }
  }
  const messages = (of: string): string[] => fetcher.failures.flatMap((one) => (one.of === of ? one.message : []));
  // Lessons often have a file that is broken on purpose, or that needs a file which the learner writes.
  return {
    problems: [...problems, ...messages('image')],
    warnings: [...messages('doubtful image'), ...messages('file')],
  };
}

/** Does in the sandbox what learners will do with this material. */
export async function fetchInput({ kind, name }: Input, fetcher: Fetcher): Promise<Shortfall> {
  await fetcher.removeAllImages();
  if (kind === 'lessons') return fetchCourse(name, fetcher);
  if (kind === 'image') await fetcher.pull({ image: name, place: name });
  if (kind === 'dockerfile') {
    const build = { place: name, context: inSandbox(dirname(name)), dockerfile: inSandbox(name), everyStage: true };
    await fetcher.build(build, supplyFromHost(fetcher));
  }
  if (kind === 'compose') {
    const files = withOverride(name, existsSync);
    await fetcher.unpack(archiveOfEntries(await composeEntries(files)));
    await fetcher.project({ place: name, files: files.map(inSandbox) }, supplyFromHost(fetcher));
  }
  return { problems: fetcher.failures.map(({ message }) => message), warnings: [] };
}
