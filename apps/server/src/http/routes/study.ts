import { z } from 'zod';
import { LessonStudy } from '../../classroom/study.ts';
import { givenAnswerSchema, helpSchema, markedAnswerSchema, studySchema } from '../../wire/study.ts';
import type { App, Services } from '../services.ts';
import { lessonParams } from './course.ts';

export function studyRoutes(app: App, { course, learners, seats }: Services): void {
  const studyOf = ({ learnerId, params }: { learnerId: string; params: { id: string } }): Promise<LessonStudy> =>
    LessonStudy.open(learners, learnerId, course.get(params.id));

  app.get(
    '/api/lessons/:id/study',
    { schema: { params: lessonParams, response: { 200: studySchema } } },
    async (request) => (await studyOf(request)).read(),
  );

  app.post(
    '/api/lessons/:id/hints/:number',
    {
      schema: {
        params: lessonParams.extend({ number: z.coerce.number().int().min(1) }),
        response: { 200: helpSchema },
      },
    },
    async (request) => (await studyOf(request)).revealHint(request.params.number),
  );

  app.post(
    '/api/lessons/:id/solution',
    { schema: { params: lessonParams, response: { 200: helpSchema } } },
    async (request) => (await studyOf(request)).revealSolution(),
  );

  app.post(
    '/api/lessons/:id/questions/:questionId',
    {
      schema: {
        params: lessonParams.extend({ questionId: z.string() }),
        body: z.strictObject({ answer: givenAnswerSchema }),
        response: { 200: markedAnswerSchema },
      },
    },
    async (request) => {
      const { workbench } = seats.of(request.learnerId);
      const subject = workbench?.lesson?.id === request.params.id ? workbench.subject : undefined;
      return (await studyOf(request)).answer(request.params.questionId, request.body.answer, subject);
    },
  );
}
