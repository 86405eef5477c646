import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf, SlipwayError } from '../errors.ts';
import { nearest } from '../text/suggest.ts';
import { parseYaml } from '../text/yaml.ts';
import type { Glossary } from '../wire/reference.ts';
import { loadGlossary } from './glossary.ts';
import { loadLesson, readOptionalText } from './load-lesson.ts';
import { unitSchema, type Lesson, type Unit } from './schema.ts';

export interface BrokenLesson {
  id: string;
  message: string;
}

/** The lessons that loaded, in order, and those that did not. A broken lesson takes no other down. */
export class Course {
  readonly lessons: Lesson[];
  readonly broken: BrokenLesson[];
  readonly glossary: Glossary;

  constructor(lessons: Lesson[], broken: BrokenLesson[], glossary: Glossary) {
    this.glossary = glossary;
    this.lessons = lessons;
    this.broken = broken;
  }

  find(id: string): Lesson | undefined {
    return this.lessons.find((lesson) => lesson.id === id);
  }

  get(id: string): Lesson {
    const lesson = this.find(id);
    if (lesson) return lesson;
    const broken = this.broken.find((candidate) => candidate.id === id);
    if (broken) throw new SlipwayError(`The lesson \`${id}\` is broken.\n${broken.message}`, 'conflict');
    const similar = nearest(
      id.slice(0, 100),
      this.lessons.map((candidate) => candidate.id),
    );
    const remedy = similar
      ? `Did you mean \`${similar}\`?`
      : '`slipway lessons list` and the course page show them all.';
    throw new SlipwayError(`There is no lesson \`${id.slice(0, 100)}\`. ${remedy}`, 'not-found');
  }
}

const LAYOUT = 'lessons go in NN-unit/NN-lesson/lesson.md';

export async function loadCourse(root: string): Promise<Course> {
  if (!(await stat(root).catch(() => undefined))?.isDirectory()) {
    throw new SlipwayError(`There is no folder ${root}. Point --lessons at one where ${LAYOUT}.`, 'invalid');
  }
  const lessons: Lesson[] = [];
  const broken: BrokenLesson[] = [];

  for (const unitFolder of await subfolders(root)) {
    if (existsSync(join(unitFolder.path, 'lesson.md'))) {
      broken.push({ id: unitFolder.id, message: `${unitFolder.path}: this lesson is in no unit; ${LAYOUT}` });
      continue;
    }
    for (const { id, path } of await subfolders(unitFolder.path)) {
      try {
        const twin = lessons.find((lesson) => lesson.id === id);
        if (twin) throw new SlipwayError(`${path}: ${twin.folder} already has the id \`${id}\`; rename one of them`);
        lessons.push(await loadLesson(path, id, await loadUnit(unitFolder)));
      } catch (error) {
        broken.push({ id, message: messageOf(error) });
      }
    }
  }

  if (lessons.length + broken.length === 0) throw new SlipwayError(`${root} holds no lessons: ${LAYOUT}.`, 'invalid');
  const glossary = await loadGlossary(root).catch((error: unknown) => {
    broken.push({ id: 'glossary.yaml', message: messageOf(error) });
    return [];
  });
  return new Course(lessons, broken, glossary);
}

interface Folder {
  /** Its name without the ordering number. */
  id: string;
  path: string;
}

async function subfolders(parent: string): Promise<Folder[]> {
  const folders: Folder[] = [];
  for (const name of (await readdir(parent)).sort(new Intl.Collator('en', { numeric: true }).compare)) {
    const path = join(parent, name);
    if (name.startsWith('.') || name === 'node_modules' || !(await stat(path).catch(() => undefined))?.isDirectory())
      continue;
    folders.push({ id: name.normalize().replace(/^\d+-/, ''), path });
  }
  return folders;
}

async function loadUnit({ id, path }: Folder): Promise<Unit> {
  const file = join(path, 'unit.yaml');
  const text = await readOptionalText(file);
  if (text !== undefined) return { id, ...parseYaml(text, unitSchema, file) };
  return { id, title: id.charAt(0).toUpperCase() + id.slice(1).replaceAll('-', ' '), summary: '' };
}
