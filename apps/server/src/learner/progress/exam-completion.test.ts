import { beforeEach, expect, test } from 'vitest';
import { lessonText, tempFolder } from '../../../../../test/support/folders.ts';
import { loadCourse } from '../../course/lessons/load-course.ts';
import { learnerSchema } from '../../data/records/learners.ts';
import { recordVerdict } from './progress.ts';
import { startOver } from './self-paced-attempts.ts';
import { LessonStudy } from './study.ts';

const question = (id: string) =>
  `{ id: ${id}, kind: one, prompt: Which?, choices: [{ text: This, correct: true }, { text: That }], explanation: So. }`;

let exam, learner;
const learners = { get: async () => learner, update: async (_, change) => (change(learner), learner) };

async function begin() {
  await startOver(learners, 'ada', exam);
  learner.attempts.exam.startedAt = new Date().toISOString();
}

const answer = async (id: string) => (await LessonStudy.open(learners, 'ada', exam)).answer(id, [1], undefined);
const passChecks = () => recordVerdict(learner, exam, { passed: true, score: 1 });
const isComplete = () => learner.lessons.exam.completedAt !== undefined;

beforeEach(async () => {
  const folder = tempFolder({
    '1-u/1-exam/lesson.md': lessonText('Exam\nexam: { minutes: 5 }', '::question{#one}\n\n::question{#two}'),
    '1-u/1-exam/checks.yaml': 'checks: [{ id: tidy, title: Tidy, kind: dangling }]',
    '1-u/1-exam/solution.sh': 'true',
    '1-u/1-exam/questions.yaml': `questions: [${question('one')}, ${question('two')}]`,
  });
  exam = (await loadCourse(folder)).get('exam');
  learner = learnerSchema.parse({});
  await begin();
});

test.each([0, 1, 2])(
  'an exam is complete only at its last step, with the checks passed after %i answers',
  async (at) => {
    const steps = [() => answer('one'), () => answer('two')].toSpliced(at, 0, passChecks);
    const seen = [];
    for (const step of steps) {
      await step();
      seen.push(isComplete());
    }
    expect(seen).toEqual([false, false, true]);
  },
);

test('the checks of one attempt and the answers of another do not complete an exam', async () => {
  passChecks();
  await begin();
  await answer('one');
  await answer('two');
  expect(isComplete()).toBe(false);
});

test('the questions of any other lesson are optional', () => {
  recordVerdict(learner, { ...exam, exam: undefined }, { passed: true, score: 1 });
  expect(isComplete()).toBe(true);
});
