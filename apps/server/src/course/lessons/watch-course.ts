import { once } from 'node:events';
import { dirname, join, relative, sep } from 'node:path';
import { watch } from 'chokidar';
import { messageOf } from '../../common/errors.ts';
import type { Settings } from '../../common/settings/schema.ts';
import { MAX_FOLDER_DEPTH, MAX_FOLDER_ENTRIES } from '../../common/text/list-files.ts';
import type { Course } from './course.ts';
import { isWithin } from './folders.ts';
import { loadCourse } from './load-course.ts';
import { OWN_IMAGES_FOLDER } from './own-images.ts';
import type { Lesson } from './schema.ts';

// An editor saves in several steps, and a checkout changes many files. This gathers them into one reading.
const QUIET_MS = 200;

/** Keeps a course up to date with its folder. Resolves to a function that stops doing so. */
export async function watchCourse(
  course: Course,
  settings: Settings,
  log: (message: string) => void,
): Promise<() => Promise<void>> {
  const root = settings.lessons;
  let changed: string[] = [];
  let timer: NodeJS.Timeout | undefined;
  let reading = Promise.resolve();

  async function reload(): Promise<void> {
    const paths = changed;
    changed = [];
    const unchanged = (folder: string): Lesson | undefined => {
      const sources = [folder, join(dirname(folder), 'unit.yaml'), join(root, OWN_IMAGES_FOLDER)];
      const touched = paths.some((path) => sources.some((source) => isWithin(source, path)));
      return touched ? undefined : course.lessons.find((lesson) => lesson.folder === folder);
    };
    try {
      const fresh = await loadCourse(root, { ...settings, unchanged });
      for (const { id, message } of fresh.broken)
        if (!course.broken.some((known) => known.message === message))
          log(`${id} is broken, and is left out:\n${message}`);
      course.replaceWith(fresh);
    } catch (error) {
      changed.push(...paths);
      log(`${messageOf(error)} Until then, the lessons stay as they were.`);
    }
  }

  // Links can make a few folders look like millions, so no more of a lesson is watched than could be read.
  const watched = new Map<string, Set<string>>();
  function watchedBeside(path: string): Set<string> {
    const lesson = relative(root, path).split(sep, 2).join(sep);
    const paths = watched.get(lesson) ?? new Set();
    watched.set(lesson, paths);
    return paths;
  }
  function hasRoomFor(path: string): boolean {
    const paths = watchedBeside(path);
    if (paths.size <= MAX_FOLDER_ENTRIES) paths.add(path);
    return paths.has(path);
  }

  const watcher = watch(root, {
    ignoreInitial: true,
    depth: MAX_FOLDER_DEPTH + 2,
    // Among a lesson's own files, a name such as .env counts.
    ignored: (path) =>
      relative(root, path)
        .split(sep)
        .some((name, depth) => name === 'node_modules' || name === '.git' || (depth < 3 && name.startsWith('.'))) ||
      !hasRoomFor(path),
  });
  watcher.on('all', (event, path) => {
    if (event === 'unlink' || event === 'unlinkDir') watchedBeside(path).delete(path);
    changed.push(path);
    clearTimeout(timer);
    timer = setTimeout(() => {
      reading = reading.then(reload);
    }, QUIET_MS);
  });
  watcher.on('error', (error) => {
    log(`Some changes to ${root} will show only after a restart: ${messageOf(error)}`);
  });
  await once(watcher, 'ready').catch(() => undefined);

  return async () => {
    await watcher.close();
    clearTimeout(timer);
    await reading;
  };
}
