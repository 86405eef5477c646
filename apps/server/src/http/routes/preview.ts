import { z } from 'zod';
import type { Previews } from '../../learner/preview/previews.ts';
import type { Seats } from '../../learner/seat/seats.ts';
import type { App } from '../route-types.ts';
import { sandboxParams } from './sandbox.ts';

interface Dependencies {
  seats: Seats;
  previews: Previews;
}

export function previewRoutes(app: App, { seats, previews }: Dependencies): void {
  const path = '/api/sandboxes/:sandboxId/previews/:port';
  const params = sandboxParams.extend({ port: z.coerce.number().int().min(1).max(65535) });
  const body = z.strictObject({ path: z.string().max(2000).default('/') });

  app.post(
    path,
    {
      schema: {
        summary: "Gives a one-time address for a port's preview",
        params,
        body,
        response: { 200: z.object({ url: z.string() }) },
      },
    },
    async (request) => {
      const workbench = seats.workbench(request.learnerId, request.params.sandboxId);
      workbench.used({ changed: false });
      return { url: await previews.invite(workbench, request.params.port, request.host, request.body.path) };
    },
  );

  app.delete(path, { schema: { summary: 'Revokes a preview', params } }, (request, reply) => {
    seats.workbench(request.learnerId, request.params.sandboxId).previews.get(request.params.port)?.close();
    return reply.code(204).send();
  });
}
