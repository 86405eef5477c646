import { expect, test } from 'vitest';
import { tempFolder } from '../support/folders.ts';
import { Learner } from '../support/learner.ts';
import { eventually, serve } from '../support/slipway.ts';

const lessons = tempFolder({
  '1-u/1-mine/lesson.md': '---\nformat: 1\ntitle: Mine\nvalues: { key: token }\n---\nMake the file key-{{key}}.',
  '1-u/1-mine/files/given.txt': 'key-{{key}}',
  '1-u/1-mine/checks.yaml': "checks: [{ id: made, title: Made, kind: file, path: 'key-{{key}}' }]",
  '1-u/1-mine/solution.sh': 'touch key-{{key}}',
  '1-u/2-quick/lesson.md':
    '---\nformat: 1\ntitle: Quick\nexam: { minutes: 0.001 }\n---\nRules.\n\n## Task\n\nUnforeseeable.',
  '1-u/2-quick/checks.yaml': 'checks: [{ id: made, title: Made, kind: file, path: late }]',
  '1-u/2-quick/solution.sh': 'touch late',
  '1-u/2-quick/questions.yaml':
    'questions: [{ id: q, kind: one, prompt: Q, explanation: E, choices: [{ text: a, correct: true }, { text: b }] }]',
});

const keyOf = async (learner: Learner) => /key-\w+/.exec((await learner.json('GET', '/api/lessons/mine')).html)[0];

test("one learner's answer fails for another, and values last until the learner starts over", async () => {
  const first = await serve(['--lessons', lessons]);
  const [ann, ben] = await Promise.all([Learner.join(first.url), Learner.join(first.url)]);
  const [annKey, benKey] = [await keyOf(ann), await keyOf(ben)];
  expect(annKey).not.toBe(benKey);

  await ben.open('mine');
  const terminal = await ben.terminal();
  expect(await terminal.run(`touch ${annKey}; cat given.txt; echo`)).toBe(benKey);
  const check = async () => (await ben.json('POST', `/api/sandboxes/${(await ben.state()).id}/check`)).passed;
  expect(await check()).toBe(false);
  expect((await ben.json('POST', '/api/lessons/mine/solution')).solutionHtml).toContain(benKey);

  await first.stop('SIGKILL');
  ben.url = (await serve(['--lessons', lessons], { dataDir: first.dataDir })).url;
  await ben.until({ phase: 'ready' });
  await (await ben.terminal(2)).run(`touch ${benKey}`);
  expect(await check()).toBe(true);

  const signedUp = await ben.fetch('POST', '/api/account', { name: 'ben', password: 'a long enough password' });
  ben.cookie = signedUp.headers.getSetCookie()[0].split(';')[0];
  await ben.open('mine', true);
  expect([await keyOf(ben), await check()]).toEqual([benKey, true]);

  await ben.fetch('POST', '/api/sandbox', { lessonId: 'mine', replace: true, freshFiles: true });
  await ben.until({ phase: 'ready' });
  const next = await keyOf(ben);
  expect(next).not.toBe(benKey);
  expect(await (await ben.terminal()).run('cat given.txt; echo')).toBe(next);
  expect((await ben.json('GET', '/api/lessons/mine/study')).help.solution).toBe('available');
});

test('an exam is sealed until it begins, and takes nothing once its time is up', async () => {
  const { url } = await serve(['--lessons', lessons]);
  const learner = await Learner.join(url);
  const page = () => learner.json('GET', '/api/lessons/quick');
  const answer = () => learner.json('POST', '/api/lessons/quick/questions/q', { answer: [0] });
  expect(await page()).toMatchObject({ html: '<p>Rules.</p>', checks: [], questions: [], exam: { secondsLeft: null } });
  expect(await learner.json('GET', '/api/search?q=unforeseeable')).toEqual([]);
  expect((await answer()).error).toBe('Start the exam first.');
  expect((await learner.fetch('POST', '/api/lessons/quick/solution')).status).toBe(409);

  await learner.open('quick');
  await eventually(async () => expect((await page()).exam.secondsLeft).toBe(0));
  await (await learner.terminal()).run('touch late');
  await learner.until({
    grading: { verdict: { passed: true }, complete: false, problem: expect.stringContaining('time is up') },
  });
  expect((await answer()).error).toContain('time is up');
  expect((await learner.json('GET', '/api/progress')).lessons.quick).toEqual({
    openedAt: expect.any(String),
    bestScore: 0,
  });
  expect((await learner.json('POST', '/api/lessons/quick/solution')).solutionHtml).toContain('late');
});
