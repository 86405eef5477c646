import { expect, test } from 'vitest';
import { lessonText, tempFolder } from '../../../../../test/support/folders.ts';
import { loadCourse } from './load-course.ts';
import { stepsOf } from './steps.ts';

const QUESTIONS = `questions:
  - { id: first, kind: typed, prompt: First?, is: secret-answer, explanation: secret-explanation }
  - { id: second, kind: typed, prompt: Second?, is: secret-answer }`;

async function split(body: string, files: Record<string, string> = {}) {
  const inLesson = Object.entries({ 'lesson.md': lessonText('Lesson', body), ...files });
  const course = await loadCourse(
    tempFolder(Object.fromEntries(inLesson.map(([name, text]) => [`1-unit/1-lesson/${name}`, text]))),
  );
  return stepsOf(course, course.get('lesson'));
}

test('headings, stages and questions begin steps, in the order of the page', async () => {
  const steps = await split(
    'Intro.\n\n## One\n\n### Inner\n\nText.\n\n```question\nsecond\n```\n\n```stage\n```\n\n## Two\n\nMore.\n\n## Recap\n\nEnd.',
    { 'questions.yaml': QUESTIONS, 'hints.yaml': 'hints: [secret-hint]', 'solution.sh': 'echo secret-solution' },
  );
  expect(steps.map(({ title, stage, target }) => [title, stage, ...Object.values(target).slice(1)])).toEqual([
    ['Lesson', 0, 0, 1],
    ['One', 0, 1, 4],
    ['Question (1 of 2)', 0, 'second'],
    ['Two', 1, 4, 6],
    ['Question (2 of 2)', 1, 'first'],
    ['Recap', 1, 6, 8],
  ]);
  expect(JSON.stringify(steps)).not.toContain('secret');
});

test('a long section is cut, but a command stays with its introduction and its output', async () => {
  const example = (number: number) =>
    `Run number ${number}:\n\n\`\`\`bash run\necho ${number}\n\`\`\`\n\n\`\`\`output\nprinted ${number}\n\`\`\``;
  const steps = await split(`## Long\n\n${[1, 2, 3, 4, 5].map(example).join('\n\n')}`);
  expect(steps.length).toBeGreaterThan(2);
  expect(steps[0].title).toBe(`Long (1 of ${steps.length})`);
  for (const number of [1, 2, 3, 4, 5])
    expect(steps.find(({ html }) => html.includes(`Run number ${number}`))?.html).toContain(`printed ${number}`);
});

test('a lesson with no text has one step, and a tag outside any paragraph is kept as text', async () => {
  expect(await split('')).toMatchObject([{ title: 'Lesson', html: '' }]);
  expect((await split('<name>\n\nText.'))[0].html).toMatch(/^&#x3C;name>\s*<p>Text/);
});
