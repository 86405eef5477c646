import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { stringify } from 'yaml';
import { assignmentRulesSchema } from '#protocol/assignment';
import { verdictOf } from '../../course/grading/verdict.ts';
import { lessonFromSnapshot } from '../../course/lessons/snapshot.ts';
import { newAttempt } from '../../data/records/coursework.ts';
import { archiveOf } from '../../runtime/images/sources.ts';
import { decide } from './decide.ts';
import { findFor } from './find.ts';

const at = '2030-01-01T00:00:00.000Z';
const rules = assignmentRulesSchema.parse({ title: 'A', exercises: [{ lessonId: 'l', points: 1 }], questions: true });
const file = (id: string, says: string, more = {}) => ({
  id,
  title: id,
  kind: 'file',
  path: `${id}.txt`,
  says,
  ...more,
});
const inImage = (id: string, says: string, more = {}) => file(id, says, { image: 'app', ...more });
/** A status may be followed by what the check expected. */
const results = (statuses = {}) =>
  Object.entries(statuses).map(([id, text]) => {
    const [status, expected] = text.split(': ');
    return { id, title: id, passed: status === 'passed', status, expected, message: '' };
  });
const archive = gzipSync(await archiveOf([{ path: 'a.txt', content: Buffer.from('a') }])).toString('base64');

const lessonOf = ({ checks = [file('a', 'same')], rebuild, questions, values }) =>
  lessonFromSnapshot(
    {
      ...{ id: 'l', unit: { id: 'u', title: 'U', summary: '' }, own: { files: [] } },
      ...{ faults: [], images: [], scripts: [], ownImages: [] },
      text: `---\n${stringify({ format: 1, title: 'L', values })}---\n`,
      checks: stringify({ checks, rebuild }),
      questions: questions && stringify({ questions }),
    },
    '/nowhere',
  );

/** An attempt at the lesson `old`. Gives a function that regrades it, with a stand-in for the sandbox, and applies that. */
function attemptAt(old, recorded: object, { files = { archive, filesLeftOut: 0 }, answers = {}, hints = true } = {}) {
  const lessons = [lessonOf(old)];
  const { checks, questions, drawn } = lessons[0].forAttempt({ seed: 's' });
  const verdict = verdictOf(checks, results(recorded));
  const attempt = newAttempt({
    ...{ id: 'x', assignmentId: 'a', lessonId: 'l', number: 1, seed: 's', createdAt: at, answers },
    pin: { version: '0', title: 'L' },
    result: { ...verdict, questions: questions.length, workedAt: at },
  });
  const evidence = { submitted: { verdict, files: files ?? undefined, values: drawn }, regrades: [] };
  const records = { evidence: { get: async () => evidence } };
  const pins = {
    pin: async (_, lesson) => ({ version: String(lessons.push(lesson) - 1), title: 'L' }),
    find: async (_, { pin }) => lessons[pin.version],
  };

  return async (today, rerun?, remedies = {}) => {
    const run = vi.fn(async () => rerun && { ...rerun, today: results(rerun.today), control: results(rerun.control) });
    const finding = await findFor('class', attempt, lessonOf(today), { records, pins, run, hints });
    const chosen = Object.entries(remedies).map(([id, remedy]) => ({ lessonId: 'l', kind: 'check', id, remedy }));
    const decision = decide(finding, attempt, { onlyRaise: false, remedies: chosen }, rules);
    const id = finding.version;
    evidence.regrades.push({ id, ...decision });
    (attempt.regrades ??= []).push({ id, before: attempt.result, after: decision.result });
    attempt.result = decision.result;
    const outcomes = decision.lines.map(({ treatment, after }) => `${treatment}${after ? ` ${after.passed}` : ''}`);
    return { ...decision, outcomes, run, failed: finding.failed };
  };
}

const [wrong, fixed] = ['wrong', 'right'].map((says) => ({ checks: [inImage('a', says)], rebuild: { run: 'build' } }));

