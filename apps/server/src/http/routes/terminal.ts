import type { WebSocket } from '@fastify/websocket';
import { z } from 'zod';
import { MAX_TERMINALS, type Workbench } from '../../classroom/workbench.ts';
import type { Terminal } from '../../terminal/terminal.ts';
import { terminalSizeSchema, viewerMessageSchema, type ViewerMessage } from '../../wire/terminal.ts';
import type { App, Services } from '../services.ts';
import { sandboxParams } from './sandbox.ts';

const params = sandboxParams.extend({ number: z.coerce.number().int().min(1).max(MAX_TERMINALS) });
const querystring = z.object({
  cols: z.coerce.number().pipe(terminalSizeSchema.shape.cols).default(80),
  rows: z.coerce.number().pipe(terminalSizeSchema.shape.rows).default(24),
});

const POLICY_VIOLATION = 1008;
// A page acknowledges output as it draws it, so only one that lies about that gets this far behind.
const MAX_UNSENT_BYTES = 8 * 1024 * 1024;

export function terminalRoutes(app: App, { seats, sockets }: Services): void {
  const path = '/api/sandboxes/:sandboxId/terminals/:number';

  app.route({
    method: 'GET',
    url: path,
    schema: { params, querystring },
    handler: (_request, reply) =>
      reply.code(426).send({ error: 'This is a WebSocket. A proxy may have removed the Upgrade header.' }),
    wsHandler: (socket, request) => {
      const { sandboxId, number } = request.params;
      const workbench = seats.workbench(request.learnerId, sandboxId);
      sockets.admit(request.learnerId, socket);
      relay(socket, workbench, workbench.terminal(number, request.query));
    },
  });

  app.delete(path, { schema: { params } }, async (request, reply) => {
    await seats.workbench(request.learnerId, request.params.sandboxId).closeTerminal(request.params.number);
    return reply.code(204).send();
  });
}

function parse(frame: Buffer): ViewerMessage | undefined {
  try {
    return viewerMessageSchema.parse(JSON.parse(frame.toString()));
  } catch {
    return undefined;
  }
}

function relay(socket: WebSocket, workbench: Workbench, terminal: Terminal): void {
  const viewer = terminal.attach({
    sendOutput: (bytes) => {
      if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate();
      else socket.send(bytes);
    },
    sendMessage: (message) => {
      socket.send(JSON.stringify(message));
    },
    close: () => {
      socket.close();
    },
  });
  socket.on('close', () => {
    terminal.detach(viewer);
  });
  socket.on('message', (frame: Buffer, isBinary) => {
    if (isBinary) {
      workbench.type(terminal, frame);
      return;
    }
    const message = parse(frame);
    if (!message)
      socket.close(POLICY_VIOLATION, 'Send keys as binary frames; text frames are resize and ack messages.');
    else if (message.type === 'ack') viewer.acknowledge(message.bytes);
    else terminal.resize(message);
  });
}
