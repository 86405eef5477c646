import type { WebSocket } from '@fastify/websocket';
import { z } from 'zod';
import { MAX_MACHINES } from '#protocol/machines';
import { viewerMessageSchema, type ViewerMessage } from '#protocol/terminal';
import { machineOfTerminal, terminalNumberOf, TERMINALS_PER_MACHINE, terminalsOf } from '#protocol/terminal-numbers';
import type { Terminal } from '../learner/terminal/terminal.ts';
import { POLICY_VIOLATION } from './sockets.ts';

export const terminalNumber = z.coerce
  .number()
  .int()
  .min(1)
  .max(terminalNumberOf(MAX_MACHINES, TERMINALS_PER_MACHINE))
  .refine((number) => terminalsOf(machineOfTerminal(number)).includes(number), {
    error: 'Give 1 to 6 for a terminal of the first machine, 21 to 26 for the second, and so on.',
  });

// A page acknowledges output as it draws it, so only one that lies about that gets this far behind.
const MAX_UNSENT_BYTES = 8 * 1024 * 1024;

function parse(frame: Buffer): ViewerMessage | undefined {
  try {
    return viewerMessageSchema.parse(JSON.parse(frame.toString()));
  } catch {
    return undefined;
  }
}

/** Joins a socket to a terminal. An onlooker cannot resize it, and keys go nowhere but to `onKeys`. */
export function relay(
  socket: WebSocket,
  terminal: Terminal,
  { onlooker, onKeys }: { onlooker: boolean; onKeys?: (keys: Buffer) => void },
): void {
  const viewer = terminal.attach(
    {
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
    },
    { onlooker },
  );
  socket.on('close', () => {
    terminal.detach(viewer);
  });
  socket.on('message', (frame: Buffer, isBinary) => {
    if (isBinary) {
      onKeys?.(frame);
      return;
    }
    const message = parse(frame);
    if (!message)
      socket.close(POLICY_VIOLATION, 'Send keys as binary frames; text frames are resize and ack messages.');
    else if (message.type === 'ack') viewer.acknowledge(message.bytes);
    else if (!onlooker) terminal.resize(message);
  });
}
