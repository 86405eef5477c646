import type { PollChange } from '#protocol/presentation';
import { SlipwayError } from '../../common/errors.ts';
import type { Poll, Totals, Vote } from '../../data/records/presentation.ts';
import type { Workshop } from '../../data/records/workshops.ts';

// The life of a poll in a workshop's record: open, closed, and then dismissed.

// The record is rewritten whole at every change. The oldest polls give way.
export const MAX_POLLS = 100;
// More different answers than this cannot be read on a screen.
export const MAX_TYPED_ROWS = 30;

type Polled = Pick<Workshop, 'presentation' | 'members'>;

export const isOpen = ({ totals }: Poll): boolean => totals === undefined;

/** The poll that is on the screens. */
export function currentPoll({ presentation }: Polled): Poll | undefined {
  const last = presentation?.polls?.at(-1);
  return last?.dismissed ? undefined : last;
}

/** The votes that count, and how many could have voted. A learner who has been removed loses their vote. */
export function ballotOf({ votes }: Poll, { members }: Polled): { votes: Vote[]; asked: number } {
  const asked = members.filter(({ id, gone, rehearsal }) => !rehearsal && (!gone || (gone === 'left' && id in votes)));
  return { votes: asked.flatMap(({ id }) => votes[id] ?? []), asked: asked.length };
}

/** Neither the order nor the spelling that is kept depends on who answered first. */
function typedRows(answers: string[]): Totals['typed'] {
  const groups = new Map<string, string[]>(answers.map((text) => [text.toLowerCase(), []]));
  for (const text of answers.toSorted()) groups.get(text.toLowerCase())?.push(text);
  return [...groups.values()]
    .map((alike) => ({ text: alike[Math.floor(alike.length / 2)] ?? '', count: alike.length }))
    .sort((a, b) => b.count - a.count || a.text.localeCompare(b.text, 'en'));
}

function close(poll: Poll, workshop: Polled): void {
  if (!isOpen(poll)) return;
  const { votes, asked } = ballotOf(poll, workshop);
  const rows = typedRows(votes.flatMap(({ answer }) => (typeof answer === 'string' ? answer : [])));
  const picks = votes.flatMap(({ answer }) => (typeof answer === 'string' ? [] : answer));
  poll.totals = {
    asked,
    answered: votes.length,
    right: votes.filter(({ correct }) => correct).length,
    unmarked: votes.filter(({ correct }) => correct === undefined).length,
    choices: poll.choicesHtml.map((_, index) => picks.filter((pick) => pick === index).length),
    typed: rows.slice(0, MAX_TYPED_ROWS),
    others: rows.slice(MAX_TYPED_ROWS).reduce((total, { count }) => total + count, 0),
  };
  poll.votes = {};
}

export function addPoll(workshop: Polled, poll: Poll): void {
  const earlier = currentPoll(workshop);
  if (earlier && isOpen(earlier)) throw new SlipwayError('A poll is still open. Close it first.', 'conflict');
  if (earlier) earlier.dismissed = true;
  const presentation = (workshop.presentation ??= {});
  presentation.polls = [...(presentation.polls ?? []), poll].slice(-MAX_POLLS);
}

export function changePoll(workshop: Polled, pollId: string, change: PollChange): void {
  const poll = currentPoll(workshop);
  if (poll?.id !== pollId) throw new SlipwayError('This poll is over. Its totals are in the report.', 'conflict');
  if (change.revealed && !poll.question) throw new SlipwayError('This poll has no right answer.', 'invalid');
  if (Object.values(change).includes(true)) close(poll, workshop);
  poll.resultsShown = change.resultsShown ?? poll.resultsShown;
  poll.revealed = change.revealed ?? poll.revealed;
  poll.dismissed = change.dismissed ?? poll.dismissed;
}

/** For a presenter who moves on. A poll with nothing more to show would only cover the learners' lesson. */
export function dismissIfDiscussed(workshop: Polled): void {
  const poll = currentPoll(workshop);
  if (poll && (poll.question ? poll.revealed : poll.resultsShown)) poll.dismissed = true;
}

/** For a workshop that ends. Afterwards its record links no answer to a person. */
export function endPresentation(workshop: Polled): void {
  const poll = currentPoll(workshop);
  if (poll) changePoll(workshop, poll.id, { dismissed: true });
  delete workshop.presentation?.presenterId;
}

/** The lesson's page would mark the answer and explain it, before the presenter has revealed it to the room. */
export function requireNotPolled(workshop: Polled | undefined, lessonId: string, questionId: string): void {
  const poll = workshop && currentPoll(workshop);
  if (!poll || poll.revealed || poll.question?.lessonId !== lessonId || poll.question.id !== questionId) return;
  throw new SlipwayError(
    'Your instructor is asking the room this question. You can answer it here after the poll.',
    'conflict',
  );
}
