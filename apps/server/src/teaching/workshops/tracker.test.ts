import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { groupByMistake } from './mistake-groups.ts';
import { hasPhrase } from './phrases.ts';
import { IDLE_SECONDS, STUCK_ON_ERROR_SECONDS, Tracker } from './tracker.ts';

const passed = { id: 'a', title: 'A', passed: true, status: 'passed', message: '' };
const failed = (mistake?: string) => ({
  ...passed,
  id: 'b',
  title: 'B',
  passed: false,
  status: 'failed',
  mistake: mistake && { id: mistake },
});

function learner() {
  const tracker = new Tracker();
  /** Looks at them at this second, and gives their status. */
  function at(second: number, checks: object[], { unusedSeconds = 0, present = true, unfinished = [] } = {}) {
    const grading = { verdict: { checks }, complete: checks.every((check) => check === passed) };
    const mistakes = checks.filter((check) => check !== passed && !unfinished.includes(check.id));
    tracker.see(
      { present, sandbox: { lesson: { id: 'l', minutes: 10 }, grading, mistakes, unusedSeconds } },
      ['l'],
      second * 1000,
    );
    return tracker.status(['l'], second * 1000);
  }
  return { tracker, at };
}

test('a learner is stuck after a while on an error, and not once they gain a check', () => {
  const { at } = learner();
  expect(at(0, [failed('x'), failed()])).toBe('working');
  expect(at(2, [failed('x'), failed()])).toBe('working');
  expect(at(STUCK_ON_ERROR_SECONDS + 2, [failed('x'), failed()])).toBe('stuck');
  expect(at(STUCK_ON_ERROR_SECONDS + 3, [passed, failed()])).toBe('working');
});

test("work that is still to do is no error, until the lesson's whole time has passed with no gain", () => {
  const { tracker, at } = learner();
  expect([0, 599, 600].map((second) => at(second, [failed()], { unfinished: ['b'] }))).toEqual([
    'working',
    'working',
    'stuck',
  ]);
  expect(tracker.tallies.l.marks).toBe('.');
});

test('time that is idle or away is not counted, nor is unfinished work, and nothing changes after the end', () => {
  const { tracker, at } = learner();
  at(0, [failed('x')]);
  expect(at(30, [failed('x')], { unusedSeconds: IDLE_SECONDS })).toBe('idle');
  expect(at(1000, [failed('x')], { present: false })).toBe('away');
  at(2000, [failed('y')]);
  at(2002, [failed('y')]);
  at(2009, [failed('in-passing')], { unfinished: ['b'] });
  expect(at(2010, [passed])).toBe('done');
  expect(at(3000, [failed('z')])).toBe('done');
  expect([tracker.tallies.l, tracker.wrong]).toEqual([
    { seconds: 40, done: true, marks: '+', mistakes: ['x', 'y'] },
    [],
  ]);
});

test('the room is grouped by mistake, each learner once, and the largest group first', () => {
  const swapped = failed('ports-swapped');
  const room = [[failed()], [swapped, swapped], [failed(), swapped], [failed('own-slip')], []];
  expect(groupByMistake(room.map((wrong, index) => ({ id: String(index), lessonId: 'l', wrong })))).toMatchObject([
    { phrase: 'swapped the ports', learnerIds: ['1', '2'] },
    { phrase: 'did not pass “B”', learnerIds: ['0'] },
    { phrase: 'made the mistake “own slip”', learnerIds: ['3'] },
  ]);
});

test('every mistake that the graders know has a phrase', () => {
  const folder = new URL('../../course/grading/', import.meta.url);
  const ids = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /(?<!\.test)\.ts$/.test(name))
    .flatMap((name) =>
      [
        ...readFileSync(new URL(name, folder), 'utf8').matchAll(/\bid: (?:[\w.]+ \? '([\w-]+)' : )?'([\w-]+)'/g),
      ].flatMap((match) => match.slice(1).filter(Boolean)),
    );
  expect(ids).toContain('ports-swapped');
  expect(ids.filter((id) => !hasPhrase(id))).toEqual([]);
});
