import { z } from 'zod';
import { givenAnswerSchema, helpSchema, markedAnswerSchema, studySchema } from '#protocol/study';
import type { Requester } from '../../accounts/accounts.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { LearnerRepository } from '../../data/records/learners.ts';
import { LessonStudy } from '../../learner/progress/study.ts';
import type { Seats } from '../../learner/seat/seats.ts';
import type { Classes } from '../../teaching/classes/classes.ts';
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

export function studyRoutes(app: App, { course, learners, seats, workshops, classes }: Dependencies): void {
  function studyOf({ learnerId, session, params }: Requester & { params: { id: string } }): Promise<LessonStudy> {
    const lesson = course.get(params.id);
    workshops.requireReleased(learnerId, lesson.id);
    return LessonStudy.open(learners, learnerId, lesson, withheldFrom({ learnerId, session }, lesson.id, classes));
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
    {
      schema: {
        summary: 'Marks an answer',
        params: lessonParams.extend({ questionId: z.string() }),
        body: z.strictObject({ answer: givenAnswerSchema }),
        response: { 200: markedAnswerSchema },
      },
    },
    async (request) => {
      const { workbench, attemptId } = seats.of(request.learnerId);
      const subject =
        workbench?.lesson?.id === request.params.id && attemptId === undefined ? workbench.subject : undefined;
      return (await studyOf(request)).answer(request.params.questionId, request.body.answer, subject);
    },
  );
}
