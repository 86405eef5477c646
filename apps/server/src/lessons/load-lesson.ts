import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { z } from 'zod';
import { readSources, type SourceFile } from '../engine/images/sources.ts';
import { SlipwayError } from '../errors.ts';
import { checksFileSchema } from '../grading/checks-file.ts';
import { questionsFileSchema } from '../grading/questions.ts';
import { readText } from '../text/read-text.ts';
import { parseYaml } from '../text/yaml.ts';
import { frontMatterSchema, hintsFileSchema, type Lesson, type Unit } from './schema.ts';
import { validateBody } from './validate-body.ts';

const FRONT_MATTER = /^---[ \t]*\n(.*?)^---[ \t]*(?:\n|(?![^]))/ms;

export function readOptionalText(path: string): Promise<string | undefined> {
  return existsSync(path) ? readText(path) : Promise.resolve(undefined);
}

export async function loadLesson(folder: string, id: string, unit: Unit): Promise<Lesson> {
  const lessonFile = join(folder, 'lesson.md');
  const text = await readText(lessonFile);
  const match = FRONT_MATTER.exec(text);
  if (match?.index !== 0) {
    throw new SlipwayError(
      `${lessonFile}:1: no front matter; start with \`format: 1\` and a \`title:\`, between two \`---\` lines`,
      'invalid',
    );
  }

  const yaml = async <T>(name: string, schema: z.ZodType<T>): Promise<T | undefined> => {
    const content = await readOptionalText(join(folder, name));
    return content === undefined ? undefined : parseYaml(content, schema, join(folder, name));
  };
  const filesIn = async (name: string): Promise<SourceFile[]> =>
    existsSync(join(folder, name)) ? readSources(join(folder, name)) : [];
  const lesson: Lesson = {
    ...parseYaml(match[1] ?? '', frontMatterSchema, lessonFile, 2),
    id,
    unit,
    folder,
    markdown: text.slice(match[0].length),
    checks: (await yaml('checks.yaml', checksFileSchema))?.checks ?? [],
    hints: (await yaml('hints.yaml', hintsFileSchema))?.hints ?? [],
    questions: (await yaml('questions.yaml', questionsFileSchema))?.questions ?? [],
    files: await filesIn('files'),
    images: await filesIn('images'),
    setupScript: await readOptionalText(join(folder, 'setup.sh')),
    solutionScript: await readOptionalText(join(folder, 'solution.sh')),
  };
  validateBody(lesson, lessonFile, match[0].split('\n').length);
  return lesson;
}
