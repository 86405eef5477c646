import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadCourse } from '../../apps/server/src/course/lessons/load-course.ts';
import { lessonPage } from '../../apps/server/src/course/lessons/page.ts';
import { stepsOf } from '../../apps/server/src/course/lessons/steps.ts';
import { ROOT } from '../support/slipway.ts';

test('every lesson of the course is presented whole, in steps that fit together', async () => {
  const course = await loadCourse(join(ROOT, 'lessons'));
  const withoutHeadings = (html: string) => html.replace(/<h\d.*?<\/h\d>|<div data-place.*?<\/div>|\s/g, '');
  expect(course.lessons.length).toBeGreaterThan(60);
  for (const lesson of course.lessons) {
    const steps = await stepsOf(course, lesson);
    const page = await lessonPage(course, lesson);
    const text = steps.filter(({ question }) => !question);
    // A visitor's page of an exam has only its cover, and no questions.
    expect(withoutHeadings(text.map(({ html }) => html).join('')), lesson.id).toBe(withoutHeadings(page.html));
    expect(steps.flatMap(({ question }) => question ?? [])).toEqual(page.questions);
    expect(new Set(steps.map(({ title }) => title)).size).toBe(steps.length);
    for (const [index, { html, target, title }] of text.entries()) {
      const where = `${lesson.id}: ${title}`;
      expect(target.from, where).toBe(text[index - 1]?.target.to ?? 0);
      expect(html, where).toMatch(/^<(?!div class="code (output|keys))/);
      expect(html, where).not.toMatch(/:<\/p>$/);
    }
  }
});
