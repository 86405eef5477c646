import { z } from 'zod';
import { givenAnswerSchema, helpSchema, markedAnswerSchema, studySchema } from '#protocol/study';
import type { Requester } from '../../accounts/accounts.ts';
import type { GradingTarget } from '../../course/grading/inspection.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { LearnerRepository } from '../../data/records/learners.ts';
import { LessonStudy } from '../../learner/progress/study.ts';
import type { Seats } from '../../learner/seat/seats.ts';
import type { Classes } from '../../teaching/classes/classes.ts';
import { requireNotPolled } from '../../teaching/presentation/polls.ts';
import type { Workshops } from '../../teaching/workshops/workshops.ts';
import { withheldFrom } from '../access.ts';
import type { App } from '../route-types.ts';
import { lessonParams } from './course.ts';

interface Dependencies {
  course: Course;
  learners: LearnerRepository;
  seats: Seats;
  workshops: Workshops;
  classes: Classes;
}

const answering = {
  params: lessonParams.extend({ questionId: z.string() }),
  body: z.strictObject({ answer: givenAnswerSchema }),
  response: { 200: markedAnswerSchema },
};

export function studyRoutes(app: App, { course, learners, seats, workshops, classes }: Dependencies): void {
  function studyOf({ learnerId, session, params }: Requester & { params: { id: string } }): Promise<LessonStudy> {
    const lesson = course.get(params.id);
    workshops.requireReleased(learnerId, lesson.id);
    return LessonStudy.open(learners, learnerId, lesson, withheldFrom({ learnerId, session }, lesson.id, classes));
  }

  function studyForQuestion(request: Requester & { params: { id: string; questionId: string } }): Promise<LessonStudy> {
    const { learnerId, params } = request;
    requireNotPolled(workshops.membershipOf(learnerId)?.room.workshop, course.get(params.id).id, params.questionId);
    return studyOf(request);
  }

  /** The learner's own sandbox for this lesson, if it is running. */
  function subjectOf({ learnerId, params }: Requester & { params: { id: string } }): GradingTarget | undefined {
    const { workbench, attemptId } = seats.of(learnerId);
    return workbench?.lesson?.id === params.id && attemptId === undefined ? workbench.subject : undefined;
  }

  app.get(
    '/api/lessons/:id/study',
    { schema: { summary: 'The hints and answers so far', params: lessonParams, response: { 200: studySchema } } },
    async (request) => (await studyOf(request)).read(),
  );

  app.post(
    '/api/lessons/:id/hints/:number',
    {
      schema: {
        summary: 'Opens the next hint',
        params: lessonParams.extend({ number: z.coerce.number().int().min(1) }),
        response: { 200: helpSchema },
      },
    },
    async (request) => (await studyOf(request)).revealHint(request.params.number),
  );

  app.post(
    '/api/lessons/:id/solution',
    { schema: { summary: 'Opens the solution', params: lessonParams, response: { 200: helpSchema } } },
    async (request) => (await studyOf(request)).revealSolution(),
  );

  app.post(
    '/api/lessons/:id/questions/:questionId',
    { schema: { summary: 'Marks an answer', ...answering } },
    async (request) =>
      (await studyForQuestion(request)).answer(request.params.questionId, request.body.answer, subjectOf(request)),
  );

  app.post(
    '/api/lessons/:id/questions/:questionId/practice',
    { schema: { summary: 'Marks another answer to a question, and stores nothing', ...answering } },
    async (request) =>
      (await studyForQuestion(request)).practise(request.params.questionId, request.body.answer, subjectOf(request)),
  );
}
