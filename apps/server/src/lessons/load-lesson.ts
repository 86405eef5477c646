import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { z } from 'zod';
import { readSources, type SourceFile } from '../engine/images/sources.ts';
import { SlipwayError } from '../errors.ts';
import { checksFileSchema } from '../grading/checks-file.ts';
import { questionsFileSchema } from '../grading/questions.ts';
import { readText } from '../text/read-text.ts';
import { parseYaml } from '../text/yaml.ts';
import { frontMatterSchema, hintsFileSchema, type Draw, type Lesson, type Unit } from './schema.ts';
import { validateBody } from './validate-body.ts';
import { bytesFor, drawValues, fillIn, fillInBytes, pick } from './values.ts';

const FRONT_MATTER = /^---[ \t]*\n(.*?)^---[ \t]*(?:\n|(?![^]))/ms;
// For the text that is the same for everyone, such as search results.
const SAMPLE_SEED = 'sample';

export function readOptionalText(path: string): Promise<string | undefined> {
  return existsSync(path) ? readText(path) : Promise.resolve(undefined);
}

/** What a lesson's folder holds, and what the folder of each of a drill's faults can add to that. */
interface Layer {
  folder: string;
  files: SourceFile[];
  hints: string | undefined;
  setup: string | undefined;
  solution: string | undefined;
}

const filesIn = async (folder: string): Promise<SourceFile[]> => (existsSync(folder) ? readSources(folder) : []);

async function readLayer(folder: string): Promise<Layer> {
  return {
    folder,
    files: await filesIn(join(folder, 'files')),
    hints: await readOptionalText(join(folder, 'hints.yaml')),
    setup: await readOptionalText(join(folder, 'setup.sh')),
    solution: await readOptionalText(join(folder, 'solution.sh')),
  };
}

async function readFaults(folder: string): Promise<Map<string, Layer>> {
  const faults = new Map<string, Layer>();
  const entries = existsSync(folder) ? await readdir(folder, { withFileTypes: true }) : [];
  for (const name of entries
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'))
    .map(({ name }) => name)
    .sort())
    faults.set(name, await readLayer(join(folder, name)));
  return faults;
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
  const frontMatter = parseYaml(match[1] ?? '', frontMatterSchema, lessonFile, 2);
  const firstLine = match[0].split('\n').length;
  const own = await readLayer(folder);
  if (frontMatter.exam && own.hints !== undefined)
    throw new SlipwayError(`${join(folder, 'hints.yaml')}: an exam has no hints; remove this file`, 'invalid');
  const faults = await readFaults(join(folder, 'faults'));
  const images = await filesIn(join(folder, 'images'));
  const checks = await readOptionalText(join(folder, 'checks.yaml'));
  const questions = await readOptionalText(join(folder, 'questions.yaml'));
  const varies = faults.size > 0 || Object.keys(frontMatter.values).length > 0;

  function forAttempt({ seed, fault: asked }: Draw): Lesson {
    const fault =
      asked !== undefined && faults.has(asked) ? asked : pick([...faults.keys()], bytesFor(seed, 'the fault'));
    const layers = [own, faults.get(fault ?? '')].filter((layer) => layer !== undefined);
    const drawn = drawValues(frontMatter.values, seed);
    const yaml = <T>(content: string | undefined, schema: z.ZodType<T>, file: string): T | undefined =>
      content === undefined ? undefined : parseYaml(fillIn(content, drawn), schema, file);
    const scripts = (part: 'setup' | 'solution'): string[] =>
      layers.flatMap((layer) => layer[part] ?? []).map((script) => fillIn(script, drawn));
    const files = new Map(layers.flatMap((layer) => layer.files).map(({ path, content }) => [path, content]));
    const grading = yaml(checks, checksFileSchema, join(folder, 'checks.yaml'));

    const lesson: Lesson = {
      ...frontMatter,
      id,
      unit,
      folder,
      firstLine,
      images,
      varies,
      drawn,
      fault,
      faults: [...faults.keys()],
      advice: frontMatter.exam ? 'none' : faults.size > 0 ? 'declared' : 'all',
      markdown: fillIn(text.slice(match?.[0].length), drawn),
      checks: grading?.checks ?? [],
      rebuild: grading?.rebuild,
      hints: layers.flatMap(
        (layer) => yaml(layer.hints, hintsFileSchema, join(layer.folder, 'hints.yaml'))?.hints ?? [],
      ),
      questions: yaml(questions, questionsFileSchema, join(folder, 'questions.yaml'))?.questions ?? [],
      files: [...files].map(([path, content]) => ({ path, content: varies ? fillInBytes(content, drawn) : content })),
      setupScripts: scripts('setup'),
      solutionScript: scripts('solution').at(-1),
      forAttempt: varies ? forAttempt : () => lesson,
    };
    return lesson;
  }

  // Each fault once, so that a broken one is reported now and not to the learner who draws it.
  for (const fault of faults.keys()) forAttempt({ seed: SAMPLE_SEED, fault });
  const sample = forAttempt({ seed: SAMPLE_SEED });
  validateBody(sample, lessonFile, firstLine);
  return sample;
}
