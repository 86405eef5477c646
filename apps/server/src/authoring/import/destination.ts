import { existsSync } from 'node:fs';
import { mkdir, realpath, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { isWithin, readOptionalText } from '../../course/lessons/folders.ts';
import { measureLesson } from '../../course/lessons/lesson-size.ts';
import { readLesson } from '../../course/lessons/load-lesson.ts';
import type { Lesson, Unit } from '../../course/lessons/schema.ts';
import { hashOf, readSources, type SourceFile } from '../../runtime/images/sources.ts';
import { cannotWrite, lessonFolders, placeIn, writeLessonFolder } from '../course-folder.ts';
import { CREDIT_OPENING, yamlText } from './convert.ts';
import type { Source } from './source.ts';

const fingerprint = (files: SourceFile[]): string => hashOf(files.toSorted((a, b) => (a.path < b.path ? -1 : 1)));

/** The course that an import adds to. */
export class Destination {
  readonly #root: string;
  readonly #lessons: Map<string, string>;
  readonly #force: boolean;

  static async open(given: string, source: Source, force: boolean): Promise<Destination> {
    const root = await realpath(given).catch(() => resolve(given));
    if (isWithin(root, source.path))
      throw new SlipwayError(`${given} holds the source. Give the lessons a folder of their own.`, 'invalid');
    await mkdir(root, { recursive: true }).catch(cannotWrite(root));
    return new Destination(root, await lessonFolders(root), force);
  }

  private constructor(root: string, lessons: Map<string, string>, force: boolean) {
    this.#root = root;
    this.#lessons = lessons;
    this.#force = force;
  }

  /** Whether this id belongs to a lesson that was imported from somewhere else. */
  async isAnothers(id: string, origin: string): Promise<boolean> {
    const folder = this.#lessons.get(id);
    const text = folder && (await readOptionalText(join(folder, 'lesson.md')).catch(() => undefined));
    const [, theirs] = new RegExp(`^${CREDIT_OPENING}\`(.*?)\``, 'm').exec(text ?? '') ?? [];
    // One scenario has a longer origin when it is imported with its repository than when it is alone.
    return theirs !== undefined && !`/${theirs}`.endsWith(`/${origin}`) && !`/${origin}`.endsWith(`/${theirs}`);
  }

  /** A lesson that is there already, just as it would be written, is left alone. */
  async put(id: string, unit: Unit, files: SourceFile[]): Promise<Lesson | undefined> {
    const present = this.#lessons.get(id);
    if (present && fingerprint(await readSources(present)) === fingerprint(files))
      return (await readLesson(present, id, unit)).lesson;
    if (present && !this.#force)
      throw new SlipwayError(`${present} is there already, and differs. It is untouched; --force replaces it`);

    const folder = present ?? (await placeIn(await placeIn(this.#root, unit.id), id));
    const isNewUnit = !existsSync(dirname(folder));
    await writeLessonFolder(folder, files, async (draft) => {
      const [problem] = await measureLesson(draft).then(
        async () => (await readLesson(draft, id, unit)).problems,
        (error: unknown) => [messageOf(error).replace(`, ${draft} `, ', the lesson ')],
      );
      if (problem) throw new SlipwayError(`it does not make a sound lesson: ${problem.replace(`${draft}/`, '')}`);
    }).catch(cannotWrite(folder));
    if (isNewUnit)
      await writeFile(join(dirname(folder), 'unit.yaml'), yamlText({ title: unit.title, summary: unit.summary }));
    return (await readLesson(folder, id, unit)).lesson;
  }
}
