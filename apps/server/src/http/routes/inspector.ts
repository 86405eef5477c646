import { z } from 'zod';
import { messageOf, SlipwayError } from '../../errors.ts';
import { code } from '../../grading/outcome.ts';
import { readContainerDetails } from '../../inspector/container-details.ts';
import { readLayers } from '../../inspector/layers.ts';
import { containerDetailsSchema, imageLayersSchema } from '../../wire/engine-map.ts';
import type { App, Services } from '../services.ts';
import { latestValueSender } from '../sockets.ts';
import { sandboxParams } from './sandbox.ts';

/** The engine's own status must not pass for ours, and its failure is no fault of the server. */
function explain(error: unknown): never {
  throw error instanceof SlipwayError
    ? error
    : new SlipwayError(`Your Docker engine did not answer: ${code(messageOf(error))}.`);
}

export function inspectorRoutes(app: App, { seats, sockets }: Services): void {
  const base = '/api/sandboxes/:sandboxId';
  const params = sandboxParams.extend({ id: z.string().regex(/^(sha256:)?[0-9a-f]{64}$/) });

  app.get(`${base}/view`, { websocket: true, schema: { params: sandboxParams } }, (socket, request) => {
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
  });

  app.get(`${base}/containers/:id`, { schema: { params, response: { 200: containerDetailsSchema } } }, (request) =>
    readContainerDetails(
      seats.workbench(request.learnerId, request.params.sandboxId).subject.engine,
      request.params.id,
    ).catch(explain),
  );

  app.get(`${base}/images/:id/layers`, { schema: { params, response: { 200: imageLayersSchema } } }, (request) =>
    readLayers(seats.workbench(request.learnerId, request.params.sandboxId).subject, request.params.id).catch(explain),
  );
}
