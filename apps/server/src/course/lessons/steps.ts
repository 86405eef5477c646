import type { Element } from 'hast';
import type { Step } from '#protocol/presentation';
import type { Course } from './course.ts';
import { renderNodes } from './markdown/render.ts';
import { coverOf, imagesUrlOf, questionPage } from './page.ts';
import type { Lesson } from './schema.ts';
import { isHeading, screensOf, textIn } from './step-breaks.ts';

// A lesson as the presenter view shows it: one screen at a time, in the order of the learner's page.

interface Block {
  element: Element;
  html: string;
}

/** The blocks from a heading or a placement to the next one. `from` counts the lesson's blocks before it. */
interface Section {
  title: string;
  stage: number;
  from: number;
  blocks: Block[];
  recap: boolean;
}

type Part = Section | { questionId: string; stage: number };

async function partsOf(course: Course, lesson: Lesson): Promise<Part[]> {
  const { nodes, recapAnchor } = await renderNodes(lesson.exam ? coverOf(lesson) : lesson.markdown, {
    glossary: course.glossary,
    imagesUrl: imagesUrlOf(lesson),
  });
  const parts: Part[] = [];
  let section: Section | undefined;
  let [title, stage, count, recap, loose] = [lesson.title, 0, 0, false, ''];
  for (const { node, html } of nodes) {
    if (node.type !== 'element') {
      // A tag in the Markdown is shown as text, outside any element.
      const last = section?.blocks.at(-1);
      if (last) last.html += html;
      else loose += html;
      continue;
    }
    const { dataPlace, dataId, id } = node.properties;
    if (dataPlace === 'stage') stage++;
    if (dataPlace === 'question') parts.push({ questionId: String(dataId), stage });
    if (dataPlace !== undefined) {
      section = undefined;
      continue;
    }
    if (isHeading(node)) {
      title = textIn(node);
      recap ||= recapAnchor !== undefined && id === recapAnchor;
      // A heading with nothing below it shares a step with the next one.
      if (recap || !section?.blocks.every(({ element }) => isHeading(element))) section = undefined;
    }
    if (!section) parts.push((section = { title, stage, from: count, blocks: [], recap }));
    section.blocks.push({ element: node, html: loose + html });
    loose = '';
    count++;
  }
  return parts;
}

/** The first heading is the step's title, and takes no room in its text. */
function stepsOfSection({ title, stage, from, blocks }: Section, sample: Section): Step[] {
  const headed = blocks[0] !== undefined && isHeading(blocks[0].element) ? 1 : 0;
  const sizes = screensOf(sample.blocks.slice(headed).map(({ element }) => element));
  let start = headed;
  return (sizes.length > 0 ? sizes : [0]).map((size, index) => {
    const first = start;
    start += size;
    const html = blocks.slice(first, start).map((block) => block.html);
    const target = { kind: 'text' as const, from: from + (index === 0 ? 0 : first), to: from + start };
    return { title, stage, target, html: html.join('').trim() };
  });
}

/** Steps that share a title are numbered, so that a list of them tells them apart. */
function numbered(steps: Step[]): Step[] {
  const alike = new Map<string, Step[]>(steps.map(({ title }) => [title, []]));
  for (const step of steps) alike.get(step.title)?.push(step);
  return steps.map((step) => {
    const group = alike.get(step.title) ?? [];
    if (group.length < 2) return step;
    return { ...step, title: `${step.title} (${String(group.indexOf(step) + 1)} of ${String(group.length)})` };
  });
}

/**
 * Has no hints, checks, solution or answers, and of an exam only the cover. `sample` decides where the cuts are, so
 * that they are the same for presenters whose attempts have values of different lengths.
 */
export async function stepsOf(course: Course, lesson: Lesson, sample = lesson): Promise<Step[]> {
  const parts = await partsOf(course, lesson);
  const sampleParts = sample.markdown === lesson.markdown ? parts : await partsOf(course, sample);
  const questions = await Promise.all((lesson.exam ? [] : lesson.questions).map(questionPage));
  const ask = (id: string, stage: number): Step[] =>
    questions
      .filter((question) => question.id === id)
      .map((question) => ({ title: 'Question', stage, target: { kind: 'question', id }, html: '', question }));

  const [body, recap]: [Step[], Step[]] = [[], []];
  for (const [index, part] of parts.entries()) {
    if ('questionId' in part) {
      body.push(...ask(part.questionId, part.stage));
      continue;
    }
    const twin = sampleParts[index];
    const comparable = twin && 'blocks' in twin && twin.blocks.length === part.blocks.length;
    (part.recap ? recap : body).push(...stepsOfSection(part, comparable ? twin : part));
  }
  const placed = new Set(parts.flatMap((part) => ('questionId' in part ? part.questionId : [])));
  const last = questions.filter(({ id }) => !placed.has(id)).flatMap(({ id }) => ask(id, lesson.stages.length));
  const steps = numbered([...body, ...last, ...recap]);
  return steps.length > 0
    ? steps
    : [{ title: lesson.title, stage: 0, target: { kind: 'text', from: 0, to: 0 }, html: '' }];
}
