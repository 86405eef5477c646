import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { IMAGE_NAMES } from '../engine/images/course-images.ts';
import type { SourceFile } from '../engine/images/sources.ts';
import { messageOf, SlipwayError } from '../errors.ts';
import { checksFileSchema } from '../grading/checks-file.ts';
import { questionsFileSchema } from '../grading/questions.ts';
import { readText } from '../text/read-text.ts';
import { parseYaml } from '../text/yaml.ts';
import { filesIn, readOptionalText } from './folders.ts';
import type { OwnImage } from './own-images.ts';
import { readPlacements } from './placements.ts';
import { frontMatterSchemaFor, hintsFileSchema, LESSON_FORMAT, type Draw, type Lesson, type Unit } from './schema.ts';
import { problemsInBody } from './validate-body.ts';
import { bytesFor, drawValues, fillIn, fillInBytes, pick, valuesSchema } from './values.ts';

const FRONT_MATTER = /^---[ \t]*\n(.*?)^---[ \t]*(?:\n|(?![^]))/ms;
// For the text that is the same for everyone, such as search results.
const SAMPLE_SEED = 'sample';

/** What a lesson's folder holds, and what the folder of each of a drill's faults can add to that. */
interface Layer {
  folder: string;
  files: SourceFile[];
  hints: string | undefined;
  setup: string | undefined;
  solution: string | undefined;
}

/** All that is read from disk. */
interface Source {
  id: string;
  unit: Unit;
  frontMatter: z.infer<ReturnType<typeof frontMatterSchemaFor>>;
  body: string;
  firstLine: number;
  own: Layer;
  faults: Map<string, Layer>;
  images: SourceFile[];
  scripts: SourceFile[];
  checks: string | undefined;
  questions: string | undefined;
  ownImages: OwnImage[];
}

/** Runs one part of the reading. It may note a failure and go on, so that an author hears of all at once. */
type Guard = <T>(read: () => T) => T | undefined;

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

function readFrontMatter(text: string, file: string, offered: OwnImage[], guard: Guard): Source['frontMatter'] {
  const schema = frontMatterSchemaFor([...IMAGE_NAMES, ...offered.map(({ name }) => name)]);
  const whole = guard(() => parseYaml(text, schema, file, 2));
  if (whole) return whole;
  // The other files can still be read, given the values that they use.
  const { values } = parseYaml(text, z.object({ values: valuesSchema.default({}) }), file, 2);
  return { ...schema.parse({ format: LESSON_FORMAT, title: file }), values };
}

async function readSource(folder: string, id: string, unit: Unit, offered: OwnImage[], guard: Guard): Promise<Source> {
  const file = join(folder, 'lesson.md');
  const text = await readText(file);
  const match = FRONT_MATTER.exec(text);
  if (match?.index !== 0) {
    throw new SlipwayError(
      `${file}:1: no front matter; start with \`format: 1\` and a \`title:\`, between two \`---\` lines`,
      'invalid',
    );
  }
  const frontMatter = readFrontMatter(match[1] ?? '', file, offered, guard);
  const ownImages = offered.filter(({ name }) => frontMatter.needsImages.includes(name));
  const needed = [...frontMatter.needsImages, ...ownImages.flatMap(({ bases }) => bases)];
  const own = await readLayer(folder);
  if (frontMatter.exam && own.hints !== undefined)
    throw new SlipwayError(`${join(folder, 'hints.yaml')}: an exam has no hints; remove this file`, 'invalid');
  return {
    id,
    unit,
    own,
    ownImages,
    frontMatter: { ...frontMatter, needsImages: [...new Set(needed)].filter((name) => IMAGE_NAMES.includes(name)) },
    body: text.slice(match[0].length),
    firstLine: match[0].split('\n').length,
    faults: await readFaults(join(folder, 'faults')),
    images: await filesIn(join(folder, 'images')),
    scripts: await filesIn(join(folder, 'scripts')),
    checks: await readOptionalText(join(folder, 'checks.yaml')),
    questions: await readOptionalText(join(folder, 'questions.yaml')),
  };
}

