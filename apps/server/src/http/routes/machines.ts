import { z } from 'zod';
import { machineNameSchema } from '#protocol/machine-names';
import { sandboxStateSchema } from '#protocol/sandbox';
import type { Seats } from '../../learner/seat/seats.ts';
import type { App } from '../route-types.ts';
import { sandboxParams } from './sandbox.ts';

interface Dependencies {
  seats: Seats;
}

/** For a route that is about one machine of a sandbox. */
export const machineQuery = z.object({
  machine: machineNameSchema.optional().describe('Its host name. The default is the first machine.'),
});

export function machineRoutes(app: App, { seats }: Dependencies): void {
  const path = '/api/sandboxes/:sandboxId/machines';
  const response = { 200: sandboxStateSchema };

  app.post(
    path,
    { schema: { summary: 'Adds a machine to a playground', params: sandboxParams, response } },
    async ({ learnerId, params }) => {
      seats.workbench(learnerId, params.sandboxId);
      const seat = seats.of(learnerId);
      await seat.learnerSandbox?.machines.add();
      return seat.state;
    },
  );

  app.delete(
    `${path}/:name`,
    {
      schema: {
        summary: 'Deletes a machine of a playground',
        params: sandboxParams.extend({ name: machineNameSchema }),
        response,
      },
    },
    async ({ learnerId, params }) => {
      seats.workbench(learnerId, params.sandboxId);
      const seat = seats.of(learnerId);
      await seat.learnerSandbox?.machines.remove(params.name);
      return seat.state;
    },
  );
}
