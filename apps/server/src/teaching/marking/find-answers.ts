import { isDeepStrictEqual } from 'node:util';
import type { GivenAnswer } from '#protocol/study';
import type { CheckResult } from '#protocol/verdict';
import { isCorrect, type Question } from '../../course/grading/questions.ts';
import type { GradedAttempt } from '../../data/records/coursework.ts';
import { REMOVED, type Found } from './find-checks.ts';
import { resultIn, type Judgement } from './judge-checks.ts';

export interface AnswersToFind {
  today: Question[];
  /** As the learner saw them. The numbers in their answers are those of these choices. */
  asked: Question[];
  answers: GradedAttempt['answers'];
  recorded: CheckResult[];
  misfit: string | undefined;
}

/** A question's result, in the shape of a check's. */
export const markedAs = ({ id, prompt }: Question, passed: boolean): CheckResult => ({
  id,
  title: prompt,
  passed,
  status: passed ? 'passed' : 'failed',
  message: '',
});

/** The same answer to today's question. Undefined if the learner was offered other choices. */
function carriedTo(question: Question, asked: Question, given: GivenAnswer): GivenAnswer | undefined {
  if (question.kind === 'typed' || asked.kind === 'typed') return question.kind === asked.kind ? given : undefined;
  const texts = question.choices.map(({ text }) => text);
  const offered = asked.choices.map(({ text }) => text);
  if (typeof given === 'string' || !isDeepStrictEqual(texts.toSorted(), offered.toSorted())) return undefined;
  // With one choice allowed, the learner could not have given several.
  if (asked.kind === 'one' && question.choices.filter(({ correct }) => correct).length > 1) return undefined;
  return given.map((index) => texts.indexOf(offered[index] ?? ''));
}

async function judge(question: Question, asked: Question | undefined, subject: AnswersToFind): Promise<Judgement> {
  if (!asked) return { note: 'The learner was not asked this question.' };
  if (subject.misfit) return { note: subject.misfit };
  const answer = Object.hasOwn(subject.answers, asked.id) ? subject.answers[asked.id] : undefined;
  if (!answer) return { found: markedAs(question, false), note: 'The learner gave no answer.' };
  if (question.kind === 'typed' && question.from)
    return { note: "Its right answer was in the learner's sandbox, which the saved files cannot bring back." };
  const given = carriedTo(question, asked, answer.given);
  if (given === undefined) return { note: 'The learner was offered other choices.' };
  const correct = await isCorrect(question, given, undefined);
  if (!correct && question.prompt !== asked.prompt) return { note: 'The learner was asked this in other words.' };
  return { found: markedAs(question, correct), note: 'The saved answer was marked again.' };
}

const decisive = (question: Question): object => ({ ...question, explanation: undefined, revisit: undefined });

/** Marks an attempt's saved answers by today's questions. */
export async function findAnswers(subject: AnswersToFind): Promise<Found[]> {
  const { today, asked, recorded } = subject;
  const about = (question: Question): Omit<Found, 'change' | 'note'> => ({
    kind: 'question',
    id: question.id,
    title: question.prompt,
    weight: 1,
    needs: [],
    recorded: resultIn(recorded, question),
  });
  const found: Found[] = [];
  for (const question of today) {
    const old = asked.find(({ id }) => id === question.id);
    const change = !old ? 'added' : isDeepStrictEqual(decisive(old), decisive(question)) ? 'same' : 'changed';
    found.push({ ...about(question), change, ...(await judge(question, old, subject)) });
  }
  for (const question of asked.filter(({ id }) => !today.some((other) => other.id === id)))
    found.push({ ...about(question), change: 'removed', note: REMOVED });
  return found;
}
