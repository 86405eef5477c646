import { z } from 'zod';
import { terminalSizeSchema } from '#protocol/terminal';
import type { Seats } from '../../learner/seat/seats.ts';
import type { App } from '../route-types.ts';
import type { OpenSockets } from '../sockets.ts';
import { relay, terminalNumber } from '../terminal-relay.ts';
import { sandboxParams } from './sandbox.ts';

interface Dependencies {
  seats: Seats;
  sockets: OpenSockets;
}

const params = sandboxParams.extend({ number: terminalNumber });
const querystring = z.object({
  cols: z.coerce.number().pipe(terminalSizeSchema.shape.cols).default(80),
  rows: z.coerce.number().pipe(terminalSizeSchema.shape.rows).default(24),
});

export function terminalRoutes(app: App, { seats, sockets }: Dependencies): void {
  const path = '/api/sandboxes/:sandboxId/terminals/:number';

  app.route({
    method: 'GET',
    url: path,
    schema: { summary: 'A terminal, which is started if need be', params, querystring },
    handler: (_request, reply) =>
      reply.code(426).send({ error: 'This is a WebSocket. A proxy may have removed the Upgrade header.' }),
    wsHandler: (socket, request) => {
      const { sandboxId, number } = request.params;
      const workbench = seats.workbench(request.learnerId, sandboxId);
      sockets.admit(request.learnerId, socket);
      const terminal = workbench.terminal(number, request.query);
      const onKeys = (keys: Buffer): void => {
        workbench.type(terminal, keys);
      };
      relay(socket, terminal, { onlooker: false, onKeys });
    },
  });

  app.delete(path, { schema: { summary: 'Closes a terminal', params } }, async (request, reply) => {
    await seats.workbench(request.learnerId, request.params.sandboxId).closeTerminal(request.params.number);
    return reply.code(204).send();
  });
}
