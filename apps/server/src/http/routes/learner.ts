import { progressSchema } from '../../wire/course.ts';
import { signIn } from '../identity.ts';
import type { App, Services } from '../services.ts';

export function learnerRoutes(app: App, { instance, learners }: Services): void {
  app.post('/api/session', { config: { public: true } }, (request, reply) => {
    signIn(request, reply, instance);
    return reply.code(204).send();
  });

  app.get('/api/progress', { schema: { response: { 200: progressSchema } } }, (request) =>
    learners.get(request.learnerId),
  );
}
