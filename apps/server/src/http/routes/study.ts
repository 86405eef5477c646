import { z } from 'zod';
import type { Asker } from '../../accounts/accounts.ts';
import { LessonStudy } from '../../classroom/study.ts';
import { givenAnswerSchema, helpSchema, markedAnswerSchema, studySchema } from '../../wire/study.ts';
import { withheldFrom } from '../access.ts';
import type { App, Services } from '../services.ts';
import { lessonParams } from './course.ts';

export function studyRoutes(app: App, services: Services): void {
  const { course, learners, seats, workshops } = services;
  function studyOf({ learnerId, session, params }: Asker & { params: { id: string } }): Promise<LessonStudy> {
    const lesson = course.get(params.id);
    workshops.requireReleased(learnerId, lesson.id);
    return LessonStudy.open(learners, learnerId, lesson, withheldFrom({ learnerId, session }, lesson.id, services));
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
