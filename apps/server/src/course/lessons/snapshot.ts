import { join } from 'node:path';
import type { PinnedLesson } from '../../data/records/pinned-lessons.ts';
import { hashOf, type SourceFile } from '../../runtime/images/sources.ts';
import { lessonFrom } from './load-lesson.ts';
import type { Lesson } from './schema.ts';
import type { Layer } from './source.ts';

type StoredFiles = PinnedLesson['images'];

const encoded = (files: SourceFile[]): StoredFiles =>
  files.map(({ path, content }) => ({ path, content: content.toString('base64') }));

const decoded = (files: StoredFiles): SourceFile[] =>
  files.map(({ path, content }) => ({ path, content: Buffer.from(content, 'base64') }));

/** All that is needed to make this lesson again. It names no folder, so it is the same on every server. */
export function snapshotOf({ source }: Lesson): PinnedLesson {
  const { id, unit, text, own, faults, images, scripts, checks, questions, ownImages } = source;
  const layer = ({ files, hints, setup, solution }: Layer): PinnedLesson['own'] => ({
    files: encoded(files),
    hints,
    setup,
    solution,
  });
  return {
    id,
    unit,
    text,
    own: layer(own),
    faults: [...faults].map(([name, fault]) => ({ name, ...layer(fault) })),
    images: encoded(images),
    scripts: encoded(scripts),
    checks,
    questions,
    ownImages: ownImages.map(({ name, files, bases }) => ({ name, files: encoded(files), bases })),
  };
}

/** Builds of its own images are kept under `cacheDir`. */
export function lessonFromSnapshot(snapshot: PinnedLesson, cacheDir: string): Lesson {
  // It stands where a folder would in an error's message.
  const folder = `the pinned copy of ${snapshot.id}`;
  const layer = (stored: PinnedLesson['own'], path: string): Layer => ({
    ...stored,
    folder: path,
    files: decoded(stored.files),
  });
  return lessonFrom({
    ...snapshot,
    own: layer(snapshot.own, folder),
    faults: new Map(snapshot.faults.map(({ name, ...fault }) => [name, layer(fault, join(folder, 'faults', name))])),
    images: decoded(snapshot.images),
    scripts: decoded(snapshot.scripts),
    ownImages: snapshot.ownImages.map(({ name, files: stored, bases }) => {
      const files = decoded(stored);
      return { name, folder, files, bases, cacheFolder: join(cacheDir, 'own-images', `${name}-${hashOf(files)}`) };
    }),
  });
}
