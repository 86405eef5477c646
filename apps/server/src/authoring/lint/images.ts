import { join } from 'node:path';
import { isScalar, LineCounter, visit, type Document } from 'yaml';
import { parseYamlDocument } from '../../common/text/data-limits.ts';
import { LimitError } from '../../common/text/limit-error.ts';
import { nearestOrShuffled } from '../../common/text/suggest.ts';
import { readOptionalText } from '../../course/lessons/folders.ts';
import { escapeRegExp } from '../../course/lessons/markdown/terms.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { fillIn, type Values } from '../../course/lessons/values.ts';
import { COURSE_IMAGES } from '../../runtime/images/course-images.ts';
import { problemAt, type Problem } from './problem.ts';

/** Null if the file is beyond a limit, which the loader has reported. */
function documentOf(text: string, drawn: Values, lines: LineCounter): Document | null {
  try {
    return parseYamlDocument(fillIn(text, drawn), lines);
  } catch (error) {
    if (error instanceof LimitError) return null;
    throw error;
  }
}

/** Each image that checks.yaml names, without its tag, and the parts of it that may make one. */
function imagesIn(text: string, drawn: Values): { images: { name: string; line: number }[]; makers: unknown[] } {
  const images: { name: string; line: number }[] = [];
  const makers: unknown[] = [];
  const lines = new LineCounter();
  visit(documentOf(text, drawn, lines), {
    Map(_key, map) {
      makers.push(map.get('run'), map.get('kind') === 'build' && map.has('then') ? map.get('image') : '');
      const fields = map.get('kind') === 'image' ? ['name', 'from', 'sameAs'] : ['image', 'over'];
      for (const node of fields.map((field): unknown => map.get(field, true)).filter(isScalar)) {
        const { line } = lines.linePos(node.range?.[0] ?? 0);
        images.push({ name: String(node.value).replace(/:[^:/]*$/, ''), line });
      }
    },
  });
  return { images, makers };
}

/** An image is known if the sandbox has it, or if anything else in the lesson speaks of it. */
export async function imageProblems(lesson: Lesson): Promise<Problem[]> {
  const file = join(lesson.folder, 'checks.yaml');
  const { markdown, setupScripts, solutionScript, files, stages, ownImages, drawn } = lesson;
  const { images, makers } = imagesIn((await readOptionalText(file)) ?? '', drawn);
  const scripts = [
    ...makers.map(String),
    ...setupScripts,
    solutionScript,
    ...stages.flatMap(({ background, foreground }) => [background, foreground]),
  ];
  const elsewhere = [markdown, ...scripts, ...files.map(({ content }) => content.toString())].join('\n');
  const names = [...COURSE_IMAGES, ...ownImages].map(({ name }) => name);

  return images.flatMap(({ name, line }) => {
    const heavy = COURSE_IMAGES.some((image) => image.name === name && image.tier === 'heavy');
    if (heavy && lesson.needsImages.length === 0)
      return problemAt(file, line, 'warning')(`the sandbox may not have \`${name}\` yet`, 'add it to `needsImages`');
    const spokenOf = new RegExp(`(?<![\\w-])${escapeRegExp(name)}(?![\\w-])`).test(elsewhere);
    if (names.includes(name) || name === 'scratch' || name.includes('{{') || spokenOf) return [];
    const similar = nearestOrShuffled(name, names);
    return problemAt(file, line)(
      `unknown image \`${name}\`: the sandbox does not have it, and the lesson never names it`,
      similar ? `did you mean \`${similar}\`?` : 'name it in the task, or add it to `needsImages`',
    );
  });
}
