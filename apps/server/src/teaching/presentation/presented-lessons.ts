import type { LessonSteps } from '#protocol/presentation';
import { SlipwayError } from '../../common/errors.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { stepsOf } from '../../course/lessons/steps.ts';
import type { LearnerRepository } from '../../data/records/learners.ts';
import { currentAttempt } from '../../learner/progress/self-paced-attempts.ts';
import type { PresentedRoom } from './presented-room.ts';
import type { IsWithheld } from './views.ts';

/** A workshop's lessons as a presenter has them. */
export class PresentedLessons {
  readonly #course: Course;
  readonly #learners: LearnerRepository;
  readonly #isWithheld: IsWithheld;
  /** Every press of Next needs the steps. A lesson that is read again is a new key. */
  readonly #samples = new WeakMap<Lesson, Map<boolean, LessonSteps>>();

  constructor(course: Course, learners: LearnerRepository, isWithheld: IsWithheld) {
    this.#course = course;
    this.#learners = learners;
    this.#isWithheld = isWithheld;
  }

  /** With the presenter's own values, so that its commands work in their sandbox. */
  async lessonFor(room: PresentedRoom, lessonId: string, presenterId: string): Promise<Lesson> {
    const sample = this.#sampleOf(room, lessonId);
    const attempt = sample.exam ? undefined : await currentAttempt(this.#learners, presenterId, sample);
    return attempt ? sample.forAttempt(attempt) : sample;
  }

  async stepsFor(room: PresentedRoom, lessonId: string, presenterId: string): Promise<LessonSteps> {
    const sample = this.#sampleOf(room, lessonId);
    const lesson = await this.lessonFor(room, lessonId, presenterId);
    return lesson === sample ? this.sampleSteps(room, lessonId) : this.#render(lesson, sample);
  }

  /** They differ from a presenter's own only in their values. */
  async sampleSteps(room: PresentedRoom, lessonId: string): Promise<LessonSteps> {
    const sample = this.#sampleOf(room, lessonId);
    const known = this.#samples.get(sample) ?? new Map<boolean, LessonSteps>();
    const withheld = this.#isWithheld(sample.id);
    const steps = known.get(withheld) ?? (await this.#render(sample, sample));
    this.#samples.set(sample, known.set(withheld, steps));
    return steps;
  }

  #sampleOf({ workshop }: PresentedRoom, lessonId: string): Lesson {
    if (workshop.lessonIds.includes(lessonId)) return this.#course.get(lessonId);
    throw new SlipwayError("This lesson is not one of the workshop's.", 'not-found');
  }

  async #render(lesson: Lesson, sample: Lesson): Promise<LessonSteps> {
    const { id, title, varies, exam, questions } = lesson;
    const withheld = this.#isWithheld(id);
    return {
      id,
      title,
      varies,
      exam: exam !== undefined,
      questionsWithheld: withheld && questions.length > 0,
      steps: await stepsOf(this.#course, withheld ? { ...lesson, questions: [] } : lesson, sample),
    };
  }
}
