import type { GivenAnswer } from '#protocol/study';
import { coalesced } from '../../common/coalesced.ts';
import { SlipwayError } from '../../common/errors.ts';
import { isCorrect, typedMatches } from '../../course/grading/questions.ts';
import type { Poll, Vote } from '../../data/records/presentation.ts';
import type { Member } from '../../data/records/workshops.ts';
import type { Workbench } from '../../learner/workbench/workbench.ts';
import type { PresentedRoom } from './presented-room.ts';
import { currentPoll, isOpen } from './polls.ts';

interface Cast {
  pollId: string;
  memberId: string;
  vote: Vote;
}

const tooLate = (): SlipwayError =>
  new SlipwayError('This poll has closed, so your answer was not counted.', 'conflict');

function checked({ kind, choicesHtml }: Poll, answer: GivenAnswer): GivenAnswer {
  if (kind === 'typed') {
    if (typeof answer !== 'string') throw new SlipwayError('This poll takes a typed answer.', 'invalid');
    // It goes on the projector, where such characters could reorder or hide their neighbours.
    const text = answer
      .normalize()
      .replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ')
      .trim();
    if (text === '') throw new SlipwayError('Type your answer first.', 'invalid');
    return text;
  }
  if (typeof answer === 'string' || answer.some((index) => index >= choicesHtml.length))
    throw new SlipwayError('This poll takes the numbers of its choices.', 'invalid');
  const picks = [...new Set(answer)];
  if (kind === 'one' && picks.length > 1) throw new SlipwayError('Choose only one answer.', 'invalid');
  return picks;
}

async function mark(
  { question }: Poll,
  answer: GivenAnswer,
  workbench: Workbench | undefined,
): Promise<boolean | undefined> {
  if (!question) return undefined;
  const { rightChoices, is, contains, lessonId, id } = question;
  if (typeof answer !== 'string')
    return answer.length === rightChoices.length && rightChoices.every((index) => answer.includes(index));
  if (contains !== undefined) return answer.toLowerCase().includes(contains.toLowerCase());
  if (is !== undefined) return typedMatches(answer, is);
  const own = workbench?.lesson?.id === lessonId && workbench.lesson.questions.find((other) => other.id === id);
  // An answer about a container that is not there is still a vote.
  return own ? isCorrect(own, answer, workbench.subject).catch(() => undefined) : undefined;
}

/** Stores the votes that arrive during one write with the next write, so a full room costs a few writes and not 100. */
function writerFor(room: PresentedRoom): (cast: Cast) => Promise<boolean> {
  const waiting: Cast[] = [];
  const write = coalesced(() => {
    const batch = waiting.splice(0);
    return room.change((workshop) => {
      const poll = currentPoll(workshop);
      if (!poll || !isOpen(poll)) return undefined;
      for (const { pollId, memberId, vote } of batch) if (pollId === poll.id) poll.votes[memberId] = vote;
      return poll.id;
    });
  });
  return async (cast) => {
    waiting.push(cast);
    return (await write()) === cast.pollId;
  };
}

export class Votes {
  readonly #writers = new WeakMap<PresentedRoom, ReturnType<typeof writerFor>>();

  /** Resolves once the vote is stored. It replaces the member's earlier one. */
  async cast(room: PresentedRoom, member: Member, pollId: string, given: GivenAnswer): Promise<void> {
    const poll = currentPoll(room.workshop);
    if (poll?.id !== pollId || !isOpen(poll)) throw tooLate();
    const answer = checked(poll, given);
    if (member.rehearsal) return;
    const correct = await mark(poll, answer, room.seatOf(member.id)?.workbench);
    const write = this.#writers.get(room) ?? writerFor(room);
    this.#writers.set(room, write);
    if (!(await write({ pollId, memberId: member.id, vote: { answer, correct } }))) throw tooLate();
  }
}