function draw(source: Source, { seed, fault: asked }: Draw, guard: Guard = (read) => read()): Lesson {
  const { frontMatter, own, faults, id, unit, firstLine, images, ownImages } = source;
  const { folder } = own;
  const varies = faults.size > 0 || Object.keys(frontMatter.values).length > 0;
  const fault =
    asked !== undefined && faults.has(asked) ? asked : pick([...faults.keys()], bytesFor(seed, 'the fault'));
  const layers = [own, faults.get(fault ?? '')].filter((layer) => layer !== undefined);
  const drawn = drawValues(frontMatter.values, seed);
  const yaml = <T>(content: string | undefined, schema: z.ZodType<T>, file: string): T | undefined =>
    content === undefined ? undefined : guard(() => parseYaml(fillIn(content, drawn), schema, file));
  const scripts = (part: 'setup' | 'solution'): string[] =>
    layers.flatMap((layer) => layer[part] ?? []).map((script) => fillIn(script, drawn));
  const files = new Map(layers.flatMap((layer) => layer.files).map(({ path, content }) => [path, content]));
  const grading = yaml(source.checks, checksFileSchema, join(folder, 'checks.yaml'));
  const asking = yaml(source.questions, questionsFileSchema, join(folder, 'questions.yaml'));

  const lesson: Lesson = {
    ...frontMatter,
    id,
    unit,
    folder,
    firstLine,
    images,
    ownImages,
    varies,
    drawn,
    fault,
    faults: [...faults.keys()],
    advice: frontMatter.exam ? 'none' : faults.size > 0 ? 'declared' : 'all',
    markdown: fillIn(source.body, drawn),
    checks: grading?.checks ?? [],
    rebuild: grading?.rebuild,
    hints: layers.flatMap((layer) => yaml(layer.hints, hintsFileSchema, join(layer.folder, 'hints.yaml'))?.hints ?? []),
    questions: asking?.questions ?? [],
    files: [...files].map(([path, content]) => ({ path, content: varies ? fillInBytes(content, drawn) : content })),
    setupScripts: scripts('setup'),
    solutionScript: scripts('solution').at(-1),
    stages: [],
    opensWithStage: false,
    forAttempt: varies ? (other) => draw(source, other) : () => lesson,
  };
  // Blocks that name a broken file's checks or questions would only repeat its problem.
  if ((source.checks !== undefined && !grading) || (source.questions !== undefined && !asking)) return lesson;
  return Object.assign(
    lesson,
    guard(() => readPlacements(lesson, source.scripts, join(folder, 'lesson.md'))),
  );
}

export interface Reading {
  /** As much of it as could be read. It is fit for learners only if there are no problems. */
  lesson: Lesson | undefined;
  /** Each is one line: "file:line: cause; remedy". */
  problems: string[];
}

export async function readLesson(folder: string, id: string, unit: Unit, offered: OwnImage[] = []): Promise<Reading> {
  const problems = new Set<string>();
  const note = (error: unknown): undefined => {
    for (const line of messageOf(error).split('\n')) problems.add(line);
    return undefined;
  };
  const guard: Guard = (read) => {
    try {
      return read();
    } catch (error) {
      note(error);
      return undefined;
    }
  };
  const source = await readSource(folder, id, unit, offered, guard).catch(note);
  if (!source) return { lesson: undefined, problems: [...problems] };

  // Each fault once, so that a broken one is reported now and not to the learner who draws it.
  for (const fault of source.faults.keys()) draw(source, { seed: SAMPLE_SEED, fault }, guard);
  const lesson = draw(source, { seed: SAMPLE_SEED }, guard);
  const found = [...problems, ...problemsInBody(lesson)];
  if (found.length > 0) lesson.forAttempt = (other) => draw(source, other, guard);
  return { lesson, problems: found };
}
