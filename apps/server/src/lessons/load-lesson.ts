import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readSources } from '../engine/images/sources.ts';
import { SlipwayError } from '../errors.ts';
import { checksFileSchema } from '../grading/checks-file.ts';
import { readText } from '../text/read-text.ts';
import { parseYaml } from '../text/yaml.ts';
import { frontMatterSchema, type Lesson, type Unit } from './schema.ts';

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

  const checksFile = join(folder, 'checks.yaml');
  const checks = await readOptionalText(checksFile);
  const filesFolder = join(folder, 'files');
  return {
    ...parseYaml(match[1] ?? '', frontMatterSchema, lessonFile, 2),
    id,
    unit,
    folder,
    markdown: text.slice(match[0].length),
    checks: checks === undefined ? [] : parseYaml(checks, checksFileSchema, checksFile).checks,
    files: existsSync(filesFolder) ? await readSources(filesFolder) : [],
    setupScript: await readOptionalText(join(folder, 'setup.sh')),
  };
}
