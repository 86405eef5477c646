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

export const containerDetails = ({ subject }: Workbench, id: string): Promise<ContainerDetails> =>
  readContainerDetails(subject.engine, id).catch(explain);

export const imageLayers = ({ subject }: Workbench, id: string): Promise<ImageLayers> =>
  readLayers(subject, id).catch(explain);

export function inspectorRoutes(app: App, { seats, sockets }: Dependencies): void {
  const base = '/api/sandboxes/:sandboxId';
  const params = sandboxParams.extend({ id: engineId });

  app.get(
    `${base}/view`,
    { websocket: true, schema: { summary: 'Sends the engine map and the listening ports', params: sandboxParams } },
    (socket, request) => {
      const workbench = seats.workbench(request.learnerId, request.params.sandboxId);
      sockets.admit(request.learnerId, socket);
      const close = (): void => {
        socket.close();
      };
      const unwatch = workbench.view.watch(latestValueSender(socket, () => workbench.view.view));
      workbench.once('close', close);
      socket.on('close', () => {
        unwatch();
        workbench.off('close', close);
      });
    },
  );

  app.get(
    `${base}/containers/:id`,
    { schema: { summary: 'A container, by its full id', params, response: { 200: containerDetailsSchema } } },
    (request) => containerDetails(seats.workbench(request.learnerId, request.params.sandboxId), request.params.id),
  );

  app.get(
    `${base}/images/:id/layers`,
    { schema: { summary: "An image's layers", params, response: { 200: imageLayersSchema } } },
    (request) => imageLayers(seats.workbench(request.learnerId, request.params.sandboxId), request.params.id),
  );
}
