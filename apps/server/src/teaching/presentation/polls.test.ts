import { expect, test } from 'vitest';
import { ownPoll } from './new-poll.ts';
import { addPoll, changePoll, endPresentation, MAX_POLLS, MAX_TYPED_ROWS } from './polls.ts';

function asked(answers: (string | number[])[], members: object[] = []) {
  const poll = ownPoll(
    typeof answers[0] === 'string'
      ? { kind: 'typed', prompt: 'Why?' }
      : { kind: 'several', prompt: 'Which?', choices: ['A', 'B', 'C'] },
  );
  const count = Math.max(answers.length, members.length);
  const workshop = { members: Array.from({ length: count }, (_, at) => ({ id: `member-${at}`, ...members[at] })) };
  addPoll(workshop, poll);
  for (const [index, answer] of answers.entries()) poll.votes[`member-${index}`] = { answer };
  return { poll, workshop };
}

test('the end of a workshop turns votes into totals, in which no member is named', () => {
  const members = [{}, { gone: 'left' }, { gone: 'removed' }, { rehearsal: true }, {}, { gone: 'left' }];
  const { poll, workshop } = asked([[0, 1], [1], [2], [2]], members);
  endPresentation(workshop);
  expect(poll.totals).toMatchObject({ asked: 3, answered: 2, choices: [1, 2, 0] });
  expect(JSON.stringify(workshop.presentation)).not.toContain('member-');
});

test('typed answers are grouped, in an order that does not depend on who answered first', () => {
  const answers = ['nginx', 'Redis', '__proto__', 'redis', 'redis', 'busybox'];
  const [one, other] = [asked(answers), asked(answers.toReversed())];
  for (const { workshop } of [one, other]) endPresentation(workshop);
  expect(one.poll.totals.typed.map(({ text, count }) => `${count} ${text}`)).toEqual([
    '3 redis',
    '1 __proto__',
    '1 busybox',
    '1 nginx',
  ]);
  expect(other.poll.totals).toEqual(one.poll.totals);
});

test('the typed answers and the polls that are kept are bounded', () => {
  const { poll, workshop } = asked(Array.from({ length: MAX_TYPED_ROWS + 5 }, (_, index) => `answer ${index}`));
  changePoll(workshop, poll.id, { closed: true });
  expect([poll.totals.typed.length, poll.totals.others]).toEqual([MAX_TYPED_ROWS, 5]);
  for (let count = 0; count < MAX_POLLS; count++) {
    const next = ownPoll({ kind: 'typed', prompt: 'Again?' });
    addPoll(workshop, next);
    changePoll(workshop, next.id, { closed: true });
  }
  expect(workshop.presentation.polls).toHaveLength(MAX_POLLS);
  expect(workshop.presentation.polls).not.toContain(poll);
});

test("a teacher's own words stay text, except for code in backticks", () => {
  expect(ownPoll({ kind: 'one', prompt: '<b>*2*</b>', choices: ['`a<b`', '1. `'] })).toMatchObject({
    promptHtml: '<p>&#60;b&#62;*2*&#60;/b&#62;</p>',
    choicesHtml: ['<code>a&#60;b</code>', '1. `'],
  });
});