test.each([
  // The recorded result, today's check on the files, the old check on the files, and what counts.
  ['failed', 'passed', 'failed', 'graded true'],
  ['passed', 'failed', 'passed', 'graded false'],
  ['failed: to say `x`', 'passed', 'failed: to say `y`', 'graded true'],
  ['failed: an image `app`', 'passed', 'failed: to say `y`', 'kept false'],
  ['error', 'passed', 'passed', 'graded true'],
  ['passed', 'failed', 'failed', 'kept true'],
  ['passed', 'failed', 'error', 'kept true'],
  ['passed', 'error', 'passed', 'kept true'],
  ['failed', 'error', 'failed', 'kept false'],
  ['failed', 'passed', 'passed', 'kept false'],
  ['waiting', 'passed', 'passed', 'kept false'],
  ['failed', 'passed', 'error', 'kept false'],
])('recorded %s, now %s, old check %s: %s', async (was, now, again, outcome) => {
  const { outcomes } = await attemptAt(wrong, { a: was })(fixed, { today: { a: now }, control: { a: again } });
  expect(outcomes).toEqual([outcome]);
});

describe('a check keeps its result, with no sandbox started, if', () => {
  const leftOut = { files: { archive, filesLeftOut: 1 } };
  const both = (more: object) => ({
    checks: [{ id: 'a', title: 'a', kind: 'all', of: [{ kind: 'file', path: 'x' }, more] }],
  });
  test.each([
    ['it looks at the engine', { checks: fixed.checks }, {}, /learner's sandbox/],
    ['one of its steps does', both({ kind: 'volume', name: 'data' }), {}, /learner's sandbox/],
    ['its file is outside the workspace', { checks: [file('a', 'x', { path: 'b/../../a' })] }, {}, /learner's sandbox/],
    ['there are no files', fixed, { files: null }, /no saved files/],
    ['files were left out', fixed, leftOut, /too large/],
    ['its own file may have been left out', { checks: [file('a', 'x', { path: 'big' })] }, leftOut, /too large/],
    ['the lesson has a value that the learner never saw', { ...fixed, values: { port: 'port' } }, {}, /other values/],
    ['only its title and advice differ', { ...wrong, checks: [inImage('a', 'wrong', { title: 'New' })] }, {}, /same/],
  ])('%s', async (_, today, options, note) => {
    const { outcomes, lines, run, changes } = await attemptAt(wrong, { a: 'passed' }, options)(today);
    expect([outcomes, changes]).toEqual([['kept true'], false]);
    expect(lines[0].note).toMatch(note);
    expect(run).not.toHaveBeenCalled();
  });

  test('but a file that was saved is checked, although others were left out', async () => {
    const regrade = attemptAt({ checks: [file('a', 'wrong')] }, { a: 'failed' }, leftOut);
    const { outcomes } = await regrade({}, { today: { a: 'passed' }, control: { a: 'failed' } });
    expect(outcomes).toEqual(['graded true']);
  });
});

test.each([
  [{ control: { a: 'passed' } }, 'graded false'],
  [{ control: { a: 'failed' } }, 'left-out'],
  [{ control: { a: 'passed' }, buildFailed: true }, 'left-out'],
])('a new check that fails counts only in a sandbox that is like the old one: %j', async (rerun, outcome) => {
  const today = { ...wrong, checks: [...wrong.checks, inImage('b', 'new')] };
  const { outcomes } = await attemptAt(wrong, { a: 'passed' })(today, {
    ...rerun,
    today: { a: 'passed', b: 'failed' },
  });
  expect(outcomes).toEqual(['kept true', outcome]);
});

test.each([
  [{}, ['kept false', 'graded false']],
  [{ a: 'give' }, ['given true', 'graded true']],
  [{ a: 'leave-out' }, ['left-out', 'graded true']],
])('a check that waited counts only once what it needs is settled: %j', async (remedies, expected) => {
  const lesson = { checks: [inImage('a', 'x'), file('b', 'x', { needs: ['a'] })] };
  const rerun = { today: { b: 'passed' }, control: { b: 'passed' } };
  expect((await attemptAt(lesson, { a: 'failed', b: 'waiting' })(lesson, rerun, remedies)).outcomes).toEqual(expected);
});

test('a new check is not passed by an image that only the rebuild made', async () => {
  const today = { ...fixed, checks: [...fixed.checks, inImage('b', 'new')] };
  const rerun = { today: { a: 'passed', b: 'passed' }, control: { a: 'passed' } };
  expect((await attemptAt(fixed, { a: 'failed' })(today, rerun)).outcomes).toEqual(['kept false', 'left-out']);
});

test('the teacher can trust the files where an upgrade has fixed a check that looks the same', async () => {
  const regrade = attemptAt(fixed, { a: 'failed' });
  const rerun = { today: { a: 'passed' }, control: { a: 'passed' } };
  expect((await regrade(fixed, rerun)).outcomes).toEqual(['kept false']);
  expect((await regrade(fixed, rerun, { a: 'trust-files' })).outcomes).toEqual(['graded true']);
});

test('a regrade whose sandbox failed neither hides the correction from the next, nor undoes the last', async () => {
  const regrade = attemptAt(wrong, { a: 'failed' });
  expect(await regrade(fixed, undefined)).toMatchObject({ outcomes: ['kept false'], failed: true });
  const second = await regrade(fixed, { today: { a: 'passed' }, control: { a: 'failed' } });
  expect(second.run.mock.calls[0][0].pairs[0].old.definition.says).toBe('wrong');
  expect(second.outcomes).toEqual(['graded true']);
  expect((await regrade({ ...fixed, checks: [inImage('a', 'third')] }, undefined)).outcomes).toEqual(['kept true']);
});

test('an attempt stays as it is if no check would be left', async () => {
  const decision = await attemptAt(wrong, { a: 'passed' })({ checks: [inImage('other', 'x')] });
  expect(decision).toMatchObject({ changes: false, heldBack: 'No check would be left.' });
});

const choice = (texts: string[], right: string, more = {}) => ({
  ...{ id: 'q', kind: 'one', prompt: 'Which?', ...more },
  choices: texts.map((text) => ({ text, correct: right.includes(text) })),
});
const typed = (more: object) => ({ id: 'q', kind: 'typed', prompt: 'What?', ...more });
const asked = choice(['x', 'y'], 'x');

test.each([
  ['reordered choices', asked, [0], choice(['y', 'x'], 'x'), 'graded true'],
  ['another right choice', asked, [0], choice(['x', 'y'], 'y'), 'graded false'],
  ['a choice that was not offered', asked, [0], choice(['x', 'y', 'z'], 'z'), 'kept true'],
  ['several choices where one was allowed', asked, [0], choice(['x', 'y'], 'xy', { kind: 'several' }), 'kept true'],
  ['another prompt', asked, [0], choice(['x', 'y'], 'y', { prompt: 'Which not?' }), 'kept true'],
  ['another typed answer', typed({ is: '80' }), '80', typed({ is: '81' }), 'graded false'],
  [
    'an answer in the engine',
    typed({ is: '80' }),
    '80',
    typed({ from: { container: 'web', field: 'Id' } }),
    'kept true',
  ],
  ['another question', asked, [0], { ...asked, id: 'new' }, 'left-out'],
])('an answer that was right, with %s', async (_, old, given, today, outcome) => {
  const answers = { q: { given, correct: true, at } };
  const { outcomes } = await attemptAt({ questions: [old] }, { a: 'passed' }, { answers })({ questions: [today] });
  expect(outcomes[1]).toBe(outcome);
});

test.each([
  [true, 'all'],
  [false, 'none'],
])('with hints %s, the checks are run with the advice %s', async (hints, advice) => {
  const { run } = await attemptAt(wrong, { a: 'failed' }, { hints })(fixed);
  expect(run).toHaveBeenCalledWith(expect.objectContaining({ lesson: expect.objectContaining({ advice }) }));
});
