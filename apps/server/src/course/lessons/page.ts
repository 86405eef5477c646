import type { LessonPage } from '#protocol/course';
import type { QuestionPage } from '#protocol/study';
import type { Question } from '../grading/questions.ts';
import type { Course } from './course.ts';
import { parseMarkdown } from './markdown/parse.ts';
import { renderInline, renderLesson, renderMarkdown } from './markdown/render.ts';
import type { Lesson } from './schema.ts';

export const PICTURE_TYPES: Record<string, string> = {
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
};

export const imagesUrlOf = ({ id }: Lesson): string => `/api/lessons/${encodeURIComponent(id)}/images`;

/** All that an exam shows before it begins: its text up to the first heading. */
export function coverOf({ markdown }: Lesson): string {
  const heading = parseMarkdown(markdown).children.find(({ type }) => type === 'heading');
  return markdown.slice(0, heading?.position?.start.offset ?? 0);
}

/** A question without its answer. */
export async function questionPage(question: Question): Promise<QuestionPage> {
  return {
    id: question.id,
    kind: question.kind,
    promptHtml: await renderMarkdown(question.prompt),
    choicesHtml:
      question.kind === 'typed' ? [] : await Promise.all(question.choices.map(({ text }) => renderInline(text))),
  };
}

/** What any visitor may see of a lesson. Checks, hints, the solution and the answers to questions are not in it. */
export async function lessonPage(
  course: Course,
  lesson: Lesson,
  attempt?: { number: number; examSecondsLeft: number | undefined },
  imagesUrl = imagesUrlOf(lesson),
): Promise<LessonPage> {
  const { id, title, summary, minutes, unit, exam } = lesson;
  const sealed = exam !== undefined && attempt?.examSecondsLeft === undefined;
  const { markdown, checks, questions } = sealed ? { markdown: coverOf(lesson), checks: [], questions: [] } : lesson;
  const linkTo = (offset: number): LessonPage['next'] => {
    const index = course.lessons.findIndex((other) => other.id === id);
    const other = index < 0 ? undefined : course.lessons[index + offset];
    return other ? { id: other.id, title: other.title } : null;
  };
  return {
    id,
    title,
    summary,
    minutes,
    unitTitle: unit.title,
    attempt: attempt?.number ?? null,
    drill: lesson.faults.length > 0,
    exam: exam ? { minutes: exam.minutes, secondsLeft: attempt?.examSecondsLeft ?? null } : null,
    ...(await renderLesson(markdown, {
      glossary: course.glossary,
      imagesUrl,
    })),
    checks: checks.map((check) => ({ id: check.id, title: check.title, onRequest: check.watches !== undefined })),
    questions: await Promise.all(questions.map(questionPage)),
    previous: linkTo(-1),
    next: linkTo(1),
  };
}
