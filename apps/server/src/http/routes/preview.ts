import { z } from 'zod';
import { findPreview, type Previews } from '../../learner/preview/previews.ts';
import type { Seats } from '../../learner/seat/seats.ts';
import type { App } from '../route-types.ts';
import { machineQuery } from './machines.ts';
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
        querystring: machineQuery,
        body,
        response: { 200: z.object({ url: z.string() }) },
      },
    },
    async (request) => {
      const workbench = seats.workbench(request.learnerId, request.params.sandboxId);
      workbench.used({ changed: false });
      const { subject, machine } = workbench.machines.named(request.query.machine);
      const place = { subject, machine: machine.number, port: request.params.port };
      return { url: await previews.invite(workbench, place, request.host, request.body.path) };
    },
  );

  app.delete(
    path,
    { schema: { summary: 'Revokes a preview', params, querystring: machineQuery } },
    (request, reply) => {
      const workbench = seats.workbench(request.learnerId, request.params.sandboxId);
      const { subject, machine } = workbench.machines.named(request.query.machine);
      findPreview(workbench, { subject, machine: machine.number, port: request.params.port })?.close();
      return reply.code(204).send();
    },
  );
}
