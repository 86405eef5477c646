import type { NewPoll } from '#protocol/presentation';
import { SlipwayError } from '../../common/errors.ts';
import { renderMarkdown } from '../../course/lessons/markdown/render.ts';
import { questionPage } from '../../course/lessons/page.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { newRecordId } from '../../data/cached-records.ts';
import type { Poll } from '../../data/records/presentation.ts';

const pollOf = (content: Pick<Poll, 'kind' | 'promptHtml' | 'choicesHtml' | 'question'>): Poll => ({
  ...content,
  id: newRecordId(),
  askedAt: new Date().toISOString(),
  votes: {},
  resultsShown: false,
  revealed: false,
  dismissed: false,
});

/** It is not Markdown, in which `*` or `1.` would vanish. Only backticks mark code, as in a message to the room. */
const htmlOf = (text: string): string =>
  text.replace(/[&<>"']/g, (sign) => `&#${String(sign.charCodeAt(0))};`).replace(/`([^`]+)`/g, '<code>$1</code>');

export function ownPoll(asked: Exclude<NewPoll, { kind: 'lesson' }>): Poll {
  return pollOf({
    kind: asked.kind,
    promptHtml: `<p>${htmlOf(asked.prompt)}</p>`,
    choicesHtml: asked.kind === 'typed' ? [] : asked.choices.map(htmlOf),
  });
}

export async function lessonPoll(lesson: Lesson, questionId: string): Promise<Poll> {
  if (lesson.exam) throw new SlipwayError("An exam's questions cannot be put to the room.", 'forbidden');
  const question = lesson.questions.find(({ id }) => id === questionId);
  if (!question) throw new SlipwayError('This lesson has no such question.', 'not-found');
  const { kind, promptHtml, choicesHtml } = await questionPage(question);
  const answer =
    question.kind === 'typed'
      ? { rightChoices: [], is: question.is, contains: question.contains }
      : { rightChoices: question.choices.flatMap(({ correct }, index) => (correct ? index : [])) };
  const explanationHtml = await renderMarkdown(question.explanation);
  return pollOf({
    kind,
    promptHtml,
    choicesHtml,
    question: { lessonId: lesson.id, id: question.id, ...answer, explanationHtml },
  });
}
