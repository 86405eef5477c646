import { join, posix } from 'node:path';
import { edited } from '#protocol/action-effects';
import { readInstructions } from '../../course/grading/mistakes/syntax/dockerfile.ts';
import { readActionWords } from '../../course/lessons/markdown/actions.ts';
import { codeBlocksOf, parseMarkdown } from '../../course/lessons/markdown/parse.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { WORKSPACE } from '../../runtime/sandbox/commands.ts';
import { stepsOf } from '../testing/steps.ts';
import { needsOfDockerfile } from './dockerfile.ts';
import { LessonReader, type Source } from './lesson-reader.ts';
import type { LessonNeeds, Pull } from './needs.ts';
import { readReference } from './reference.ts';

const IMAGE_ID = /^(sha256:)?[\da-f]{12,}$/;

/** What the buttons and scripts of a lesson do. */
function follow(lesson: Lesson, reader: LessonReader): void {
  const inLesson = (path: string): Source => ({ place: join(lesson.folder, path) });
  const given = lesson.files.map(({ path, content }) => ({
    path: posix.join(WORKSPACE, path),
    content,
    source: inLesson(`files/${path}`),
  }));

  for (const { path, content, source } of given) reader.write(path, content, source);
  for (const script of lesson.setupScripts) reader.separateScript(script, inLesson('setup.sh'));
  reader.openTerminal();
  const start = reader.folder;
  for (const step of stepsOf(lesson)) {
    const source = inLesson(`lesson.md:${String(step.line)}`);
    if (step.kind === 'run') reader.script(step.text, { ...source, mayFail: step.fails });
    if (step.kind === 'stage') {
      reader.separateScript(step.stage.background, source);
      reader.script(step.stage.foreground ?? '', source);
    }
    if (step.kind === 'save') {
      const path = posix.resolve(WORKSPACE, step.path);
      const text = edited(reader.text(path), step.text, step.options);
      if (text !== undefined) reader.write(path, text, source, step.options.edit !== undefined);
    }
  }
  reader.separateScript(lesson.solutionScript, inLesson('solution.sh'), start);
  reader.finish();
}

/** What the blocks with no Run or Save button name. Imported lessons often ask the learner to type or paste those. */
function readShown({ markdown, folder, firstLine }: Lesson, reader: LessonReader): Pull[] {
  const before = reader.needs.pulls.length;
  const pulls: Pull[] = [];
  for (const { lang, meta, value, position } of codeBlocksOf(parseMarkdown(markdown))) {
    const { run, file } = readActionWords(meta);
    if (run || file !== undefined || lang === 'output' || lang === 'explorer') continue;
    const place = join(folder, `lesson.md:${String((position?.start.line ?? 1) + firstLine - 1)}`);
    if (readInstructions(value).find(({ keyword }) => keyword !== 'ARG')?.keyword === 'FROM') {
      const { images, downloads } = needsOfDockerfile(value);
      pulls.push(...images.map((image) => ({ ...image, place })));
      if (downloads) reader.shownDockerfile(value, place);
    } else {
      for (const [, image = ''] of value.matchAll(/^ +image: +["']?([^\s"']+)/gm)) pulls.push({ image, place });
      reader.separateScript(value.replace(/^\$ /gm, ''), { place, mayFail: true });
    }
  }
  return [...pulls, ...reader.needs.pulls.splice(before)].map((pull) => ({ ...pull, mayFail: false, doubtful: true }));
}

/** What one variant of a lesson uses in its files, its scripts and its code blocks. */
export function needsOfLesson(lesson: Lesson): LessonNeeds {
  const reader = new LessonReader();
  follow(lesson, reader);
  const shown = readShown(lesson, reader);

  const made = [...reader.needs.made, ...lesson.ownImages.map(({ name }) => name)];
  const isMade = (text: string): boolean => made.some((image) => readReference(image)?.text === text);
  const madeNames = [...made, ...reader.madeWithVariables].map(
    (image) => readReference(image.replace(/:[^/]*$/, ''))?.name,
  );
  const pulls = [...reader.needs.pulls, ...shown].flatMap((pull) => {
    const reference = readReference(pull.image);
    if (!reference || IMAGE_ID.test(pull.image)) return [];
    if (reader.fetched.has(pull.image)) return pull;
    if (isMade(reference.text)) return [];
    // The learner may build this other tag, or it may be a public image that the lesson has derived its own from.
    if (madeNames.includes(reference.name)) return { ...pull, mayFail: true };
    return madeNames.includes(undefined) ? { ...pull, doubtful: true } : pull;
  });
  return { pulls, jobs: reader.needs.jobs, made };
}
