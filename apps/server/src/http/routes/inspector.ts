import { z } from 'zod';
import {
  containerDetailsSchema,
  imageLayersSchema,
  type ContainerDetails,
  type ImageLayers,
} from '#protocol/engine-map';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { code } from '../../course/grading/outcome.ts';
import { readContainerDetails } from '../../learner/map/container-details.ts';
import { readLayers } from '../../learner/map/layers.ts';
import type { Seats } from '../../learner/seat/seats.ts';
import type { Workbench } from '../../learner/workbench/workbench.ts';
import type { App } from '../route-types.ts';
import { latestValueSender } from '../sockets.ts';
import type { OpenSockets } from '../sockets.ts';
import { machineQuery } from './machines.ts';
import { sandboxParams } from './sandbox.ts';

interface Dependencies {
  seats: Seats;
  sockets: OpenSockets;
}

/** The engine's own status must not pass for ours, and its failure is no fault of the server. */
function explain(error: unknown): never {
  throw error instanceof SlipwayError
    ? error
    : new SlipwayError(`Your Docker engine did not answer: ${code(messageOf(error))}.`);
}

export const engineId = z.string().regex(/^(sha256:)?[0-9a-f]{64}$/);

export const containerDetails = ({ machines }: Workbench, id: string, machine?: string): Promise<ContainerDetails> =>
  readContainerDetails(machines.named(machine).subject.engine, id).catch(explain);

export const imageLayers = ({ machines }: Workbench, id: string, machine?: string): Promise<ImageLayers> =>
  readLayers(machines.named(machine).subject, id).catch(explain);

export function inspectorRoutes(app: App, { seats, sockets }: Dependencies): void {
  const base = '/api/sandboxes/:sandboxId';
  const params = sandboxParams.extend({ id: engineId });

  app.get(
    `${base}/view`,
    {
      websocket: true,
      schema: {
        summary: 'Sends the engine map and the listening ports',
        params: sandboxParams,
        querystring: machineQuery,
      },
    },
    (socket, request) => {
      const workbench = seats.workbench(request.learnerId, request.params.sandboxId);
      const { view } = workbench.machines.named(request.query.machine);
      sockets.admit(request.learnerId, socket);
      const close = (): void => {
        socket.close();
      };
      const unwatch = view.watch(latestValueSender(socket, () => view.view));
      workbench.once('close', close);
      socket.on('close', () => {
        unwatch();
        workbench.off('close', close);
      });
    },
  );

  app.get(
    `${base}/containers/:id`,
    {
      schema: {
        summary: 'A container, by its full id',
        params,
        querystring: machineQuery,
        response: { 200: containerDetailsSchema },
      },
    },
    (request) =>
      containerDetails(
        seats.workbench(request.learnerId, request.params.sandboxId),
        request.params.id,
        request.query.machine,
      ),
  );

  app.get(
    `${base}/images/:id/layers`,
    {
      schema: { summary: "An image's layers", params, querystring: machineQuery, response: { 200: imageLayersSchema } },
    },
    (request) =>
      imageLayers(
        seats.workbench(request.learnerId, request.params.sandboxId),
        request.params.id,
        request.query.machine,
      ),
  );
}
