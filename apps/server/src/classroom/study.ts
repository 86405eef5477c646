import { SlipwayError } from '../errors.ts';
import type { Subject } from '../grading/inspection.ts';
import { isCorrect, type Question } from '../grading/questions.ts';
import { renderMarkdown } from '../lessons/markdown/render.ts';
import type { Lesson } from '../lessons/schema.ts';
import type { Attempt, Learner, LearnerRepository, LessonProgress } from '../store/learners.ts';
import type { GivenAnswer, Help, MarkedAnswer, Study } from '../wire/study.ts';
import { attemptIn, currentAttempt, examSecondsLeft, requireExamTime } from './attempts.ts';
import { progressIn } from './progress.ts';

const maxScoreOf = ({ checks }: Lesson): number => checks.reduce((sum, { weight }) => sum + weight, 0);

function solutionState(lesson: Lesson, progress: LessonProgress, attempt: Attempt | undefined): Help['solution'] {
  if (lesson.solutionScript === undefined) return 'none';
  // What was seen in an earlier attempt does not show in this one.
  const seen = attempt ? attempt.solutionSeen : progress.solutionSeenAt !== undefined;
  if (lesson.exam) {
    if (attempt?.bestScore !== maxScoreOf(lesson) && examSecondsLeft(lesson, attempt) !== 0) return 'locked';
    return seen ? 'shown' : 'available';
  }
  if (seen) return 'shown';
  return progress.completedAt || progress.hintsSeen >= lesson.hints.length ? 'available' : 'locked';
}

function asRunBlock(script: string): string {
  const commands = script.replace(/^#(!| shellcheck ).*\n/gm, '').trim();
  const fence = '`'.repeat(Math.max(2, ...(commands.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}bash run\n${commands}\n${fence}`;
}

async function helpFor(lesson: Lesson, progress: LessonProgress, attempt: Attempt | undefined): Promise<Help> {
  const solution = solutionState(lesson, progress, attempt);
  return {
    hintCount: lesson.hints.length,
    hintsHtml: await Promise.all(lesson.hints.slice(0, progress.hintsSeen).map((hint) => renderMarkdown(hint))),
    solution,
    solutionHtml: solution === 'shown' ? await renderMarkdown(asRunBlock(lesson.solutionScript ?? '')) : undefined,
  };
}

async function marked(
  question: Question,
  { given, correct }: { given: GivenAnswer; correct: boolean },
): Promise<MarkedAnswer> {
  return { given, correct, explanationHtml: await renderMarkdown(question.explanation) };
}

/** One learner's hints, solution and knowledge checks in one lesson. Each is recorded before it is shown. */
export class LessonStudy {
  readonly #learners: LearnerRepository;
  readonly #learnerId: string;
  readonly #lesson: Lesson;
  readonly #attempt: Attempt | undefined;

  static async open(learners: LearnerRepository, learnerId: string, lesson: Lesson): Promise<LessonStudy> {
    const attempt = await currentAttempt(learners, learnerId, lesson);
    return new LessonStudy(learners, learnerId, attempt ? lesson.forAttempt(attempt) : lesson, attempt);
  }

  private constructor(learners: LearnerRepository, learnerId: string, lesson: Lesson, attempt: Attempt | undefined) {
    this.#attempt = attempt;
    this.#learners = learners;
    this.#learnerId = learnerId;
    this.#lesson = lesson;
  }

  async read(): Promise<Study> {
    const progress = progressIn(await this.#learners.get(this.#learnerId), this.#lesson.id);
    const answers: Study['answers'] = {};
    for (const question of this.#lesson.questions) {
      const answer = Object.hasOwn(progress.answers, question.id) ? progress.answers[question.id] : undefined;
      if (answer) answers[question.id] = await marked(question, answer);
    }
    const exam = this.#lesson.exam && { score: this.#attempt?.bestScore ?? 0, maxScore: maxScoreOf(this.#lesson) };
    return { help: await helpFor(this.#lesson, progress, this.#attempt), answers, exam };
  }

  /** Hints are numbered from 1. Naming the one wanted makes a double click show one hint, not two. */
  async revealHint(number: number): Promise<Help> {
    if (number > this.#lesson.hints.length) throw new SlipwayError('This lesson has no such hint.', 'not-found');
    const progress = await this.#update((current) => {
      if (number > current.hintsSeen + 1)
        throw new SlipwayError('Hints come one at a time. Read the earlier ones first.', 'conflict');
      current.hintsSeen = Math.max(current.hintsSeen, number);
    });
    return helpFor(this.#lesson, progress, this.#attempt);
  }

  async revealSolution(): Promise<Help> {
    const progress = await this.#update((current, learner) => {
      const state = solutionState(this.#lesson, current, this.#attempt);
      if (state === 'none') throw new SlipwayError('This lesson has no solution.', 'not-found');
      if (state === 'locked')
        throw new SlipwayError(
          `The solution comes after the ${this.#lesson.exam ? "exam's time is up" : 'hints'}, or once you have finished.`,
          'conflict',
        );
      current.solutionSeenAt ??= new Date().toISOString();
      const stored = attemptIn(learner, this.#lesson.id);
      if (stored) stored.solutionSeen = true;
    });
    return helpFor(this.#lesson, progress, this.#attempt && { ...this.#attempt, solutionSeen: true });
  }

  /** `subject` is the learner's sandbox for this lesson, if they have one. */
  async answer(questionId: string, given: GivenAnswer, subject: Subject | undefined): Promise<MarkedAnswer> {
    const question = this.#lesson.questions.find(({ id }) => id === questionId);
    if (!question) throw new SlipwayError('This lesson has no such question.', 'not-found');
    requireExamTime(this.#lesson, this.#attempt);
    const correct = await isCorrect(question, given, subject);
    await this.#update(({ answers }) => {
      if (this.#lesson.exam && Object.hasOwn(answers, question.id))
        throw new SlipwayError('In an exam, the first answer to a question is the one that counts.', 'conflict');
      answers[question.id] = { given, correct, firstCorrect: answers[question.id]?.firstCorrect ?? correct };
    });
    return marked(question, { given, correct });
  }

  async #update(change: (progress: LessonProgress, learner: Learner) => void): Promise<LessonProgress> {
    const learner = await this.#learners.update(this.#learnerId, (current) => {
      change(progressIn(current, this.#lesson.id), current);
    });
    return progressIn(learner, this.#lesson.id);
  }
}
